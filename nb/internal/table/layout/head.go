package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// findHead finds the first row of data and names the columns.
func (l *Layout) findHead() (shape, error) {
	rows := l.Sample(l.Offset(l.Options.First), l.end)
	s, err := l.findShape(rows)
	if err != nil {
		return s, err
	}
	var above []grid.Row
	switch {
	case l.Bare:
		s.body = rows
	case l.Options.First > 0:
		above, s.body = l.aboveBlock(l.Offset(l.Options.First), s), rows
	default:
		start := l.findStart(rows, s)
		if start == len(rows) {
			return s, message.NoNumbers()
		}
		above, s.body = rows[:start], rows[start:]
		l.doubtTitles(above)
	}
	l.first = s.body[0].At
	if s.header, err = l.nameColumns(above, s); err != nil {
		return s, err
	}
	for _, r := range above[max(0, len(above)-tallestHead):] {
		if line := l.Line(r.At); !cell.IsDigit(line[0]) && (r.At == s.header || l.heads(r.Cells) && s.header >= 0) {
			s.heads = append(s.heads, line+"\n")
		}
	}
	s.kinds = l.Profile(s.body, len(l.Columns))
	if s.spans && s.key < len(s.kinds) {
		s.kinds[s.key] = cell.Dated
	}
	for i, kind := range s.kinds {
		if l.Columns[i].Kind = kind; i < l.Labels && grid.NumbersIn(s.body, i).Multiples(1) {
			l.Columns[i].Kind = cell.Text // a label with decimals, such as a latitude, names no series
		}
	}
	l.doubtHead(above, s)
	return s, nil
}

// aboveBlock returns the rows that head the block of data in which an offset
// lies, so that a part taken from the middle of a table keeps the table's names.
func (l *Layout) aboveBlock(at int, s shape) []grid.Row {
	isData := func(r grid.Row) bool {
		v := l.judge(r.Cells, s)
		numbered := namesAreNumbers(r.Cells) || r.At == 0 && counts(r.Cells, 0, 1)
		return v.fit+v.missing > 0 && !v.label && !numbered
	}
	for {
		top := at
		for i := 0; i < 20 && top > 0; i++ {
			top = l.LineAbove(top)
		}
		above := l.Sample(top, at)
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
			at = above[n].At
		}
	}
}

// findStart returns the position of the first row of data. It finds a flawless
// row and goes back over flawed ones, so that a bad cell in the first row is
// reported and not taken for part of the header.
func (l *Layout) findStart(rows []grid.Row, s shape) int {
	dated := s.kinds[s.key] == cell.Dated
	start := slices.IndexFunc(rows, func(r grid.Row) bool {
		v := l.judge(r.Cells, s)
		return v.fit > 0 && v.foreign == 0 && len(r.Cells) >= s.length &&
			(!dated || l.kindOf(grid.CellAt(r.Cells, s.key), s) == cell.Dated)
	})
	if start < 0 {
		start = slices.IndexFunc(rows, func(r grid.Row) bool { v := l.judge(r.Cells, s); return v.fit > 0 && !v.label })
	}
	if start < 0 {
		return len(rows)
	}
	topmost := slices.IndexFunc(rows, func(r grid.Row) bool { return len(r.Cells) >= s.length })
	for ; start > 0; start-- {
		cells := rows[start-1].Cells
		v := l.judge(cells, s)
		odd := len(cells) != s.length
		labelled := s.key > 0 && cells[0] != "" && (l.Built() && start > 1 || !odd && start-1 > topmost)
		if v.fit == 0 && (v.foreign > 0 || dated || v.missing == 0 && !labelled) ||
			v.label && (dated || odd || start-1 <= topmost) ||
			odd && (v.foreign > 0 && l.Delimiter == grid.Blanks || len(cells) == 1 && start-1 < topmost) {
			break
		}
	}
	named := start > 0 && grid.Filled(rows[start-1].Cells) >= grid.Filled(rows[start].Cells) && !rows[start].Detached
	if !named && !dated && start+1 < len(rows) && namesAreNumbers(rows[start].Cells) && !namesAreNumbers(rows[start+1].Cells) {
		start++
	}
	if start > 0 && start+1 < len(rows) && onlyDashes(rows[start].Cells) &&
		!slices.ContainsFunc(rows[start+1:], func(r grid.Row) bool { return slices.Contains(r.Cells, "-") }) {
		start++ // a row of units that says "none", since no value is missing in that way
	}
	return start
}

