package view

import (
	"cmp"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
)

// digest gathers what is said of many series, so that each kind of thing is said once.
type digest struct {
	kinds  []*saying
	byKind map[string]*saying
}

// saying is the first warning of a kind, and the series that have the like.
type saying struct {
	advice.Warning
	names  []string
	varies bool // the others have it in other words or figures
}

func (d *digest) add(name string, warnings ...advice.Warning) {
	for _, w := range warnings {
		d.file(name, w.Kind(), w)
	}
}

// refuse adds an error, after those words. Errors are of one kind if they have one cure.
func (d *digest) refuse(name, opening string, err error) {
	cause, cure := advice.Split(err)
	d.file(name, opening+cmp.Or(cure.Form, cause), advice.Warn(advice.Refused, "%s: %v.", opening, err))
}

func (d *digest) file(name, kind string, w advice.Warning) {
	s := d.byKind[kind]
	if s == nil {
		if d.byKind == nil {
			d.byKind = map[string]*saying{}
		}
		s = &saying{Warning: w}
		d.kinds, d.byKind[kind] = append(d.kinds, s), s
	}
	if len(s.names) == 0 || s.names[len(s.names)-1] != name {
		s.names, s.varies = append(s.names, name), s.varies || w.String() != s.String()
	}
}

// warnings gives the commonest kinds, each in the words of its first series. The key is what the names are.
func (d *digest) warnings(key string) (said advice.List) {
	const most = 8
	slices.SortStableFunc(d.kinds, func(a, b *saying) int { return cmp.Compare(len(b.names), len(a.names)) })
	for _, s := range d.kinds[:min(len(d.kinds), most)] {
		like := words.OnlyIf(len(s.names) > 1, ", and likewise "+Some(s.names[1:]))
		differ := words.OnlyIf(s.varies, " (with other details)")
		said = append(said, advice.Warn(s.Cause, "For %s %s%s%s: %v", key, shownName(s.names[0]), like, differ, s.Text).Offer(s.Cures...))
	}
	var rest []string
	for _, s := range d.kinds[len(said):] {
		rest = append(rest, s.names...)
	}
	if rest != nil {
		said = append(said, advice.Warn(advice.Other, "A saved .csv has what else there is to say of %s.", Some(slices.Compact(slices.Sorted(slices.Values(rest))))))
	}
	return said
}
