package near

import (
	"math"
	"testing"
)

// witness notes a failure in place of reporting it.
type witness struct {
	testing.TB
	failed bool
}

func (w *witness) Errorf(string, ...any) { w.failed = true }

func TestOnlyCloseFiniteNumbersPass(t *testing.T) {
	passes := func(check func(testing.TB, string, float64, float64, float64), got, want, tolerance float64) bool {
		w := &witness{TB: t}
		check(w, "x", got, want, tolerance)
		return !w.failed
	}
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		got, want float64
		close     bool
	}{
		{4, 4, true}, {5, 4, true}, {3, 4, true}, {-5, -4, true}, {5.1, 4, false}, {2.9, 4, false},
		{nan, 4, false}, {4, nan, false}, {nan, nan, false}, {inf, 4, false}, {inf, inf, false},
	} {
		for name, close := range map[string]bool{
			"Equal":         Equal(c.got, c.want, 1),
			"Relative":      Relative(c.got, c.want, 0.25),
			"All":           All([]float64{0, c.got}, []float64{0, c.want}, 1),
			"Between":       Between(c.got-c.want, -1, 1),
			"Check":         passes(Check, c.got, c.want, 1),
			"CheckRelative": passes(CheckRelative, c.got, c.want, 0.25),
		} {
			if close != c.close {
				t.Errorf("%s of %g and %g is %t", name, c.got, c.want, close)
			}
		}
	}
	if All([]float64{1}, []float64{1, 1}, 1) {
		t.Error("slices of two lengths are close")
	}
}
