package memory

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/poly"
)

func TestLongMemoryIsToldFromShort(t *testing.T) {
	const n, runs = 600, 40
	fractional := []float64{0.4} // the AR weights of d = 0.4
	for j := 1.0; j < n; j++ {
		fractional = append(fractional, fractional[len(fractional)-1]*(j-0.4)/(j+1))
	}
	for name, c := range map[string]struct {
		ar          []float64
		slope       float64
		least, most int
	}{
		"d = 0.4":     {ar: fractional, least: 36, most: runs},
		"white":       {},
		"AR(1) 0.4":   {ar: []float64{0.4}, most: 3},
		"AR(1) 0.95":  {ar: []float64{0.95}, most: 3},
		"random walk": {ar: []float64{1}, most: 3},
		"a line":      {slope: 0.004, most: 3},
	} {
		rng, count := rand.New(rand.NewPCG(1, 2)), 0
		for range runs {
			x := make([]float64, 2*n)
			for i := range x {
				x[i] = rng.NormFloat64() + c.slope*float64(i)
			}
			poly.Filter(x, c.ar, nil)
			if d, found := Find(x[n:]); found {
				if count++; c.least > 0 && !near.Equal(d, 0.4, 0.16) {
					t.Errorf("%s: d is %g", name, d)
				}
			}
		}
		if count < c.least || count > c.most {
			t.Errorf("%s: found in %d of %d", name, count, runs)
		}
	}
}

func TestFormulasHaveNoMemory(t *testing.T) {
	for i, formula := range []func(float64) float64{math.Sin, math.Abs, math.Log, func(float64) float64 { return 1 }} {
		x := make([]float64, 200)
		for t := range x {
			x[t] = formula(float64(t))
		}
		if d, found := Find(x); found {
			t.Errorf("formula %d has d = %g", i, d)
		}
	}
}

func TestTheVarianceOfAMeanIsThatOfFractionalNoise(t *testing.T) {
	const n, d = 500, 0.3
	gamma := math.Gamma(1-2*d) / math.Pow(math.Gamma(1-d), 2)
	want := gamma / n
	for h := 1.0; h < n; h++ {
		gamma *= (h - 1 + d) / (h - d)
		want += 2 * (1 - h/n) * gamma / n
	}
	near.CheckRelative(t, "the variance", account{d: d, level: 1 / (2 * math.Pi)}.varianceOfMean(n), want, 1e-3)
}
