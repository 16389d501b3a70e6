package fft

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"weak"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// tolerance bounds the norm of an error over the norm of the answer.
const tolerance = 5e-15

// bothWays runs a check on the portable code and, where there is some, on the vector code.
func bothWays(t *testing.T, check func(t *testing.T)) {
	defer func(was bool) { avx2 = was }(avx2)
	if avx2 {
		t.Run("AVX2", check)
	}
	avx2 = false
	t.Run("portable", check)
}

func noise(n int) []float64 {
	rng, x := rand.New(rand.NewPCG(1, uint64(n))), make([]float64, n)
	for i := range x {
		x[i] = rng.NormFloat64()
	}
	return x
}

func definition(x []float64) []complex128 {
	n := len(x)
	circle, z := make([]complex128, n), make([]complex128, n/2+1)
	for j := range circle {
		circle[j] = cmplx.Rect(1, -2*math.Pi*float64(j)/float64(n))
	}
	for k := range z {
		for t, v := range x {
			z[k] += complex(v, 0) * circle[k*t%n]
		}
	}
	return z
}

// sameTransform is false if there is a NaN.
func sameTransform(got, want []complex128, tolerance float64) bool {
	return !cmplxs.HasNaN(got) && cmplxs.Distance(got, want, 2) <= tolerance*cmplxs.Norm(want, 2)
}

func TestTransformsMatchTheDefinition(t *testing.T) {
	lengths := []int{1009, 1023, 1024, 8 * largestRadix, 8 * 257, 3650}
	for n := 1; n <= 400; n++ {
		lengths = append(lengths, n)
	}
	bothWays(t, func(t *testing.T) {
		for _, n := range lengths {
			x := noise(n)
			z := Real(x)
			if !sameTransform(z, definition(x), tolerance) {
				t.Fatalf("n = %d differs from the definition", n)
			}
			if imag(z[0]) != 0 || n%2 == 0 && imag(z[n/2]) != 0 {
				t.Fatalf("n = %d: the coefficient at 0 or π is not real", n)
			}
			if !floats.EqualApprox(InverseReal(z, n), x, 1e-13) || !slices.Equal(x, noise(n)) {
				t.Fatalf("n = %d: the inverse differs, or the input changed", n)
			}
		}
	})
}

// Every shape must be right, and not only those that the costs favour. The scratch
// space starts as NaN, and has a guard after it that must stay as it is.
func TestEveryMethodMatchesTheDefinition(t *testing.T) {
	bothWays(t, func(t *testing.T) {
		for _, n := range []int{1, 2, 3, 11, 64, 7 * 9 * 11, 720, 13 * 13 * 5, 6 * largestRadix} {
			x, methods := noise(n), map[int]method{0: newChirp(n)}
			for rows := 1; rows <= n; rows++ {
				if n%rows == 0 {
					methods[rows] = newDirect(rows, n/rows)
				}
			}
			want := definition(x)
			for rows, m := range methods {
				size, nan, guard := m.size(), quad(slices.Repeat([]float64{math.NaN()}, 8)), quad{9, 9, 9, 9, 9, 9, 9, 9}
				a, b := append(slices.Repeat([]quad{nan}, size), guard), append(slices.Repeat([]quad{nan}, size), guard)
				got := make([]complex128, n/2+1)
				m.apply(got, x, &scratch{a[:size:size], b[:size:size]})
				if !sameTransform(got, want, tolerance) || a[size] != guard || b[size] != guard {
					t.Errorf("n = %d in %d rows (0 is Bluestein's) is wrong, or overran", n, rows)
				}
			}
		}
	})
}

var longLengths = []int{9997, 9998, 9999, 10_000, 3 * 5 * 7 * 11 * 13 * 17, 100_000, 1 << 20}

func TestLongTransformsMatchGonum(t *testing.T) {
	for _, n := range longLengths {
		x := noise(n)
		want := fourier.NewFFT(n).Coefficients(nil, x)
		bothWays(t, func(t *testing.T) {
			// gonum's own error grows with the largest factor.
			if !sameTransform(Real(x), want, 1e-9) {
				t.Errorf("n = %d differs", n)
			}
		})
	}
}

func TestTheTwoFormsDifferByRounding(t *testing.T) {
	if !avx2 {
		t.Skip("there is only the portable form")
	}
	for _, n := range longLengths {
		var forms [][]complex128
		bothWays(t, func(*testing.T) { forms = append(forms, Real(noise(n))) })
		if !sameTransform(forms[0], forms[1], tolerance) {
			t.Errorf("n = %d differs", n)
		}
	}
}

func TestALongSeriesFindsItsLine(t *testing.T) {
	const line = 3141
	for _, n := range append([]int{100_003}, longLengths...) {
		x, want := make([]float64, n), make([]complex128, n/2+1)
		for i := range x {
			x[i] = math.Cos(2 * math.Pi * float64(int64(i)*line%int64(n)) / float64(n))
		}
		if want[line] = complex(float64(n)/2, 0); !sameTransform(Real(x), want, tolerance) {
			t.Errorf("n = %d is off", n)
		}
	}
}

func TestRepeatedIsRealAndDoesNotAllocate(t *testing.T) {
	bothWays(t, func(t *testing.T) {
		for _, n := range []int{12, 255, 370, longestKept + 3, 40_000} { // the fourth is prime
			transform, x := Repeated(n), noise(n)
			transform(slices.Repeat([]float64{math.NaN()}, n))
			if !slices.Equal(transform(x), Real(x)) {
				t.Errorf("n = %d differs after another series", n)
			}
			if count := testing.AllocsPerRun(5, func() { transform(x) }); count != 0 {
				t.Errorf("n = %d allocates %v times", n, count)
			}
		}
	})
}

func TestGoroutinesShareMoreLengthsThanAreKept(t *testing.T) {
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for n := 100; n < 100+2*mostKept; n++ {
				x := noise(n)
				if z := Real(x); !sameTransform(z, definition(x), tolerance) || !slices.Equal(Repeated(n)(x), z) {
					t.Errorf("n = %d differs", n)
				}
			}
		})
	}
	wg.Wait()
	if len(kept.recent) > mostKept {
		t.Errorf("%d plans are kept", len(kept.recent))
	}
}

func TestALongPlanLastsOnlyWhileItIsUsed(t *testing.T) {
	var ps plans
	short, idle, used := weak.Make(ps.get(longestKept)), weak.Make(ps.get(2*longestKept)), ps.get(3*longestKept)
	runtime.GC()
	if short.Value() == nil || idle.Value() != nil || ps.get(3*longestKept) != used {
		t.Error("the short plan or the used one is gone, or the idle one is not")
	}
	if ps.get(2*longestKept).method == nil {
		t.Error("a plan that was dropped is not made again")
	}
}

func TestFastLength(t *testing.T) {
	for n, want := range map[int]int{1: 2, 7: 8, 13: 16, 25: 30, 1000: 1000, 9997: 10_000} {
		if got := FastLength(n); got != want {
			t.Errorf("FastLength(%d) = %d, want %d", n, got, want)
		}
	}
}
