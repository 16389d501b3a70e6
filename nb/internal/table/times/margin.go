package times

import (
	"cmp"
	"strings"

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

// unitInSettings returns the unit of time that an oscilloscope's settings give,
// above or beside its rows, if the column is the one they speak of.
func (f finder) unitInSettings(column int) (unit string) {
	if c := f.Columns[column]; c.Named && c.Meaning.Names != "time" {
		return ""
	}
	for _, r := range f.Sample(0, f.Offset(2*marginRows)) {
		switch value := grid.CellAt(r.Cells, 1); cell.Fold(r.Cells[0]) {
		case "horizontalunits":
			return cmp.Or(cell.TimeUnit(strings.ToLower(value)), cell.Tidy(value))
		case "sampleinterval":
			if column > 1 && IsMargin(f.Layout, 1) {
				unit = "second"
			}
		}
	}
	return unit
}
