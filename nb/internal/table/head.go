package table

import (
	"slices"
	"strconv"
	"strings"
)

// shape is what the rows of data have in common.
type shape struct {
	kinds  []kind
	key    int   // the first column of dates, else the first that is not text
	length int   // the usual number of cells
	header int   // the offset of the line of names, or -1
	body   []row // the first rows of data
}

// profile returns the most common kind of each column, missing values aside.
func (t *Table) profile(rows []row, width int) []kind {
	counts := make([][textCell + 1]int, width)
	for _, r := range rows {
		for i, cell := range r.cells[:min(width, len(r.cells))] {
			counts[i][t.kindOf(cell)]++
		}
	}
	kinds := make([]kind, width)
	for i, count := range counts {
		most := 0
		for k := numberCell; k <= textCell; k++ {
			if count[k] > most {
				kinds[i], most = k, count[k]
			}
		}
	}
	return kinds
}

// usual returns the most common measure of the rows, the larger in a tie.
func usual(rows []row, measure func([]string) int) (value int) {
	counts := map[int]int{}
	for _, r := range rows {
		m := measure(r.cells)
		if counts[m]++; counts[m] > counts[value] || counts[m] == counts[value] && m > value {
			value = m
		}
	}
	return value
}

// findShape learns the shape from the later rows that hold a number or a date,
// which lie below any titles.
func (t *Table) findShape(rows []row) (shape, error) {
	typed := slices.DeleteFunc(slices.Clone(rows), func(r row) bool {
		return !slices.ContainsFunc(r.cells, func(cell string) bool { return t.kindOf(cell).typed() })
	})
	if len(typed) == 0 {
		if !t.bare || len(rows) == 0 {
			return shape{}, noNumbers()
		}
		typed = rows
	}
	typed = typed[len(typed)/3:]
	s := shape{length: usual(typed, func(cells []string) int { return len(cells) }), header: -1}
	if s.length > maxColumns {
		return s, tooWide()
	}
	s.kinds = t.profile(typed, max(s.length, t.width))
	if s.key = slices.Index(s.kinds, dateCell); s.key < 0 {
		s.key = max(0, slices.IndexFunc(s.kinds, kind.typed))
	}
	return s, nil
}

// verdict counts the cells of a row in the columns of numbers and dates.
type verdict struct {
	fit, foreign, missing int
	label                 bool // the key cell is words alone
}

func (t *Table) judge(cells []string, s shape) (v verdict) {
	for i, cell := range cells[:min(len(cells), len(s.kinds))] {
		if !s.kinds[i].typed() {
			continue
		}
		switch kind := t.kindOf(cell); kind {
		case s.kinds[i]:
			v.fit++
		case missingCell:
			v.missing++
		case emptyCell:
			if len(cells) == 1 {
				v.missing++
			}
		default:
			v.foreign++
			v.label = v.label || i == s.key && (kind == textCell && !isDigit(cell[0]) || countDigits(cell) == 0)
		}
	}
	return v
}

// findHead finds the first row of data and names the columns.
func (t *Table) findHead() (shape, error) {
	t.end = len(t.text)
	if t.options.Last > 0 {
		t.end = t.offset(t.options.Last + 1)
	}
	rows := t.sample(t.offset(t.options.First), t.end)
	s, err := t.findShape(rows)
	if err != nil {
		return s, err
	}
	var above []row
	switch {
	case t.bare:
		s.body = rows
	case t.options.First > 0:
		above, s.body = t.aboveBlock(t.offset(t.options.First), s), rows
	default:
		start := t.findStart(rows, s)
		if start == len(rows) {
			return s, noNumbers()
		}
		above, s.body = rows[:start], rows[start:]
	}
	t.first = s.body[0].at
	if s.header, err = t.nameColumns(above, s); err != nil {
		return s, err
	}
	s.kinds = t.profile(s.body, len(t.Columns))
	for i, kind := range s.kinds {
		t.Columns[i].kind = kind
	}
	t.doubtHead(above, s)
	return s, nil
}

// aboveBlock returns the rows that head the block of data in which an offset
// lies, so that a part taken from the middle of a table keeps the table's names.
func (t *Table) aboveBlock(at int, s shape) []row {
	isData := func(r row) bool {
		v := t.judge(r.cells, s)
		numbered := namesAreNumbers(r.cells) || r.at == 0 && counts(r.cells, 0)
		return v.fit+v.missing > 0 && !v.label && !numbered
	}
	for {
		top := at
		for i := 0; i < 20 && top > 0; i++ {
			top = t.lineAbove(top)
		}
		above := t.sample(top, at)
		n := len(above)
		for n > 0 && isData(above[n-1]) {
			n--
		}
		switch {
		case n == len(above):
			return above
		case n == 0:
			at = top
		default:
			at = above[n].at
		}
	}
}

