// Package grid is the one form that every format takes: text with one row to a
// line. Delimited text is a grid as it stands, and a [Builder] writes any other
// format as one.
//
// A row is split into cells each time it is read, so memory stays close to the
// size of the file.
package grid
