// Package table reads a column of numbers, and the times that go with it, from
// a file as people really save it.
//
// Every format first becomes a grid: text with one row to a line. Delimited
// text is one already; JSON and xlsx are rewritten as one. From there a single
// path finds the rows of data between titles and footers, the names of the
// columns and the time column. A table keeps only the text and the offset of
// each row, and parses a column when asked, so memory stays close to the size
// of the file.
//
// The package guesses only where a wrong guess cannot pass unnoticed. Anything
// else is a [*spec.Error] that names the place, the cause and the setting of
// nb.File that cures it.
package table
