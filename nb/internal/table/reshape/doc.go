// Package reshape reads series that run along the rows of a table: a year in
// each row with a column for each month, a column for each year, or values
// wrapped over lines.
//
// [Find] recognises them from the head. [Plan.Stack] then writes a grid with a
// row for each value, which is read like any long file.
package reshape
