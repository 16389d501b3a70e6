// Package table reads a column of numbers, and the times that go with it, from
// a file as people really save it.
//
// Every format first becomes a grid, and from there a single path leads to a
// table. A table keeps only the text and the offset of each row, and parses a
// column when asked, so memory stays close to the size of the file.
//
// [Parse] joins the packages below, each of which imports only later ones:
//
//	times    the time columns, and the time of each row
//	reshape  series that run along the rows, stacked into a column
//	numeric  a column of numbers
//	layout   titles, header, names, rows and footer
//	format   bytes to a grid: delimited text, JSON, xlsx, WAV, and what packs them
//	grid     text with one row to a line
//	message  refusals, warnings and notes
//	cell     one cell as a number, a date, a missing value or a name
//
// They guess only where a wrong guess cannot pass unnoticed. Anything else is a
// [*spec.Error] that names the place, the cause and the setting of nb.File that
// cures it.
package table
