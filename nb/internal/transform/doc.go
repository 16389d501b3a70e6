// Package transform holds the arithmetic behind the transforms of a series.
// Its functions return new slices.
package transform
