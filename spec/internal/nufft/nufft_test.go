package nufft

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// sample returns noise at times of both signs, in no order.
func sample(n int, whole bool) (times, x []float64) {
	rng := rand.New(rand.NewPCG(1, uint64(n)))
	for range n {
		t := 1.3 * float64(n) * (rng.Float64() - 0.2)
		if whole {
			t = math.Round(t)
		}
		times, x = append(times, t), append(x, rng.NormFloat64())
	}
	return times, x
}

func TestAgainstTheDirectSum(t *testing.T) {
	for _, c := range []struct {
		n, count int
		step     float64
		whole    bool
	}{
		{1, 1, 0.3, false}, {5, 2, 1, false}, {300, 700, 0.004, false}, {300, 40, 0.31, false}, {300, 200, 0.01, true},
		{300, 200, 2 * math.Pi / 400, true}, {300, 900, 2 * math.Pi / 401, true}, {300, 200, 2 * math.Pi / 400, false},
	} {
		times, x := sample(c.n, c.whole)
		for _, tolerance := range []float64{Fine, 1e-6, Coarse} {
			transform := New(times, c.step, c.count, tolerance).Repeated()
			transform(times) // must leave nothing behind
			got, worst := transform(x), 0.0
			for k := range c.count {
				var want complex128
				for i, v := range x {
					want += cmplx.Rect(v, -float64(k)*c.step*times[i])
				}
				worst = max(worst, cmplx.Abs(got[k]-want)/floats.Norm(x, 2))
			}
			if len(got) != c.count || !(worst < 10*tolerance) {
				t.Errorf("%+v at %g: %d sums, off by %g", c, tolerance, len(got), worst)
			}
		}
	}
}

func TestRepeatedAllocatesNothing(t *testing.T) {
	times, x := sample(500, false)
	transform := New(times, 0.002, 1000, Coarse).Repeated()
	if n := testing.AllocsPerRun(5, func() { transform(x) }); n > 0 {
		t.Errorf("%g allocations", n)
	}
}

func BenchmarkRepeated(b *testing.B) {
	for _, n := range []int{256, 100_000} {
		for _, tolerance := range []float64{Fine, Coarse} {
			b.Run(fmt.Sprint(n, tolerance), func(b *testing.B) {
				times, x := sample(n, false)
				transform := New(times, 1/float64(n), 2*n, tolerance).Repeated()
				for b.Loop() {
					transform(x)
				}
			})
		}
	}
}
