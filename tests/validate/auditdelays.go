package main

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cross"
	"github.com/specnb/specnb/spec/resample"
)

var auditDelays = audit("Delays and coherence",
	"The second series follows or leads the first by 2 to 10 values, seldom a whole number, and with either sign. "+
		"*Clean* is with white noise of 5% in each. *Noisy* adds to the second an unrelated series of the same kind, "+
		"so the coherence is 0.5. *Hissing* adds to it white noise of half its spread. "+
		"*Gradual* is clean, with a first-order lag of 3 values after the delay. "+
		"*Slight* has a lag of 0.3, which may pass for a pure delay: "+
		"the delay is then right if its interval reaches a time from the dead time to the mean lag after it. "+
		"Widths are in values. A band must hold at all its frequencies or lags at once. "+
		"A test with 19 resamples decides whether anything is claimed.",
	cleanDelays, noisyDelays, hissingDelays, gradualDelays, slightDelays, coherentBands, unrelatedPairs)

const (
	delayedPairs = 300
	sensorNoise  = 0.05
	meanLag      = 3.0 // of the gradual response
	slightLag    = 0.3
	coherentTo   = 1.0 // radians
)

// link is how a second series follows from the first.
type link struct {
	delay, sign float64
	lag         float64 // the mean lag of a gradual response; if it is negative, pass the series the other way
}

func drawLink(rng *rand.Rand, lag float64) link {
	side := float64(2*rng.IntN(2) - 1)
	return link{side * (2 + 8*rng.Float64()), float64(2*rng.IntN(2) - 1), side * lag}
}

func (l link) response(lambda float64) complex128 {
	a := l.lag / (1 + l.lag)
	return cmplx.Rect(l.sign*(1-a), -lambda*l.delay) / (1 - cmplx.Rect(a, -lambda))
}

// passed returns a whole series of this kind, and the same after a filter with that response.
func (k kind) passed(rng *rand.Rand, n int, response func(lambda float64) complex128) (x, y []float64) {
	const margin = 32 // keeps out what the transform wraps around
	x = k.whole(rng, n+2*margin)
	transform := fourier.NewFFT(len(x))
	dft := transform.Coefficients(nil, x)
	for j := range dft {
		dft[j] *= response(2*math.Pi*transform.Freq(j)) / complex(float64(len(x)), 0)
	}
	return x[margin : margin+n], transform.Sequence(nil, dft)[margin : margin+n]
}

// sensed adds a sensor's noise, and the kind's gaps.
func (k kind) sensed(rng *rand.Rand, x []float64) []float64 {
	floats.AddScaled(x, sensorNoise*stat.StdDev(x, nil), normals(rng, len(x)))
	return k.damage(rng, x)
}

// beside adds to y an unrelated series that is drawn as its source was.
func (k kind) beside(rng *rand.Rand, y []float64) []float64 {
	other, _ := k.passed(rng, len(y), func(float64) complex128 { return 1 })
	floats.Add(y, other)
	return k.damage(rng, y)
}

func pairOptions(rng *rand.Rand) cross.Options {
	return cross.Options{Options: resample.Options{Resamples: 19, Seed: rng.Uint64(), Workers: 1}}
}

func (o outcome) onlyIf(claimed bool) outcome {
	o.silent = !claimed
	return o
}

// outcomes are those of the interval, and of which series leads and whether they are opposite.
func (l link) outcomes(r cross.CoherenceResult) []outcome {
	direction := rightIf(r.Delay.Value*l.delay > 0 && !(r.Opposite && l.sign > 0))
	return []outcome{
		interval(r.Delay.Lower, r.Delay.Upper, l.delay).onlyIf(r.Rejected()),
		direction.onlyIf(r.Delay.Lower*r.Delay.Upper > 0),
	}
}

// namedLag is the outcome of the lag that [cross.Correlation] gives as a lead.
func (l link) namedLag(ctx context.Context, rng *rand.Rand, x, y []float64) (outcome, error) {
	r, err := cross.Correlation(ctx, x, y, pairOptions(rng))
	return rightIf(math.Abs(float64(r.Lag)-l.delay) < 1).onlyIf(r.Confirmed), err
}

var cleanDelays = claims{
	names: []string{"clean: delay", "clean: which leads, and the sign", "clean: not called gradual or mixed",
		"clean: CrossCorrelation's lead, within 1"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l := drawLink(rng, 0)
		x, y := k.passed(rng, n, l.response)
		x, y = k.sensed(rng, x), k.sensed(rng, y)
		r, err := cross.Coherence(ctx, x, y, pairOptions(rng))
		if err != nil {
			return nil, err
		}
		lag, err := l.namedLag(ctx, rng, x, y)
		return append(l.outcomes(r), rightIf(r.Gradual == 0 && !r.Mixed).onlyIf(r.Rejected()), lag), err
	},
}

var noisyDelays = claims{
	names: []string{"noisy: delay", "noisy: which leads, and the sign", "noisy: phase band (degrees)",
		"noisy: gain band"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l := drawLink(rng, 0)
		x, y := k.passed(rng, n, l.response)
		r, err := cross.Coherence(ctx, k.damage(rng, x), k.beside(rng, y), pairOptions(rng))
		if err != nil {
			return nil, err
		}
		phase, gain := l.bands(r)
		return append(l.outcomes(r), phase, gain), nil
	},
}