// findStart returns the position of the first row of data. It finds a flawless
// row and goes back over flawed ones, so that a bad cell in the first row is
// reported and not taken for part of the header.
func (t *Table) findStart(rows []row, s shape) int {
	dated := s.kinds[s.key] == dateCell
	start := slices.IndexFunc(rows, func(r row) bool {
		v := t.judge(r.cells, s)
		return v.fit > 0 && v.foreign == 0 && len(r.cells) >= s.length &&
			(!dated || t.kindOf(cellAt(r.cells, s.key)) == dateCell)
	})
	if start < 0 {
		start = slices.IndexFunc(rows, func(r row) bool { v := t.judge(r.cells, s); return v.fit > 0 && !v.label })
	}
	if start < 0 {
		return len(rows)
	}
	topmost := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) >= s.length })
	for ; start > 0; start-- {
		cells := rows[start-1].cells
		v := t.judge(cells, s)
		odd := len(cells) != s.length
		labelled := s.key > 0 && cells[0] != "" && (t.built() && start > 1 || !odd && start-1 > topmost)
		if v.fit == 0 && (v.foreign > 0 || dated || v.missing == 0 && !labelled) ||
			v.label && (dated || odd || start-1 <= topmost) ||
			odd && (v.foreign > 0 && t.delimiter == blanks || len(cells) == 1 && start-1 < topmost) {
			break
		}
	}
	named := start > 0 && filled(rows[start-1].cells) >= filled(rows[start].cells) && !rows[start].detached
	if !named && !dated && start+1 < len(rows) && namesAreNumbers(rows[start].cells) && !namesAreNumbers(rows[start+1].cells) {
		start++
	}
	if start > 0 && start+1 < len(rows) && onlyDashes(rows[start].cells) &&
		!slices.ContainsFunc(rows[start+1:], func(r row) bool { return slices.Contains(r.cells, "-") }) {
		start++ // a row of units that says "none", since no value is missing in that way
	}
	return start
}

func onlyDashes(cells []string) bool {
	return slices.Contains(cells, "-") && !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" && cell != "-" })
}

// namesAreNumbers recognises a header of years, and the ",0,1" that pandas
// writes above columns with no name.
func namesAreNumbers(cells []string) bool {
	cells = cells[:filled(cells)]
	if len(cells) > 1 && cells[0] == "" && counts(cells[1:], 0) {
		return true
	}
	if len(cells) < 3 {
		return false
	}
	year, err := strconv.Atoi(plain(cells[len(cells)-3]))
	return err == nil && year >= 1700 && year <= 2200 && counts(cells[len(cells)-3:], year)
}

// counts reports whether the cells are from, from+1, ...
func counts(cells []string, from int) bool {
	for i, cell := range cells {
		if plain(cell) != strconv.Itoa(from+i) {
			return false
		}
	}
	return true
}

// doubtHead warns where the edge between header and data could lie a line off.
func (t *Table) doubtHead(above []row, s shape) {
	if t.options.First > 0 || t.bare {
		return
	}
	if len(above) == 0 {
		if len(s.body) > 1 && counts(s.body[0].cells, 0) && strings.Contains(s.body[1].cells[0], ".") {
			t.warn("The first row, %s, is read as data, but it may be the column numbers that pandas writes; if so, use Lines(%d, 0).",
				quote(t.line(t.first)), t.lineNumber(t.first)+1)
		}
		return
	}
	last := above[len(above)-1]
	if onlyDashes(last.cells) && last.cells[0] != "" && s.kinds[s.key] != dateCell {
		t.warn(`The "-" on %s is read as a unit; if it is a missing value, use Lines(%d, 0).`, t.place(last.at), t.lineNumber(last.at))
	}
	if slices.ContainsFunc(s.kinds[min(s.key+1, len(s.kinds)):], kind.typed) {
		if cell := cellAt(last.cells, len(last.cells)-1); namesAreNumbers(last.cells) && last.cells[0] != "" || t.kindOf(cell) == dateCell && len(last.cells) > 3 {
			t.warn("The columns are named by times, but a series is read down a column; if time runs along the rows, transpose the table.")
		}
		return
	}
	// With one column of numbers, nothing else shows that a row is data.
	if cell := cellAt(last.cells, s.key); countDigits(cell) > 0 && !s.body[0].detached && (len(above) > 1 || isDigit(cell[0])) {
		t.warn("%s on %s is read as a heading; if it is a value, correct it.", quote(cell), t.place(last.at))
	}
}
