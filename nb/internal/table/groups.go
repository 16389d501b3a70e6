package table

import (
	"cmp"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/nb/internal/table/cell"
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
	names   []string
	numbers map[string]int
	last    int
}

func (n *numbering) of(name string) int {
	// Rows mostly come a series at a time, or a time at a time.
	for _, guess := range [...]int{n.last, n.last + 1} {
		if guess < len(n.names) && n.names[guess] == name {
			n.last = guess
			return guess
		}
	}
	number, known := n.numbers[name]
	if !known {
		if n.numbers == nil {
			n.numbers = map[string]int{}
		}
		name, number = strings.Clone(name), len(n.names)
		n.names, n.numbers[name] = append(n.names, name), number
	}
	n.last = number
	return number
}

// split groups the rows by a column. Each core numbers the names of one stretch of them.
func split(l *layout.Layout, column int) (groups, error) {
	size := len(l.Rows)/runtime.GOMAXPROCS(0) + 1
	local, numbers := make([]numbering, len(l.Rows)/size+1), make([]uint32, len(l.Rows))
	var wg sync.WaitGroup
	for part := range local {
		wg.Go(func() {
			var n numbering
			for i := part * size; i < min((part+1)*size, len(l.Rows)) && len(n.names) <= maxGroups; i++ {
				numbers[i] = uint32(n.of(cell.Plain(l.Cell(i, column))))
			}
			local[part] = n
		})
	}
	wg.Wait()

	var all numbering
	var counts []int
	for part, n := range local {
		global := make([]int, len(n.names))
		for i, name := range n.names {
			global[i] = all.of(name)
		}
		if len(all.names) > maxGroups {
			return groups{}, message.Refuse("choose a column that names the series", "the column %s has more values than the limit of a million", message.Quote(l.Columns[column].Name))
		}
		counts = append(counts, make([]int, len(all.names)-len(counts))...)
		for i := part * size; i < min((part+1)*size, len(l.Rows)); i++ {
			numbers[i] = uint32(global[numbers[i]])
			counts[numbers[i]]++
		}
	}
	g := groups{l.Columns[column].Name, all.names, make([][]uint32, len(counts))}
	room := make([]uint32, len(l.Rows))
	for i, count := range counts {
		g.rows[i], room = room[:0:count], room[count:]
	}
	for i, number := range numbers {
		g.rows[number] = append(g.rows[number], l.Rows[i])
	}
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
	var log message.Log
	sorted := l.Subset(slices.Clone(l.Rows), &log)
	line, err := c.read(sorted, &log)
	if err != nil || log.Warnings != nil || len(sorted.Rows) != len(l.Rows) {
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
			if l.Cell(i, column) != t.cells[i*len(columns)+j] {
				return false
			}
		}
	}
	return true
}

// Groups returns the values of the column that Options.GroupBy names, as they first appear.
func (t *Table) Groups() []string { return t.groups.names }

// Group returns the table of the rows of one group. Its warnings are only those
// that the file as a whole does not have. It is safe for concurrent use.
func (t *Table) Group(i int) (_ *Table, err error) {
	var log message.Log
	member, rows := *t, t.groups.rows[i]
	member.layout = t.layout.Subset(slices.Clone(rows), &log)
	member.layout.Fetch()
	if t.template.fits(member.layout, t.dating.Positions()) {
		member.Time = t.template.line
		for k, row := range t.template.order {
			member.layout.Rows[k] = rows[row]
		}
	} else {
		member.Time, err = t.read(member.layout, &log)
	}
	member.Warnings = log.Warnings
	return &member, err
}

// IndexCells prepares the table for all of its columns to be read.
func (t *Table) IndexCells() { t.layout.IndexCells() }
