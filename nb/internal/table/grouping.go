package table

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/times"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// groupingCure names the column that tells apart the rows which share a time,
// and its values. It returns no text if none does.
func groupingCure(l *layout.Layout, line timeline.Line, grouped bool) advice.Text {
	const mostRows, mostCells = 200_000, 2_000_000
	oldest := l.Subset(l.Rows[:min(len(l.Rows), mostRows, mostCells/len(l.Columns))])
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
		return advice.Text{}
	}
	all, err := split(l.Subset(slices.Sorted(slices.Values(l.Rows))), best)
	if err != nil {
		return advice.Text{}
	}
	cure := advice.Say("the column %s tells %d series apart (%s): keep one with %v",
		message.Quote(all.column), len(all.names), all.values(), advice.Where.With(all.column, all.longest()))
	if grouped {
		return cure
	}
	return advice.Say("%v, or test each with %v", cure, advice.GroupBy.With(all.column))
}

// untimedGroups doubts a file with no times whose labels come in a block each, or
// take turns. No time repeats there to show that it holds several series.
func untimedGroups(l *layout.Layout) []times.Doubt {
	const fewest = 10 // rows of each label
	for column, c := range l.Columns {
		first := cell.Plain(l.Cell(0, column))
		if _, weekday := cell.ParseDate(first + " 1 Jan 2000"); c.Role != layout.Text || c.Kind != cell.Text || weekday || cell.MonthOf(first) > 0 {
			continue
		}
		g, err := split(l, column)
		if err != nil || len(g.names) < 2 || slices.ContainsFunc(g.rows, func(rows []uint32) bool { return len(rows) < fewest }) {
			continue
		}
		blocks, turns := slices.IsSorted(slices.Concat(g.rows...)), true
		for i := 0; i < len(l.Rows) && turns; i++ {
			rows := g.rows[i%len(g.rows)]
			turns = i/len(g.rows) < len(rows) && rows[i/len(g.rows)] == l.Rows[i]
		}
		if blocks || turns {
			return []times.Doubt{{Column: column, Warning: message.Warning("The column %s seems to tell %d series apart (%s), "+
				"but the rows are taken as one. Keep one with %v, or test each with %v; if they are one, use %v.",
				message.Quote(g.column), len(g.names), g.values(),
				advice.Where.With(g.column, g.longest()), advice.GroupBy.With(g.column), advice.NoTime.With())}}
		}
	}
	return nil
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

// clockCure is the cure for repeated times where no column tells the rows apart,
// or no text for the usual one. That offers to take the rows as they stand, which is
// right only if the file has them in order of time, and each once.
func clockCure(l *layout.Layout, line timeline.Line) advice.Text {
	copies := 0
	for i := 1; i < len(l.Rows); i++ {
		if l.Line(int(l.Rows[i])) == l.Line(int(l.Rows[i-1])) {
			copies++
		}
	}
	times, _ := line.Plot()
	if !slices.IsSorted(l.Rows) || copies > 0 && copies == len(l.Rows)-len(slices.Compact(times)) {
		return line.CureInOrder()
	}
	return line.CoarseClock()
}
