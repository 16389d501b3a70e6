package table

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/timeline"
)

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
	if !slices.IsSorted(l.Rows) || copies > 0 && copies == len(l.Rows)-distinct(line) {
		return line.CureInOrder()
	}
	return line.CoarseClock()
}

func distinct(line timeline.Line) int {
	times, _ := line.Plot()
	return len(slices.Compact(times))
}
