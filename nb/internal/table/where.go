package table

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/times"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// choice is what Where and GroupBy made of the rows of a file.
type choice struct {
	keys   []int // the columns that they name
	dating times.Dating

	groups   groups
	template template
}

// choose leaves the layout with the rows that match. Of groups it leaves the
// largest, which stands for all. The time is then looked for again, since it
// runs as it should only within one series.
func choose(l *layout.Layout, dating times.Dating) (c choice, err error) {
	c.dating = dating
	byKey := func(name string) (groups, error) {
		column, err := l.FindKey(name)
		if err != nil {
			return groups{}, err
		}
		c.keys = append(c.keys, column)
		return split(l, column)
	}
	for _, match := range l.Options.Where {
		all, err := byKey(match.Column)
		if err != nil {
			return c, err
		}
		i, err := all.find(match.Value)
		if err != nil {
			return c, err
		}
		l.Log.Note("The %d rows where %s is %s are kept, of %d.",
			len(all.rows[i]), message.Quote(all.column), message.Quote(all.names[i]), len(l.Rows))
		l.Keep(slices.Clone(all.rows[i]))
	}
	if l.Options.GroupBy != nil {
		if c.groups, err = byKey(*l.Options.GroupBy); err != nil {
			return c, err
		}
		l.Keep(slices.Clone(c.groups.largest()))
	}
	if c.keys != nil {
		for _, i := range c.keys {
			if key := &l.Columns[i]; key.Kind == cell.Numeric && key.Meaning.Names == "" {
				key.Kind = cell.Text // the number of a host is not its time
			}
		}
		c.dating, err = times.Find(l)
	}
	return c, err
}

// readTimes puts the chosen rows in order of time, once their columns have roles.
func (c *choice) readTimes(l *layout.Layout) (timeline.Line, error) {
	for _, i := range c.keys {
		if l.Columns[i].Role != layout.Times {
			l.Columns[i].Role = layout.Text
		}
	}
	if c.groups.rows == nil {
		return c.read(l)
	}
	// A fault in the times of one group is that group's alone.
	c.template = c.newTemplate(l)
	return timeline.Regular(0, 1, len(l.Rows), ""), nil
}

func (c *choice) read(l *layout.Layout) (timeline.Line, error) {
	line, err := times.Read(l, c.dating)
	return line.IfRepeated(func() advice.Text {
		if cure := groupingCure(l, line, c.groups.rows != nil); cure.Go != "" {
			return cure
		}
		return clockCure(l, line)
	}), err
}

// find returns the group that has a name. An exact one comes first; then a
// number may be written in another way, and case is ignored.
func (g groups) find(name string) (int, error) {
	if i := slices.Index(g.names, name); i >= 0 {
		return i, nil
	}
	number, numeric := cell.ParseNumber(name)
	var found []int
	for i, other := range g.names {
		if n, ok := cell.ParseNumber(other); strings.EqualFold(other, cell.Trim(name)) || numeric && ok && n.Likely() == number.Likely() {
			found = append(found, i)
		}
	}
	if len(found) == 1 {
		return found[0], nil
	}
	return 0, message.Refuse("its values are "+g.values(),
		"no row has %s in the column %s", message.Quote(name), message.Quote(g.column))
}

// values quotes the first of the names.
func (g groups) values() string { return message.FirstQuotes(g.names, 10) }
