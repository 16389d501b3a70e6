// Package vec holds the loops that take most of a bootstrap's time and that
// gonum has no fast form of. Each has a portable form here, and AVX2 code that
// stands in for it where the processor allows. The two differ by rounding only.
package vec
