package numeric

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// Parse reads a column with one decimal mark. If no setting names it, the cells that
// allow only one mark settle it for those, like 1,234, that allow both.
// If lenient, any cell that is no number is a missing value.
func Parse(l *layout.Layout, column int, lenient bool) (Values, error) {
	scan := numberScan{Layout: l, column: column, lenient: lenient, ambiguous: -1}
	scan.Data = make([]float64, len(l.Rows))
	if decimal := l.Options.Decimal; decimal != "" {
		scan.mark = decimal[0]
	}
	if err := scan.run(); err != nil || scan.ambiguous < 0 {
		return scan.Values, err
	}
	if scan.mark == 0 {
		if scan.mark = scan.markFromContext(); scan.mark == 0 {
			return Values{}, l.CellError(l.Rows[scan.ambiguous], column, "could have three decimals or a thousands separator",
				"name the decimal mark with %v or %v", advice.Decimal.With("."), advice.Decimal.With(","))
		}
	}
	if scan.mark == '.' {
		return scan.Values, nil // the reading that the first run took
	}
	err := scan.run()
	return scan.Values, err
}

// numberScan is a pass over a column.
type numberScan struct {
	*layout.Layout
	Values
	column    int
	lenient   bool
	mark      byte
	ambiguous int  // the first row read before the mark was known that depends on it
	commas    bool // such a row has a comma
	integers  bool // a cell has two or three digits and no mark
}

func (s *numberScan) run() error {
	var codes []cell.Number
	for _, mark := range s.Marks {
		if code, ok := cell.ParseNumber(cell.Trim(mark)); ok {
			codes = append(codes, code)
		}
	}
	seen, timed := false, s.Columns[s.column].Kind == cell.Timed
	for i, at := range s.Rows {
		text := s.Cell(i, s.column)
		n, ok := cell.ParseNumber(text)
		if !ok && timed {
			n, ok = inHours(text)
		}
		if !ok && !s.lenient && !s.Marks.Missing(text) {
			return s.notANumber(i, text)
		}
		if ok && s.mark == 0 && n.Mark() == 0 {
			s.noteAmbiguity(i, text, n)
		}
		if !ok || codes != nil && slices.ContainsFunc(codes, func(code cell.Number) bool { return s.reading(code) == s.reading(n) }) {
			s.Data[i] = math.NaN()
			continue
		}
		if seen && n.Symbol != s.Symbol && (n.Symbol != "" && s.Symbol != "" || n.Symbol == "%" || s.Symbol == "%") {
			return s.CellError(at, s.column, "is in another unit than the other cells", "write them all in one unit")
		}
		if seen = true; n.Symbol != "" {
			s.Symbol = n.Symbol
		}
		if s.mark == 0 {
			s.mark = n.Mark()
		}
		if s.Data[i] = n.With(s.mark); math.IsNaN(s.Data[i]) {
			problem := fmt.Sprintf("does not fit the column's decimal mark %q", string(s.mark))
			if s.Options.Decimal != "" {
				return s.CellError(at, s.column, problem, "correct the cell, or the mark given to %v", advice.Decimal)
			}
			return s.CellError(at, s.column, problem, "correct the cells that differ")
		}
	}
	return nil
}

// inHours reads a duration as a value.
func inHours(text string) (cell.Number, bool) {
	seconds, ok := cell.ParseDuration(text)
	return cell.Number{Point: seconds / 3600, Comma: seconds / 3600, Symbol: "hours"}, ok
}

// reading allows either mark, since a code for missing values may have the other.
func (s *numberScan) reading(n cell.Number) float64 { return n.With(cmp.Or(n.Mark(), s.mark)) }

func (s *numberScan) noteAmbiguity(i int, text string, n cell.Number) {
	switch {
	case n.Point != n.Comma:
		if s.ambiguous < 0 {
			s.ambiguous = i
		}
		s.commas = s.commas || strings.Contains(text, ",")
	case math.Abs(n.Point) >= 10 && !strings.HasPrefix(text, cell.Native):
		s.integers = true
	}
}

// markFromContext returns the mark that the other columns prove. Failing that,
// 1.234 has a decimal point, unless semicolons suggest a European file or whole
// numbers beside it suggest thousands.
func (s *numberScan) markFromContext() byte {
	proves := func(mark byte) bool {
		return slices.ContainsFunc(s.Columns, func(c layout.Column) bool { return c.Mark == mark })
	}
	delimiter := s.Delimiter
	if s.Source != nil {
		delimiter = s.Source.Delimiter
	}
	switch point, comma := proves('.'), proves(','); {
	case point && !comma:
		return '.'
	case comma && !point:
		return ','
	case !comma && !s.commas && (delimiter == ',' || delimiter != ';' && !s.integers):
		return '.'
	}
	return 0
}

// ProvenMark returns the decimal mark of the first cell of a column that allows
// only one, or 0.
func ProvenMark(rows []grid.Row, column int) byte {
	for _, r := range rows {
		if n, ok := cell.ParseNumber(grid.CellAt(r.Cells, column)); ok && n.Mark() != 0 {
			return n.Mark()
		}
	}
	return 0
}
