package table

import (
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/numeric"
	"github.com/specnb/specnb/nb/internal/table/times"
)

// assignRoles judges the columns by rows from all over the file, since a
// column may be empty for its first years.
func assignRoles(l *layout.Layout, timeColumns []int) {
	var rows []grid.Row
	stride := 1 + len(l.Rows)/max(1, min(2000, 200_000/len(l.Columns)))
	for i := 0; i < len(l.Rows); i += stride {
		rows = append(rows, grid.Row{Cells: l.CellsAt(int(l.Rows[i]))})
	}
	for i, kind := range l.Profile(rows, len(l.Columns)) {
		c := &l.Columns[i]
		switch {
		case slices.Contains(timeColumns, i):
			c.Role = layout.Times
		case i < l.Labels, timeColumns != nil && i < timeColumns[0] && kind == cell.Numeric && times.IsMargin(l, i):
			c.Role = layout.Text
		case timeColumns != nil && kind == cell.Numeric && times.IsIndex(l, i):
			c.Role = layout.Index
		case kind == cell.Numeric || kind == cell.Empty && c.Kind == cell.Numeric:
			c.Role, c.Mark = layout.Numbers, numeric.ProvenMark(rows, i)
		case kind == cell.Empty:
			c.Role = layout.Empty
		default:
			c.Role = layout.Text
		}
	}
	// Durations are the values where there are no others.
	if l.ValueColumns() == nil {
		for _, i := range l.Where(func(c layout.Column) bool { return c.Kind == cell.Timed && c.Role == layout.Text }) {
			l.Columns[i].Role = layout.Numbers
		}
	}
}
