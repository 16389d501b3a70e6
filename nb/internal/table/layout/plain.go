package layout

import (
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

// indexPlain makes room for the rows, and records on all cores those before the first
// that needs a closer look. It returns the offset of that one. A row needs none if
// it has no quotes, has a cell for each column, and starts with a letter or a digit.
func (l *Layout) indexPlain(header string) (next int) {
	cuts := grid.Cuts(l.end - l.first)
	for i := range cuts {
		if cuts[i] += l.first; i > 0 && cuts[i] < l.end {
			cuts[i] = min(cuts[i]+len(l.Line(cuts[i]))+1, l.end)
		}
	}
	firstRow := make([]int, len(cuts)) // of each part
	grid.InParts(cuts, func(part, from, to int) { firstRow[part+1] = strings.Count(l.Text[from:to], "\n") })
	for i := 1; i < len(firstRow); i++ {
		firstRow[i] += firstRow[i-1]
	}
	rows := make([]uint32, min(grid.MaxRows, firstRow[len(cuts)-1]+1))
	type stop struct{ at, row int }
	stops := make([]stop, len(cuts)-1)
	grid.InParts(cuts, func(part, at, to int) {
		row := firstRow[part]
		for ; at < to && row < len(rows); row++ {
			c := l.Text[at]
			cells, next := l.Plain(at)
			if cells != len(l.Columns) || !cell.IsDigit(c) && (c|0x20 < 'a' || c|0x20 > 'z' || header != "" && strings.HasPrefix(l.Text[at:], header)) {
				break
			}
			rows[row], at = uint32(at), next
		}
		stops[part] = stop{at, row}
	})
	for part, s := range stops {
		if l.Rows, next = rows[:s.row], s.at; s.at < cuts[part+1] {
			break
		}
	}
	return next
}
