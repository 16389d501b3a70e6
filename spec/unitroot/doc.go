// Package unitroot tests whether the level of a series wanders, as a random
// walk's does, so that it needs differencing.
//
// [ADF] takes a unit root for its hypothesis, and [KPSS] takes a steady level.
// The case is clear when one of them rejects and the other does not.
package unitroot
