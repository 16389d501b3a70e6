// Package vec holds the arithmetic on vectors that gonum lacks, or has no fast
// form of, and the small routines that several engines share.
//
// The loops that take most of a bootstrap's time have a portable form, and AVX2 code
// that stands in for it where the processor allows. The two differ by rounding only.
package vec
