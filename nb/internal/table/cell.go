package table

import (
	"slices"
	"strings"
)

// kind is what a cell looks like, or most cells of a column.
type kind int

const (
	emptyCell kind = iota
	missingCell
	numberCell
	dateCell
	clockCell
	textCell
)

func (k kind) typed() bool { return k >= numberCell && k <= clockCell }

func (t *Table) kindOf(cell string) kind {
	if cell == "" {
		return emptyCell
	}
	if _, ok := parseNumber(cell); ok {
		return numberCell
	}
	if t.missing(cell) {
		return missingCell
	}
	if _, ok := parseDate(cell); ok {
		return dateCell
	}
	if _, ok := parseClock(cell); ok {
		return clockCell
	}
	return textCell
}

var missingMarks = wordSet("na n/a n.a. n.a <na> nan -nan nat null none nil missing #n/a #nv \\n ? :")

// missing reports whether a cell that is no number marks a missing value.
func (t *Table) missing(cell string) bool {
	return strings.Trim(cell, ".…*-–—") == "" || missingMarks[strings.ToLower(cell)] ||
		slices.ContainsFunc(t.options.Missing, func(mark string) bool { return strings.EqualFold(trim(mark), cell) })
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func countDigits(text string) (n int) {
	for i := range len(text) {
		if isDigit(text[i]) {
			n++
		}
	}
	return n
}

// leadingDigits splits text after the digits it starts with.
func leadingDigits(text string) (digits, rest string) {
	i := 0
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return text[:i], text[i:]
}
