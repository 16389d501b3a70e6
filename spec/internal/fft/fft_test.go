package fft

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestTransformsMatchTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	// Primes and their multiples on both sides of largestDirectFactor; twice, so that a kept plan is used.
	for _, n := range []int{1, 2, 3, 8, 97, 101, 202, 370, 1009, 1024, 101, 202} {
		x := make([]float64, n)
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		z, repeated := Real(x), Repeated(n)
		repeated(make([]float64, n))
		if back := InverseReal(z, n); !floats.EqualApprox(back, x, 1e-12) || !slices.Equal(repeated(x), z) {
			t.Fatalf("n = %d: the inverse or a repeated transform differs", n)
		}
		for k, got := range z {
			var want complex128
			for i, v := range x {
				want += cmplx.Rect(v, -2*math.Pi*float64(k*i%n)/float64(n))
			}
			if cmplx.Abs(got-want) > 1e-10 {
				t.Fatalf("n = %d differs from the definition at k = %d", n, k)
			}
		}
	}
}

func TestALongPrimeLengthFindsItsLine(t *testing.T) {
	const n, line = 100_003, 31_415
	x := make([]float64, n)
	for i := range x {
		x[i] = math.Cos(2 * math.Pi * float64(i*line%n) / n)
	}
	for k, d := range Real(x) {
		if k == line {
			d -= n / 2.0
		}
		if cmplx.Abs(d) > 1e-8 {
			t.Fatalf("coefficient %d is off by %g", k, d)
		}
	}
}

func TestRepeatedIsReal(t *testing.T) {
	for _, n := range []int{12, longestKept + 3, 40000} { // the second is prime
		transform, x := Repeated(n), make([]float64, n)
		for round := range 2 {
			x[1+round] = 1
			got := transform(x)
			for k, want := range Real(x) {
				if got[k] != want {
					t.Fatalf("length %d, round %d: coefficient %d is %v, want %v", n, round, k, got[k], want)
				}
			}
		}
	}
}
