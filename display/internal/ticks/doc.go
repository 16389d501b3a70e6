// Package ticks chooses round values to mark on an axis, and their labels.
//
// Each function takes a finite range with lo < hi and the number n ≥ 1 of
// intervals that would look best.
package ticks
