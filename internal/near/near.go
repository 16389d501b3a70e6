// Package near compares numbers in tests. Every comparison is false if a number
// is NaN, whereas a test that complains when |got − want| > tolerance lets NaN pass.
package near

import (
	"math"
	"slices"
	"testing"
)

// Equal reports whether got is within tolerance of want. Unlike gonum's
// EqualWithinAbs it is false for two infinities, which agree only in having overflowed.
func Equal(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance }

// Relative reports whether got/want is within share of 1.
func Relative(got, want, share float64) bool { return Equal(got/want, 1, share) }

// Between reports whether lo ≤ got ≤ hi.
func Between(got, lo, hi float64) bool { return lo <= got && got <= hi }

// All reports whether the slices have one length and are Equal throughout.
func All(got, want []float64, tolerance float64) bool {
	return slices.EqualFunc(got, want, func(g, w float64) bool { return Equal(g, w, tolerance) })
}

// Check fails the test unless got is within tolerance of want.
func Check(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !Equal(got, want, tolerance) {
		t.Errorf("%s is %.12g, want %.12g ± %g", what, got, want, tolerance)
	}
}

// CheckRelative fails the test unless got is within share·|want| of want.
func CheckRelative(t testing.TB, what string, got, want, share float64) {
	t.Helper()
	Check(t, what, got, want, share*math.Abs(want))
}
