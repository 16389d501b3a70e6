package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// maxGroups keeps a column of measurements from being taken for one of names.
const maxGroups = 1_000_000

// groups are the rows of a file by their value in a column, in the order in which the values first appear.
type groups struct {
	column string
	names  []string
	rows   [][]uint32
}

func (g groups) largest() []uint32 {
	return slices.MaxFunc(g.rows, func(a, b []uint32) int { return cmp.Compare(len(a), len(b)) })
}

// numbering counts names from 0, as they first appear.
type numbering struct {
	names      []string
	counts     []int // of the rows of each, for the caller to keep
	numbers    map[string]int
	last, step int // the last number given, and 1 unless it was a repeat
}

func (n *numbering) of(name string) int {
	// Rows mostly come a series at a time, or a time at a time.
	if guess := n.last + n.step; guess < len(n.names) && n.names[guess] == name {
		n.last = guess
		return guess
	}
	number, known := n.numbers[name]
	if !known {
		if n.numbers == nil {
			n.numbers = map[string]int{}
		}
		name, number = strings.Clone(name), len(n.names)
		n.names, n.counts, n.numbers[name] = append(n.names, name), append(n.counts, 0), number
	}
	n.last, n.step = number, min(max(number-n.last, n.last-number), 1)
	return number
}

// split groups the rows by a column. Each core numbers the names of one stretch of them.
func split(l *layout.Layout, column int) (groups, error) {
	cuts := grid.Cuts(len(l.Rows))
	local, numbers := make([]numbering, len(cuts)-1), make([]uint32, len(l.Rows))
	grid.InParts(cuts, func(part, from, to int) {
		var n numbering
		for i := from; i < to && len(n.names) <= maxGroups; i++ {
			numbers[i] = uint32(n.of(cell.Plain(l.Cell(i, column))))
			n.counts[n.last]++
		}
		local[part] = n
	})

	var all numbering
	for _, n := range local {
		for i, name := range n.names {
			all.of(name)
			all.counts[all.last] += n.counts[i]
		}
		if len(all.names) > maxGroups {
			return groups{}, message.Refuse("choose a column that names the series", "the column %s has more values than the limit of a million", message.Quote(l.Columns[column].Name))
		}
	}
	g := groups{l.Columns[column].Name, all.names, make([][]uint32, len(all.names))}
	sorted, starts := make([]uint32, len(l.Rows)), make([]int, len(all.names))
	for i, start := 0, 0; i < len(starts); i++ {
		starts[i], g.rows[i] = start, sorted[start:][:all.counts[i]]
		start += all.counts[i]
	}
	places := make([][]int, len(local)) // where each part puts its next row of each of its names
	for part, n := range local {
		for i, name := range n.names {
			group := all.of(name)
			places[part] = append(places[part], starts[group])
			starts[group] += n.counts[i]
		}
	}
	grid.InParts(cuts, func(part, from, to int) {
		for i := from; i < to; i++ {
			place := &places[part][numbers[i]]
			sorted[*place] = l.Rows[i]
			*place++
		}
	})
	return g, nil
}

// template is the times of one group, which any group that writes the same need not read again.
type template struct {
	cells []string // of its time columns, row by row in the order of the file
	order []int    // the rows, oldest first
	line  timeline.Line
}

// newTemplate returns the zero value if the times call for a warning or an error, which would name a line.
func (c *choice) newTemplate(l *layout.Layout) (t template) {
	sorted := l.Subset(slices.Clone(l.Rows))
	line, err := c.read(sorted)
	strays, _ := line.Strayed()
	if err != nil || sorted.Log.Warnings != nil || strays != "" || len(sorted.Rows) != len(l.Rows) {
		return t
	}
	for i, at := range sorted.Rows {
		row, _ := slices.BinarySearch(l.Rows, at)
		t.order = append(t.order, row)
		for _, column := range c.dating.Positions() {
			t.cells = append(t.cells, strings.Clone(l.Cell(i, column)))
		}
	}
	t.line = line
	return t
}

func (t template) fits(l *layout.Layout, columns []int) bool {
	if len(l.Rows) != len(t.order) {
		return false
	}
	for i := range l.Rows {
		for j, column := range columns {
			if !l.Holds(i, column, t.cells[i*len(columns)+j]) {
				return false
			}
		}
	}
	return true
}

// Groups returns the values of the column that Options.GroupBy names, as they first appear.
func (t *Table) Groups() []string { return t.groups.names }

// Group returns the table of the rows of one group, and its values in a column. Its
// warnings are only those that the file as a whole does not have. It is safe for concurrent use.
func (t *Table) Group(i, column int) (_ *Table, values Values, err error) {
	member := *t
	member.Layout, member.Warnings = t.Subset(t.groups.rows[i]), nil
	if near := member.Gathered(); t.template.fits(near, t.dating.Positions()) {
		oldestFirst := make([]uint32, len(near.Rows))
		for k, row := range t.template.order {
			oldestFirst[k] = near.Rows[row]
		}
		quick := member
		quick.Layout, quick.Time = near.Subset(oldestFirst), t.template.line
		if values, err = quick.Values(column); err == nil { // an error must name its line
			return &quick, values, nil
		}
	}
	member.Rows = slices.Clone(member.Rows)
	if member.Time, err = t.read(member.Layout); err != nil {
		return nil, values, err
	}
	member.Warnings = member.Log.Warnings
	values, err = member.Values(column)
	return &member, values, err
}
