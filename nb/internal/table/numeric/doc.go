// Package numeric reads a column of numbers. It settles what one cell leaves
// open: the decimal mark, the unit, and which numbers stand for missing values.
package numeric
