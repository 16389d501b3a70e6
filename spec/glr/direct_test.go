package glr

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// The formulas of the paper, with no shortcut. Widths count ordinates.

func kernelWeights(n, centre int, width float64) (u, weights []float64) {
	for k := range n {
		u = append(u, float64(k-centre)/width)
		weights = append(weights, 0.75*max(0, 1-u[k]*u[k]))
	}
	return u, weights
}

// directLikelihood maximises (2.4) by bisection on its slope.
func directLikelihood(ordinates []float64, width float64) []float64 {
	fitted := make([]float64, len(ordinates))
	for j := range fitted {
		u, weights := kernelWeights(len(ordinates), j, width)
		lo, hi := -200.0, 200.0
		for range 50 {
			b := (lo + hi) / 2
			var level, moment float64
			for k, w := range weights {
				if w > 0 {
					term := w * ordinates[k] * math.Exp(-b*u[k])
					level, moment = level+term, moment+term*u[k]
				}
			}
			if fitted[j] = math.Log(level / floats.Sum(weights)); moment/level > stat.Mean(u, weights) {
				lo = b
			} else {
				hi = b
			}
		}
	}
	return fitted
}

func directSquares(y []float64, width float64) []float64 {
	fitted := make([]float64, len(y))
	for j := range fitted {
		u, weights := kernelWeights(len(y), j, width)
		fitted[j], _ = stat.LinearRegression(u, y, weights, false)
	}
	return fitted
}

func directStatistic(ordinates, density []float64, width float64, opts Options) float64 {
	n := len(ordinates)
	ratios := floats.DivTo(make([]float64, n), ordinates, density)
	data, null := ratios, make([]float64, n)
	if opts.Uncorrected {
		data = ordinates
		copy(null, density)
		logs(null)
	}
	if opts.LeastSquares {
		y := append([]float64(nil), data...)
		logs(y)
		floats.AddConst(stat.Mean(y, nil)-stat.Mean(null, nil), null)
		return float64(n) * math.Log(floats.Distance(y, null, 2)/floats.Distance(y, directSquares(y, width), 2))
	}
	floats.AddConst(math.Log(stat.Mean(ratios, nil)), null)
	var sum float64
	for k, m := range directLikelihood(data, width) {
		sum += data[k]*math.Exp(-null[k]) + null[k] - data[k]*math.Exp(-m) - m
	}
	return sum
}

func directPeriodogram(x []float64) []float64 {
	ordinates := make([]float64, (len(x)-1)/2)
	for k := range ordinates {
		var re, im float64
		for t, v := range x {
			sin, cos := math.Sincos(2 * math.Pi * float64((k+1)*t) / float64(len(x)))
			re, im = re+v*cos, im+v*sin
		}
		ordinates[k] = (re*re + im*im) / (2 * math.Pi * float64(len(x)))
	}
	return ordinates
}

var variants = map[string]Options{
	"corrected": {}, "uncorrected": {Uncorrected: true},
	"least squares": {LeastSquares: true}, "uncorrected least squares": {LeastSquares: true, Uncorrected: true},
}

// drawn returns exponential ordinates around an uneven spectrum, and that spectrum.
func drawn(n int, seed uint64) (ordinates, density []float64) {
	ordinates, density = make([]float64, n), make([]float64, n)
	for k := range density {
		density[k] = math.Exp(2 * math.Cos(5*float64(k)/float64(n)))
	}
	resample.Ordinates{Density: density}.Draw(resample.NewStream(seed, 0), ordinates)
	return ordinates, density
}

func measured(ordinates, density []float64, width, resolution, tolerance float64, opts Options) float64 {
	n := len(ordinates)
	w, out := newWindow(width*2*math.Pi/float64(2*n+1), n, 2*n+1, resolution), make([]float64, 2)
	newStatistic([]*window{w}, n, opts, tolerance).measure(out, ordinates, density)
	return out[0]
}

func TestStatisticsMatchTheirFormulas(t *testing.T) {
	for name, opts := range variants {
		for i, c := range []struct {
			n     int
			width float64
		}{{7, 2.01}, {7, 7.5}, {55, 3}, {55, 4.1}, {60, 59.5}, {249, 18.3}} {
			ordinates, density := drawn(c.n, uint64(i))
			want := directStatistic(ordinates, density, c.width, opts)
			for tolerance, within := range map[float64]float64{exact: 1e-8, quick: 1e-3} {
				if got := measured(ordinates, density, c.width, fine, tolerance, opts); !(math.Abs(got-want) < within) {
					t.Errorf("%s, %+v, tolerance %g: got %.10f, want %.10f", name, c, tolerance, got, want)
				}
			}
		}
	}
}

