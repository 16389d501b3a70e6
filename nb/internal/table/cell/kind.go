package cell

import (
	"slices"
	"strings"
)

// Kind is what a cell looks like, or most cells of a column.
type Kind int

// The kinds of a cell.
const (
	Empty   Kind = iota
	Missing      // a mark for a missing value
	Numeric
	Dated // a date, perhaps with a time of day
	Timed // a time of day alone, or a duration
	Text
)

// Typed reports whether the kind is a number, a date or a time of day.
func (k Kind) Typed() bool { return k >= Numeric && k <= Timed }

// Marks are the user's marks for a missing value, beyond the usual ones.
type Marks []string

// KindOf tells what a cell looks like.
func (m Marks) KindOf(cell string) Kind {
	if cell == "" {
		return Empty
	}
	if _, ok := ParseNumber(cell); ok {
		return Numeric
	}
	if m.Missing(cell) {
		return Missing
	}
	if _, ok := ParseDate(cell); ok {
		return Dated
	}
	if _, ok := ParseDuration(cell); ok {
		return Timed
	}
	return Text
}

var missingMarks = wordSet("na n/a n.a. n.a <na> nan -nan nat null none nil missing \\n ? :" +
	" #n/a #nv #n/d #n/b #i/t #н/д #yok #saknas! #puuttuu! #hiányzik") // a spreadsheet's #N/A, in its languages

// SheetError reports whether a cell is a spreadsheet's error in any language,
// such as #DIV/0!, #¿NOMBRE? or #N/D.
func SheetError(cell string) bool {
	return len(cell) > 2 && len(cell) < 30 && cell[0] == '#' && (missingMarks[strings.ToLower(cell)] ||
		strings.IndexByte("!?", cell[len(cell)-1]) >= 0 && cell == strings.ToUpper(cell) && cell != strings.ToLower(cell) && !strings.Contains(cell, " "))
}

// Missing reports whether a cell that is no number marks a missing value.
func (m Marks) Missing(cell string) bool {
	return strings.Trim(cell, ".…*-–—") == "" || missingMarks[strings.ToLower(cell)] ||
		slices.ContainsFunc(m, func(mark string) bool { return strings.EqualFold(Trim(mark), cell) })
}
