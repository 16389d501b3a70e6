package layout

import (
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

// indexPlain makes room for the rows, and records on all cores those before the first
// that needs a closer look. It returns the offset of that one. A row needs none if
// it has no quotes, has a cell for each column, and starts with a letter or a digit.
func (l *Layout) indexPlain() int {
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
	type stop struct{ at, row, longest int }
	stops := make([]stop, len(cuts)-1)
	grid.InParts(cuts, func(part, at, to int) {
		row, longest, delimiter := firstRow[part], 0, string([]byte{l.Delimiter})
		text, _, _ := strings.Cut(l.Text[at:to], `"`)
		for ; row < len(rows) && l.Delimiter != grid.Blanks && l.Delimiter != grid.OneColumn; row++ {
			end := strings.IndexByte(text, '\n')
			if end < 0 || strings.Count(text[:end], delimiter) != len(l.Columns)-1 {
				break
			}
			if c := text[0]; !cell.IsDigit(c) && (c|0x20 < 'a' || c|0x20 > 'z' || l.headAgain(at)) {
				break
			}
			rows[row], at, text, longest = uint32(at), at+end+1, text[end+1:], max(longest, end+1)
		}
		stops[part] = stop{at, row, longest}
	})
	for part, s := range stops {
		l.longest = max(l.longest, s.longest)
		if l.Rows, l.plainEnd = rows[:s.row], s.at; s.at < cuts[part+1] {
			break
		}
	}
	return l.plainEnd
}
