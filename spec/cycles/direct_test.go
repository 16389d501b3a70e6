package cycles

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestTheFilterIsTheCholeskyFactor(t *testing.T) {
	times := []float64{0, 1, 2, 5, 6, 9, 10, 11, 18, 20}
	model := noise{{logMemory: 0.5, logSize: 1, sign: -1}, {logMemory: 3, logSize: -1, sign: 1}}
	n := len(times)
	covariance := mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			sum := when(i == j)
			for _, c := range model {
				phi := c.sign * math.Exp(-1/math.Exp(c.logMemory))
				sum += math.Exp(c.logSize) / (1 - phi*phi) * math.Pow(phi, times[j]-times[i])
			}
			covariance.SetSym(i, j, sum)
		}
	}
	x := made(n, 0, 1, func(t float64) float64 { return t })
	var factor mat.Cholesky
	var lower mat.TriDense
	var want mat.VecDense
	factor.Factorize(covariance)
	factor.LTo(&lower)
	if err := want.SolveVec(&lower, mat.NewVecDense(n, x)); err != nil {
		t.Fatal(err)
	}
	w, twin := make(whitener, n), slices.Clone(x)
	w.set(model, times)
	w.apply(x, twin)
	if !floats.EqualApprox(x, want.RawVector().Data, 1e-10) || !slices.Equal(x, twin) {
		t.Errorf("got %v and %v, want %v", x, twin, want.RawVector().Data)
	}
}

func TestTheScanSkipsNoRunThatMatters(t *testing.T) {
	rng := rand.New(rand.NewPCG(0, 0))
	for range 50 {
		q := make([]float64, fine*400+1)
		for k := range q {
			q[k] = rng.ExpFloat64()
		}
		scan := newScanner(&sampling{count: len(q), first: 2 * fine, last: len(q) - 1}, 1)
		scan.set(q)
		want, none := -2.0, math.Inf(-1)
		scan.each(&none, func(p peak, allowance float64) { want = max(want, scan.rise(p, scan.mean, false)-allowance) })
		if got := scan.worst(-2); got != want {
			t.Fatalf("got %g, want %g", got, want)
		}
	}
}

func TestThinningKeepsPairsAtEveryDistance(t *testing.T) {
	kept := thinned(made(300_000, 0, 0, func(t float64) float64 { return t }))
	if len(kept) > mostFitted || len(kept) < mostFitted/4 {
		t.Fatalf("%d are kept", len(kept))
	}
	for distance := 1.0; distance < 100_000; distance *= 4 {
		if !slices.ContainsFunc(kept, func(at float64) bool {
			i, _ := slices.BinarySearch(kept, at+distance)
			return i < len(kept) && kept[i] < at+2*distance
		}) {
			t.Errorf("no pair is about %g apart", distance)
		}
	}
}
