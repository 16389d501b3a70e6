package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// groupingCure names the column that tells apart the rows which share a time,
// and its values. It returns "" if none does.
func groupingCure(l *layout.Layout, line timeline.Line, grouped bool) string {
	const mostRows, mostCells = 200_000, 2_000_000
	oldest := l.Subset(l.Rows[:min(len(l.Rows), mostRows, mostCells/len(l.Columns))], nil)
	oldest.IndexCells()
	times, _ := line.Slice(0, len(oldest.Rows)).Plot()
	best, most := -1, 0
	for column, c := range l.Columns {
		if c.Role == layout.Times || c.Role == layout.Empty {
			continue
		}
		if told := tellsApart(oldest, column, times); told > most {
			best, most = column, told
		}
	}
	if best < 0 {
		return ""
	}
	all, err := split(l.Subset(slices.Sorted(slices.Values(l.Rows)), nil), best)
	if err != nil {
		return ""
	}
	column := strconv.Quote(all.column)
	cure := fmt.Sprintf("the column %s tells %d series apart (%s): keep one with Where(%s, %q)",
		message.Quote(all.column), len(all.names), listValues(all.names), column, all.longest())
	if grouped {
		return cure
	}
	return cure + fmt.Sprintf(", or test each with GroupBy(%s)", column)
}

// longest returns the name of the first group with the most rows.
func (g groups) longest() string {
	most := len(g.largest())
	return g.names[slices.IndexFunc(g.rows, func(rows []uint32) bool { return len(rows) == most })]
}

// tellsApart counts the rows that a column tells from the others of their time.
// It returns 0 unless the column names series, so that its values come back at
// other times. Measurements differ by chance, so numbers must be whole, tell
// every row apart, and be few beside the rows of a time.
func tellsApart(l *layout.Layout, column int, times []float64) (told int) {
	var names numbering
	var seenAt []int // for each value, the first row of the last time that it had
	var start, repeated, crowd int
	for i := range l.Rows {
		if times[i] != times[start] {
			start = i
		} else if i > start {
			repeated, crowd = repeated+1, max(crowd, i-start+1)
		}
		text := cell.Plain(l.Cell(i, column))
		if l.Columns[column].Kind == cell.Numeric && cell.CountDigits(text) != len(text) {
			return 0
		}
		number := names.of(text)
		if number == len(seenAt) {
			seenAt = append(seenAt, -1)
		}
		if seenAt[number] != start && i > start {
			told++
		}
		seenAt[number] = start
	}
	if l.Columns[column].Kind == cell.Numeric && (told < repeated || len(names.names) > 2*crowd) ||
		4*len(names.names) > len(l.Rows) || 100*told < len(l.Rows) {
		return 0
	}
	return told
}
