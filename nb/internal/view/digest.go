package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/specnb/specnb/nb/internal/words"
)

// digest gathers what is said of many series, so that each kind of thing is said once.
type digest struct {
	kinds []*saying
	byKey map[string]*saying
}

// saying is the first sentence of a kind, and the series of which the like was said.
type saying struct {
	text   string
	names  []string
	varies bool // the others have it in other words or figures
}

func (d *digest) add(name string, sentences ...string) {
	for _, text := range sentences {
		key := wording(text, name)
		s := d.byKey[key]
		if s == nil {
			if d.byKey == nil {
				d.byKey = map[string]*saying{}
			}
			s = &saying{text: text}
			d.kinds, d.byKey[key] = append(d.kinds, s), s
		}
		if len(s.names) == 0 || s.names[len(s.names)-1] != name {
			s.names, s.varies = append(s.names, name), s.varies || text != s.text
		}
	}
}

// wording is the last few plain words of a sentence, which are its cure: those
// that are not numbers, in quotes, or part of the name of its series.
func wording(text, name string) string {
	const telling = 8
	plain := slices.DeleteFunc(strings.Fields(text), func(word string) bool {
		return strings.ContainsFunc(word, unicode.IsDigit) || strings.Contains(word, `"`) || strings.Contains(name, strings.Trim(word, ",.;:"))
	})
	return strings.Join(plain[max(len(plain)-telling, 0):], " ")
}

// sentences says the commonest kinds, each in the words of its first series. The key is what the names are.
func (d *digest) sentences(key string) (said []string) {
	const most = 8
	slices.SortStableFunc(d.kinds, func(a, b *saying) int { return cmp.Compare(len(b.names), len(a.names)) })
	for _, s := range d.kinds[:min(len(d.kinds), most)] {
		like := ""
		if len(s.names) > 1 {
			like = ", and likewise " + Some(s.names[1:])
		}
		said = append(said, "For "+key+" "+shownName(s.names[0])+like+": "+s.text+words.OnlyIf(s.varies, " The others' details differ, and a saved .csv has them."))
	}
	var rest []string
	for _, s := range d.kinds[len(said):] {
		rest = append(rest, s.names...)
	}
	if rest != nil {
		said = append(said, fmt.Sprintf("A saved .csv has what else there is to say of %s.", Some(slices.Compact(slices.Sorted(slices.Values(rest))))))
	}
	return said
}