func onlyDashes(cells []string) bool {
	return slices.Contains(cells, "-") && !slices.ContainsFunc(cells, func(text string) bool { return text != "" && text != "-" })
}

// namesAreNumbers recognises a header of years, and the ",0,1" that pandas
// writes above columns with no name.
func namesAreNumbers(cells []string) bool {
	cells = cells[:grid.Filled(cells)]
	if len(cells) > 1 && cells[0] == "" && counts(cells[1:], 0, 1) {
		return true
	}
	for i := range cells {
		year, err := strconv.Atoi(cell.Plain(cells[i]))
		if err == nil && year >= 1700 && year <= 2200 && countsYears(cells[i:], year) {
			return true
		}
	}
	return false
}

// countsYears reports whether three cells go up from a year by one, or four go
// down by one or either way by five or ten.
func countsYears(cells []string, first int) bool {
	inSteps := func(step int) bool { return counts(cells[:4], first, step) }
	return len(cells) >= 3 && counts(cells[:3], first, 1) ||
		len(cells) >= 4 && slices.ContainsFunc([]int{-1, 5, -5, 10, -10}, inSteps)
}

// counts reports whether the cells are from, from+step, ...
func counts(cells []string, from, step int) bool {
	for i, text := range cells {
		if cell.Plain(text) != strconv.Itoa(from+i*step) {
			return false
		}
	}
	return true
}

// doubtHead warns where the edge between header and data could lie a line off.
func (l *Layout) doubtHead(above []grid.Row, s shape) {
	if l.Options.First > 0 || l.Bare {
		return
	}
	if len(above) == 0 {
		if len(s.body) > 1 && counts(s.body[0].Cells, 0, 1) && strings.Contains(s.body[1].Cells[0], ".") {
			l.Log.Warn("The first row, %s, is read as data, but it may be the column numbers that pandas writes; "+
				"if so, use %v.", message.Quote(l.Line(l.first)), advice.Lines.With(l.LineNumber(l.first)+1, 0))
		}
		return
	}
	last := above[len(above)-1]
	if onlyDashes(last.Cells) && last.Cells[0] != "" && s.kinds[s.key] != cell.Dated {
		l.Log.Warn(`The "-" on %s is read as a unit; if it is a missing value, use %v.`,
			l.Place(last.At), advice.Lines.With(l.LineNumber(last.At), 0))
	}
	if digits := cell.CountDigits(last.Cells[0]); s.key > 0 && len(above) > 1 && !s.body[0].Detached && len(last.Cells) == s.length &&
		digits > 3 && digits == cell.CountDigits(s.body[0].Cells[0]) { // its label is like those below, as 1950:1 is
		l.Log.Warn("%s on %s is read as a heading; if it is data, correct it.",
			message.Quote(cell.Tidy(l.Line(last.At))), l.Place(last.At))
		return
	}
	if slices.ContainsFunc(s.kinds[min(s.key+1, len(s.kinds)):], cell.Kind.Typed) {
		return
	}
	// With one column of numbers, nothing else shows that a row is data.
	if text := grid.CellAt(last.Cells, s.key); cell.CountDigits(text) > 0 && !s.body[0].Detached && (len(above) > 1 || cell.IsDigit(text[0])) {
		l.Log.Warn("%s on %s is read as a heading; if it is a value, correct it.", message.Quote(text), l.Place(last.At))
	}
}