var hissingDelays = claims{
	names:  []string{"hissing: delay", "hissing: phase band (degrees)", "hissing: gain band"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l := drawLink(rng, 0)
		x, y := k.passed(rng, n, l.response)
		floats.AddScaled(y, stat.StdDev(y, nil)/2, normals(rng, n))
		r, err := cross.Coherence(ctx, k.damage(rng, x), k.damage(rng, y), pairOptions(rng))
		if err != nil {
			return nil, err
		}
		phase, gain := l.bands(r)
		return []outcome{l.outcomes(r)[0], phase, gain}, nil
	},
}

// bands are the outcomes of those of the phase and the gain.
func (l link) bands(r cross.CoherenceResult) (phase, gain outcome) {
	if len(r.Evidence) == 1 {
		return outcome{silent: true}, outcome{silent: true}
	}
	whole := func(c spec.Curve, off func(y float64, truth complex128) float64) outcome {
		o := outcome{right: 1, width: stat.Mean(c.Upper, nil) - stat.Mean(c.Lower, nil)}
		for j, lambda := range c.X {
			if math.Abs(off(c.Y[j], l.response(lambda))) > c.Upper[j]-c.Y[j] {
				o.right = 0
			}
		}
		return o
	}
	phase = whole(r.Evidence[1].Curves[1], func(y float64, truth complex128) float64 {
		return math.Remainder(y+cmplx.Phase(truth)*180/math.Pi, 360)
	})
	gain = whole(r.Evidence[2].Curves[0], func(y float64, truth complex128) float64 { return y - cmplx.Abs(truth) })
	return phase, gain
}

// lagged tests a clean pair in which the one that follows has that mean lag.
func (k kind) lagged(ctx context.Context, rng *rand.Rand, n int, lag float64) (link, cross.CoherenceResult, error) {
	l := drawLink(rng, lag)
	x, y := k.passed(rng, n, link{math.Abs(l.delay), l.sign, lag}.response)
	if x, y = k.sensed(rng, x), k.sensed(rng, y); l.delay < 0 {
		x, y = y, x
	}
	r, err := cross.Coherence(ctx, x, y, pairOptions(rng))
	return l, r, err
}

var gradualDelays = claims{
	names: []string{"gradual: dead time", "gradual: which leads, and the sign", "gradual: earliest onset",
		"gradual: mean lag, within a third"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l, r, err := k.lagged(ctx, rng, n, meanLag)
		return append(l.outcomes(r), interval(r.Onset.Lower, r.Onset.Upper, l.delay).onlyIf(r.Rejected()),
			rightIf(math.Abs(r.Gradual-l.lag) < meanLag/3).onlyIf(r.Gradual != 0)), err
	},
}

var slightDelays = claims{
	names:  []string{"slight: earliest onset", "slight: delay"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l, r, err := k.lagged(ctx, rng, n, slightLag)
		truth := l.delay
		if r.Gradual == 0 {
			truth = min(max(r.Delay.Value, l.delay+min(l.lag, 0)), l.delay+max(l.lag, 0))
		}
		return []outcome{interval(r.Onset.Lower, r.Onset.Upper, l.delay).onlyIf(r.Rejected()),
			interval(r.Delay.Lower, r.Delay.Upper, truth).onlyIf(r.Rejected())}, err
	},
}

var coherentBands = claims{
	names:  []string{"noisy, and related only under 1 radian: delay", "the same: no coherence is named beyond that"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		l := drawLink(rng, 0)
		x, y := k.passed(rng, n, func(lambda float64) complex128 {
			if lambda > coherentTo {
				return 0
			}
			return l.response(lambda)
		})
		r, err := cross.Coherence(ctx, k.damage(rng, x), k.beside(rng, y), pairOptions(rng))
		if err != nil {
			return nil, err
		}
		threshold, c := r.Evidence[0].Curves[0].Upper[0], r.Evidence[0].Curves[1]
		const lobe = 3 // frequencies, over which a window spreads one
		beyond, _ := slices.BinarySearch(c.X, coherentTo)
		named := rightIf(slices.Max(c.Y[beyond+lobe:]) <= threshold)
		return []outcome{l.outcomes(r)[0], named.onlyIf(r.Rejected() && slices.Max(c.Y) > threshold)}, nil
	},
}

var unrelatedPairs = claims{
	names: []string{"unrelated: coherence under its threshold", "unrelated: no lead",
		"unrelated: CrossCorrelation's band"},
	series: delayedPairs,
	try: func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		x, y := k.series(rng, n), k.series(rng, n)
		r, err := cross.Coherence(ctx, x, y, pairOptions(rng))
		if err != nil {
			return nil, err
		}
		lagged, err := cross.Correlation(ctx, x, y, pairOptions(rng))
		if err != nil {
			return nil, err
		}
		band, observed := lagged.Evidence[0].Curves[0], lagged.Evidence[0].Curves[1]
		inside := true
		for h, c := range observed.Y {
			inside = inside && math.Abs(c) <= band.Upper[h]
		}
		curves := r.Evidence[0].Curves
		return []outcome{rightIf(slices.Max(curves[1].Y) <= curves[0].Upper[0]),
			rightIf(r.Delay.Lower*r.Delay.Upper <= 0), rightIf(inside)}, nil
	},
}
