// Package layout finds the table in a grid: the rows of data between titles and
// footers, and the names of the columns.
//
// It takes two steps. [New] reads the head, which is enough to choose the time
// columns. [Layout.IndexRows] then finds the footer and every row.
package layout
