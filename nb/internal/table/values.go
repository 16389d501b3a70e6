package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Values is a column of numbers, oldest first, with NaN where one is missing.
type Values struct {
	Data     []float64
	Symbol   string // the currency or percent sign that its cells carry
	Warnings []string
}

// Values reads the column at a position.
func (t *Table) Values(column int) (Values, error) {
	if column < 0 || column >= len(t.Columns) {
		return Values{}, refuse(fmt.Sprintf("count from 0 to %d", len(t.Columns)-1), "there is no column at position %d", column)
	}
	v, err := t.readNumbers(column)
	if err != nil {
		return v, err
	}
	name := quote(t.Columns[column].Name)
	if !slices.ContainsFunc(v.Data, func(x float64) bool { return !math.IsNaN(x) }) {
		return Values{}, refuse("choose another", "the column %s holds no values", name)
	}
	for _, sign := range []float64{-1, 1} {
		if code, count := sentinel(v.Data, sign); count > 0 {
			v.Warnings = append(v.Warnings, fmt.Sprintf(
				"%s is read as a number in %d of the rows of %s, but looks like a code for a missing value; if it is, use Missing(%q).",
				code, count, name, code))
		}
	}
	return v, nil
}

// cellError refuses a cell of the row at an offset.
func (t *Table) cellError(at uint32, column int, problem, cure string) error {
	cells, _ := t.split(int(at), nil)
	return refuse(cure, "%s: %s in the column %s %s", t.place(int(at)), quote(cellAt(cells, column)), quote(t.Columns[column].Name), problem)
}

// readNumbers parses a column with one decimal mark. The cells that allow only
// one mark settle it for those, like 1,234, that allow both.
func (t *Table) readNumbers(column int) (Values, error) {
	scan := numberScan{Table: t, column: column, ambiguous: -1}
	scan.Data = make([]float64, len(t.rows))
	if t.options.Decimal != "" {
		scan.mark = t.options.Decimal[0]
	}
	if err := scan.run(); err != nil || scan.ambiguous < 0 {
		return scan.Values, err
	}
	if scan.mark == 0 {
		if scan.mark = scan.markFromContext(); scan.mark == 0 {
			return Values{}, t.cellError(t.rows[scan.ambiguous], column, "could have three decimals or a thousands separator",
				`name the decimal mark with Decimal(".") or Decimal(",")`)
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
	*Table
	Values
	column    int
	mark      byte
	ambiguous int  // the first row read before the mark was known that depends on it
	commas    bool // such a row has a comma
	integers  bool // a cell has two or three digits and no mark
}

func (s *numberScan) run() error {
	var codes []number
	for _, mark := range s.options.Missing {
		if code, ok := parseNumber(trim(mark)); ok {
			codes = append(codes, code)
		}
	}
	var cells []string
	seen := false
	for i, at := range s.rows {
		cells, _ = s.split(int(at), cells)
		cell := cellAt(cells, s.column)
		n, ok := parseNumber(cell)
		if !ok && !s.missing(cell) {
			return s.notANumber(at, cell)
		}
		if ok && s.mark == 0 && n.mark() == 0 {
			s.noteAmbiguity(i, cell, n)
		}
		if !ok || slices.ContainsFunc(codes, func(code number) bool { return s.reading(code) == s.reading(n) }) {
			s.Data[i] = math.NaN()
			continue
		}
		if seen && n.symbol != s.Symbol && (n.symbol != "" && s.Symbol != "" || n.symbol == "%" || s.Symbol == "%") {
			return s.cellError(at, s.column, "is in another unit than the other cells", "write them all in one unit")
		}
		if seen = true; n.symbol != "" {
			s.Symbol = n.symbol
		}
		if s.mark == 0 {
			s.mark = n.mark()
		}
		if s.Data[i] = n.with(s.mark); math.IsNaN(s.Data[i]) {
			cure := "correct the cells that differ"
			if s.options.Decimal != "" {
				cure = "correct the cell, or the mark given to Decimal"
			}
			return s.cellError(at, s.column, fmt.Sprintf("does not fit the column's decimal mark %q", string(s.mark)), cure)
		}
	}
	return nil
}

// reading allows either mark, since a code for missing values may have the other.
func (s *numberScan) reading(n number) float64 { return n.with(cmp.Or(n.mark(), s.mark)) }

func (s *numberScan) noteAmbiguity(i int, cell string, n number) {
	switch {
	case n.point != n.comma:
		s.ambiguous = firstOf(s.ambiguous, i)
		s.commas = s.commas || strings.Contains(cell, ",")
	case math.Abs(n.point) >= 10 && !strings.HasPrefix(cell, native):
		s.integers = true
	}
}

// markFromContext returns the mark that the other columns prove. Failing that,
// 1.234 has a decimal point, unless semicolons suggest a European file or whole
// numbers beside it suggest thousands.
func (s *numberScan) markFromContext() byte {
	proves := func(mark byte) bool {
		return slices.ContainsFunc(s.Columns, func(c Column) bool { return c.mark == mark })
	}
	switch point, comma := proves('.'), proves(','); {
	case point && !comma:
		return '.'
	case comma && !point:
		return ','
	case !comma && !s.commas && (s.delimiter == ',' || s.delimiter != ';' && !s.integers):
		return '.'
	}
	return 0
}

func (s *numberScan) notANumber(at uint32, cell string) error {
	switch {
	case strings.HasPrefix(cell, "=") && s.built():
		return s.cellError(at, s.column, "is a formula with no saved result", "open the workbook in a spreadsheet and save it again")
	case s.Columns[s.column].kind > numberCell && len(s.ValueColumns()) > 0:
		return s.cellError(at, s.column, "is not a number", "the columns of numbers are "+s.listNames(s.ValueColumns()))
	}
	return s.cellError(at, s.column, "is not a number",
		fmt.Sprintf("correct it, use Missing(%s) if it marks a missing value, or %s", quote(cell), s.linesCure(int(at))))
}

// provenMark returns the decimal mark of the first cell of a column that allows
// only one, or 0.
func provenMark(rows []row, column int) byte {
	for _, r := range rows {
		if n, ok := parseNumber(cellAt(r.cells, column)); ok && n.mark() != 0 {
			return n.mark()
		}
	}
	return 0
}

// sentinel looks for a code such as -99.99 at the low or the high end of the
// values: all nines, and well apart from the rest.
func sentinel(values []float64, sign float64) (code string, count int) {
	end, next, other := math.Inf(-1), math.Inf(-1), math.Inf(1)
	for _, x := range values {
		switch x *= sign; {
		case x > end:
			end, next, count = x, end, 1
		case x == end:
			count++
		case x > next:
			next = x
		}
		if x < other {
			other = x
		}
	}
	code = strconv.FormatFloat(sign*end, 'f', -1, 64)
	nines := end >= 9.99 && strings.Trim(code, "-.9") == ""
	apart := end-next > (next-other)/2 || sign < 0 && next <= 0
	if !nines || !apart || math.IsInf(next, 0) {
		return "", 0
	}
	return code, count
}
