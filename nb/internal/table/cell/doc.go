// Package cell reads one cell of a file: as a number, a date, a time of day, a
// mark for a missing value or the name of a column.
//
// It sees no other cell, so it leaves open what only the column can settle: the
// decimal mark of 1,234, or the order of 01/02/2024.
package cell