func TestBinningMovesTheStatisticLittle(t *testing.T) {
	const n, width = 500, 70
	// In standard deviations of the null distribution.
	spread := math.Sqrt(2 * 0.2127 * n / width)
	for name, opts := range variants {
		ordinates, density := drawn(n, 1)
		want := directStatistic(ordinates, density, width, opts)
		for resolution, within := range map[float64]float64{fine: 0.05, coarse: 0.3} {
			if got := measured(ordinates, density, width, resolution, quick, opts); !(math.Abs(got-want) < within*spread) {
				t.Errorf("%s, %g bins: got %.4f, want %.4f", name, resolution, got, want)
			}
		}
	}
}

func TestLocalFitSurvivesSpikesAndZeros(t *testing.T) {
	for _, width := range []float64{2.5, 6, 25} {
		for _, spikes := range [][]int{{0}, {1}, {3}, {20}, {39}, {10, 11}, {5, 30}} {
			ordinates := make([]float64, 40)
			for _, k := range spikes {
				ordinates[k] = 1
			}
			normalize(ordinates)
			w := newWindow(width*2*math.Pi/81, 40, 81, fine)
			y, got := w.newRow(), make([]float64, 40)
			copy(y.values, ordinates)
			w.likelihood(got, y, exact)
			logs(got)
			if want := directLikelihood(ordinates, width); !floats.EqualApprox(got, want, 1e-7) {
				t.Errorf("width %g, spikes at %v:\n got %.4f\nwant %.4f", width, spikes, got, want)
			}
		}
	}
}

func TestSpectrumMatchesItsFormula(t *testing.T) {
	x := simulated(t, []float64{0.6}, nil, 150, 1)
	fit := fitted(t, x, model.ARMA(1, 1))
	ordinates := directPeriodogram(x)
	refitter, err := fit.Refitter(len(ordinates))
	if err != nil {
		t.Fatal(err)
	}
	refit, err := refitter.Refit(ordinates)
	if err != nil {
		t.Fatal(err)
	}
	for name, opts := range variants {
		opts.Bandwidth, opts.Resamples = 0.4, 19
		r, err := Spectrum(t.Context(), fit, opts)
		if want := directStatistic(ordinates, refit.Density, 0.4*150/(2*math.Pi), opts); err != nil || !(math.Abs(r.Statistic-want) < 1e-7) {
			t.Errorf("%s: got %v, %v; want %v", name, r.Statistic, err, want)
		}
	}
}

func TestSmoothMatchesItsFormula(t *testing.T) {
	for _, c := range []struct {
		length int
		within float64 // in the log density
	}{{120, 1e-9}, {1000, 0.01}} { // the second is binned
		x := simulated(t, []float64{0.7}, nil, c.length, 2)
		raw, _ := spec.Periodogram(x, 0)
		s, err := Smooth(x, spec.SmoothOptions{Bandwidth: 0.5})
		if err != nil {
			t.Fatal(err)
		}
		logs(s.Density)
		if want := directLikelihood(raw.Density, 0.5/raw.Frequencies[0]); !near.All(s.Density, want, c.within) {
			t.Errorf("%d values: the log densities differ by more than %g", c.length, c.within)
		}
	}
}

func TestLimitMatchesItsIntegrals(t *testing.T) {
	const step, bandwidth = 0.002, 0.3
	k := func(u float64) float64 { return 0.75 * max(0, 1-u*u) }
	var squares, spread float64
	for u := -2.0; u < 2; u += step {
		var convolved float64
		for v := -1.0; v < 1; v += step {
			convolved += k(v) * k(u-v) * step
		}
		squares, spread = squares+k(u)*k(u)*step, spread+math.Pow(k(u)-convolved/2, 2)*step
	}
	d := limit(bandwidth)
	got, want := []float64{d.Scale * d.DF, 2 * d.Scale * d.Scale * d.DF}, []float64{math.Pi / bandwidth * (k(0) - squares/2), 2 * math.Pi / bandwidth * spread}
	if !floats.EqualApprox(got, want, 1e-4) {
		t.Errorf("the mean and variance are %v, want %v", got, want)
	}
}

func TestLeakageMatchesItsFormula(t *testing.T) {
	const length, phi = 64, 0.8
	got, err := leakage(fitted(t, simulated(t, nil, nil, length, 1), model.GivenARMA([]float64{0, -phi}, nil)), length)
	var ratios []float64
	for _, lambda := range spec.Frequencies(2 * length) {
		expected := 1.0
		for u := 2.0; u < length; u += 2 {
			expected += 2 * (1 - u/length) * math.Pow(-phi, u/2) * math.Cos(u*lambda)
		}
		ratios = append(ratios, math.Log(expected*(1+phi*phi+2*phi*math.Cos(2*lambda))))
	}
	if want := stat.Variance(ratios, nil) / 2; err != nil || !(math.Abs(got/want-1) < 0.01) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
