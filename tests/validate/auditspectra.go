package main

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/ratio"
)

var auditSpectra = audit("Bands of a spectrum", `A band holds at each frequency on its own. The first row of an estimate is the share of all its frequencies, and the
second is the one frequency at which the true spectrum is highest. Widths are in dB. Under bursts the truth is the
spectrum of the process, and for a transient its mean over the series. The sinusoid has the height that gives it 30 times
the noise's ordinate, and counts as right if the F test's strongest line lies within half a Fourier spacing of it.`,
	densityClaims("kernel", true, func(x []float64) (spec.Spectrum, error) {
		if floats.HasNaN(x) {
			times := floats.Span(make([]float64, len(x)), 0, float64(len(x)-1))
			return spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
		}
		return spec.Smooth(x, spec.SmoothOptions{})
	}),
	densityClaims("Welch", false, func(x []float64) (spec.Spectrum, error) { return byWelch(nil, x) }),
	densityClaims("Multitaper", false, func(x []float64) (spec.Spectrum, error) { return byMultitaper(nil, x) }),
	densityClaims("LocalLikelihood", false, func(x []float64) (spec.Spectrum, error) {
		return glr.Smooth(x, spec.SmoothOptions{})
	}),
	densityClaims("SmoothLogs", false, func(x []float64) (spec.Spectrum, error) {
		return ratio.LogSmooth(x, spec.SmoothOptions{})
	}),
	claims{names: []string{"FTest: where the sinusoid is"}, series: 500, try: tryFTest},
)

func densityClaims(name string, takesGaps bool, estimate func([]float64) (spec.Spectrum, error)) claims {
	try := func(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		if k.gapped && !takesGaps {
			return nil, nil
		}
		s, err := estimate(k.series(rng, n))
		var all, top outcome
		var highest float64
		for j, lambda := range s.Frequencies {
			f := k.density(lambda)
			o := interval(10*math.Log10(s.Lower[j]), 10*math.Log10(s.Upper[j]), 10*math.Log10(f))
			all.right += o.right / float64(len(s.Frequencies))
			all.width += o.width / float64(len(s.Frequencies))
			if f > highest {
				top, highest = o, f
			}
		}
		return []outcome{all, top}, err
	}
	return claims{names: []string{name + ": the band", name + ": at the top"}, series: 1000, try: try}
}

func tryFTest(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	if k.gapped {
		return nil, nil
	}
	x, lambda, phase := k.series(rng, n), 1.2+1.4*rng.Float64(), 2*math.Pi*rng.Float64()
	amplitude := math.Sqrt(30 * 8 * math.Pi * k.density(lambda) / float64(n))
	for t := range x {
		x[t] += amplitude * math.Cos(lambda*float64(t)+phase)
	}
	r, err := spec.FTest(x, spec.MultitaperOptions{})
	if err != nil || !r.Rejected() {
		return []outcome{{silent: true}}, err
	}
	lines := r.Evidence[0].Curves[2]
	return []outcome{rightIf(math.Abs(lines.X[floats.MaxIdx(lines.Y)]-lambda) <= math.Pi/float64(n))}, nil
}
