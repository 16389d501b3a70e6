package layout

import (
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// shape is what the rows of data have in common.
type shape struct {
	kinds  []cell.Kind
	key    int        // the first column of dates, else the first that is not text
	length int        // the usual number of cells
	header int        // the offset of the line of names, or -1
	spans  bool       // the key column holds intervals of time
	heads  []string   // the lines of words just above the data, each with its line end
	body   []grid.Row // the first rows of data
}

// Profile returns the most common kind of each column, missing values aside.
func (l *Layout) Profile(rows []grid.Row, width int) []cell.Kind {
	counts := make([][cell.Text + 1]int, width)
	for _, r := range rows {
		for i, text := range r.Cells[:min(width, len(r.Cells))] {
			counts[i][l.Marks.KindOf(text)]++
		}
	}
	kinds := make([]cell.Kind, width)
	for i, count := range counts {
		most := 0
		for k := cell.Numeric; k <= cell.Text; k++ {
			if count[k] > most {
				kinds[i], most = k, count[k]
			}
		}
	}
	return kinds
}

// usual returns the most common measure of the rows, the larger in a tie.
func usual(rows []grid.Row, measure func([]string) int) (value int) {
	counts := map[int]int{}
	for _, r := range rows {
		m := measure(r.Cells)
		if counts[m]++; counts[m] > counts[value] || counts[m] == counts[value] && m > value {
			value = m
		}
	}
	return value
}

// findShape learns the shape from the later rows that hold a number or a date,
// which lie below any titles.
func (l *Layout) findShape(rows []grid.Row) (shape, error) {
	typed := slices.DeleteFunc(slices.Clone(rows), func(r grid.Row) bool { return l.typed(r.Cells) == 0 })
	if len(typed) == 0 {
		if !l.Bare || len(rows) == 0 {
			return shape{}, message.NoNumbers()
		}
		typed = rows
	}
	typed = typed[len(typed)/3:]
	s := shape{length: usual(typed, func(cells []string) int { return len(cells) }), header: -1}
	if s.length > grid.MaxColumns {
		return s, grid.TooWide()
	}
	s.kinds = l.Profile(typed, max(s.length, l.Width))
	s.findSpans(typed)
	if s.key = slices.Index(s.kinds, cell.Dated); s.key < 0 {
		s.key = max(0, slices.IndexFunc(s.kinds, cell.Kind.Typed))
	}
	return s, nil
}

// findSpans takes a column of text for one of dates, if there is no other and it
// holds intervals that differ. Elsewhere an interval is a title or a remark.
func (s *shape) findSpans(rows []grid.Row) {
	for i := 0; i < len(s.kinds) && !slices.Contains(s.kinds, cell.Dated); i++ {
		first, isFirst := cell.ParseSpan(grid.CellAt(rows[0].Cells, i))
		later, isLater := cell.ParseSpan(grid.CellAt(rows[(len(rows)-1)/2+min(1, len(rows)-1)].Cells, i))
		if s.kinds[i] == cell.Text && isFirst && isLater && first != later && first.Grain != "year" {
			s.kinds[i], s.spans = cell.Dated, true
		}
	}
}

func (l *Layout) kindOf(text string, s shape) cell.Kind {
	if s.spans {
		if _, ok := cell.ParseSpan(text); ok {
			return cell.Dated
		}
	}
	return l.Marks.KindOf(text)
}

// verdict counts the cells of a row in the columns of numbers and dates.
type verdict struct {
	fit, foreign, missing int
	label                 bool // the key cell is words alone
}

func (l *Layout) judge(cells []string, s shape) (v verdict) {
	for i, text := range cells[:min(len(cells), len(s.kinds))] {
		if !s.kinds[i].Typed() {
			continue
		}
		switch kind := l.kindOf(text, s); kind {
		case s.kinds[i]:
			v.fit++
		case cell.Missing:
			v.missing++
		case cell.Empty:
			if len(cells) == 1 {
				v.missing++
			}
		default:
			if cell.SheetError(text) {
				v.missing++ // in its place, though it may yet be refused
				continue
			}
			v.foreign++
			v.label = v.label || i == s.key && (kind == cell.Text && !cell.IsDigit(text[0]) || cell.CountDigits(text) == 0)
		}
	}
	return v
}
