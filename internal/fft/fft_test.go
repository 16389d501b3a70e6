package fft

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func TestTransformsMatchTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	// Primes and their multiples on both sides of largestDirectFactor; twice, so that a kept plan is used.
	for _, n := range []int{1, 2, 3, 8, 97, 101, 202, 370, 1009, 1024, 101, 202} {
		x, z := make([]float64, n), make([]complex128, n)
		for i := range x {
			x[i] = rng.NormFloat64()
			z[i] = complex(x[i], rng.NormFloat64())
		}
		half, full := Real(x), Forward(z)
		back := Inverse(full)
		for k := range n {
			var wantHalf, wantFull complex128
			for i := range n {
				turn := cmplx.Rect(1, -2*math.Pi*float64(k*i%n)/float64(n))
				wantHalf, wantFull = wantHalf+complex(x[i], 0)*turn, wantFull+z[i]*turn
			}
			if cmplx.Abs(full[k]-wantFull) > 1e-10 || cmplx.Abs(back[k]-z[k]) > 1e-12 || k <= n/2 && cmplx.Abs(half[k]-wantHalf) > 1e-10 {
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
