package times

import (
	"cmp"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// marginRows is the height of the settings that an instrument writes beside its first rows.
const marginRows = 20

// IsMargin reports whether a column holds such settings: it has no name, follows
// one of text, and is empty further down.
func IsMargin(l *layout.Layout, column int) bool {
	rows := l.Body()
	return column > 0 && !l.Columns[column].Named && l.Columns[column-1].Kind == cell.Text &&
		len(rows) > marginRows && grid.NumbersIn(rows[marginRows:], column) == nil
}

// unitInMargin returns the unit of time that the settings before a column give, or "".
func (f finder) unitInMargin(column int) (unit string) {
	if column < 2 || !IsMargin(f.Layout, 1) {
		return ""
	}
	for _, r := range f.Body()[:marginRows] {
		switch cell.Fold(r.Cells[0]) {
		case "horizontalunits":
			return cmp.Or(cell.TimeUnit(grid.CellAt(r.Cells, 1)), cell.Tidy(grid.CellAt(r.Cells, 1)))
		case "sampleinterval":
			unit = "second"
		}
	}
	return unit
}
