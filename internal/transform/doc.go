// Package transform holds the arithmetic behind the steps of a series, on plain slices, and
// what a replicate must go through to match them. Its functions return new slices unless they say otherwise.
package transform
