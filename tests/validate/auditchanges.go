package main

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/change"
	"github.com/specnb/specnb/spec/resample"
)

const placeSeries = 150

var auditChanges = audit("Places and sizes of changes", `Each series changes once, somewhere in its middle third.
Its level rises by 2 standard deviations from 10, or its innovations triple or go through 1 − 0.8B, or it
sticks for a tenth of its length and at least 12 values. A claim is that of the nearest change that is found. The spread of a
transient changes all along, so its changes are not counted, and only a change of the right kind is a claim.
Widths are in values, standard deviations, percentage points and dB.`,
	claims{series: placeSeries, try: tryLevel, names: []string{"level: time", "level: one change", "level: its kind",
		"level: difference", "level: percentage"}},
	claims{series: placeSeries, try: trySpread, names: []string{"spread: time", "spread: one change", "spread: its kind"}},
	claims{series: placeSeries, try: tryShape, names: []string{"shape: time", "shape: one change", "shape: its kind",
		"shape: dB in the first band", "shape: nine tenths of that band moved that way"}},
	claims{series: placeSeries / 2, try: tryStuck, names: []string{"stuck: start", "stuck: end"}},
	claims{series: placeSeries, try: trySpectrogram, names: []string{"spectrogram: where it is highest, within 3 dB"}},
)

// nearest is the change that is found nearest to a true one.
type nearest struct {
	change.Change
	from, to int       // its neighbours
	outcomes []outcome // of its time, of the count and of its kind; then silent ones to fill in
}

func middleThird(rng *rand.Rand, n int) int { return n/3 + rng.IntN(n/3) }

func findChanges(ctx context.Context, rng *rand.Rand, k kind, x []float64) (change.Result, error) {
	opts := resample.Options{Resamples: changeResamples, Seed: rng.Uint64(), Workers: 1}
	return change.Find(ctx, k.damage(rng, x), opts)
}

// nearestTo judges the changes against one of that kind. Its Kinds are nil if there is no claim.
func nearestTo(r change.Result, k kind, n, at int, kind change.Kind, claims int) nearest {
	c := nearest{outcomes: slices.Repeat([]outcome{{silent: true}}, claims)}
	found, transient := r.Changes, k.name == "transient"
	for i, f := range found {
		if transient && !slices.Contains(f.Kinds, kind) || c.Kinds != nil && f.At+c.At > 2*at {
			continue
		}
		if c.Change, c.from, c.to = f, 0, n; i > 0 {
			c.from = found[i-1].At
		}
		if i+1 < len(found) {
			c.to = found[i+1].At
		}
	}
	if c.Kinds == nil {
		return c
	}
	c.outcomes[0] = interval(float64(c.Earliest)-0.5, float64(c.Latest)+0.5, float64(at))
	c.outcomes[0] = c.outcomes[0].warnedOf(r.Overall.Advice, advice.Transient)
	if !transient {
		c.outcomes[1], c.outcomes[2] = rightIf(len(found) == 1), rightIf(slices.Equal(c.Kinds, []change.Kind{kind}))
	}
	return c
}

func tryLevel(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	const base, rise = 10, 2
	x, at := k.whole(rng, n), middleThird(rng, n)
	floats.Scale(1/math.Sqrt(k.autocovariances(0)[0]), x)
	floats.AddConst(base, x)
	floats.AddConst(rise, x[at:])
	found, err := findChanges(ctx, rng, k, x)
	c := nearestTo(found, k, n, at, change.Level, 5)
	if s := c.Shift; s != nil {
		c.outcomes[3] = interval(s.Difference.Lower, s.Difference.Upper, rise)
		if s.Percent != nil {
			c.outcomes[4] = interval(s.Percent.Lower, s.Percent.Upper, 100*rise/base)
		}
	}
	return c.outcomes, err
}

// withInnovations returns a series of that kind whose innovations were altered first.
func withInnovations(rng *rand.Rand, k kind, n int, alter func(e []float64)) []float64 {
	e := k.innovations(rng, n)
	alter(e)
	k.innovations = func(*rand.Rand, int) []float64 { return e }
	return k.whole(rng, n)
}

func trySpread(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	at := middleThird(rng, n)
	found, err := findChanges(ctx, rng, k, withInnovations(rng, k, n, func(e []float64) { floats.Scale(3, e[at:]) }))
	return nearestTo(found, k, n, at, change.Spread, 3).outcomes, err
}

func tryShape(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	const theta = 0.8
	var plain []float64
	at := middleThird(rng, n)
	found, err := findChanges(ctx, rng, k, withInnovations(rng, k, n, func(e []float64) {
		plain = slices.Clone(e)
		floats.AddScaled(e[at:], -theta, plain[at-1:n-1])
	}))
	c := nearestTo(found, k, n, at, change.Shape, 5)
	if len(c.Bands) == 0 || c.Bands[0].Upper == 0 {
		return c.outcomes, err
	}
	// Bursts and decay change the power at all frequencies, by as much as they change that of the innovations.
	louder := stat.Variance(plain[c.At:c.to], nil) / stat.Variance(plain[c.from:c.At], nil)
	b, grid := c.Bands[0], make([]float64, 200)
	var before, after, agree float64
	for _, lambda := range floats.Span(grid, max(b.From, 2*math.Pi/float64(min(c.At-c.from, c.to-c.At))), b.To) {
		gain := louder * math.Pow(cmplx.Abs(1-cmplx.Rect(theta, lambda)), 2)
		before, after = before+k.density(lambda), after+gain*k.density(lambda)
		agree += indicator(gain > 1 == (b.Ratio > 1)) / float64(len(grid))
	}
	c.outcomes[3] = interval(10*math.Log10(b.Lower), 10*math.Log10(b.Upper), 10*math.Log10(after/before))
	c.outcomes[3] = c.outcomes[3].warnedOf(found.Overall.Advice, advice.Transient)
	c.outcomes[4] = rightIf(agree >= 0.9).warnedOf(found.Overall.Advice, advice.Transient)
	return c.outcomes, err
}

func tryStuck(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	x, from := k.whole(rng, n), middleThird(rng, n)
	to := from + max(12, n/10)
	for t := from; t < to; t++ {
		x[t] = x[from-1]
	}
	found, err := findChanges(ctx, rng, k, x)
	outcomes := []outcome{{silent: true}, {silent: true}}
	for _, c := range found.Changes {
		if c.After.StdDev == 0 {
			outcomes[0] = interval(float64(c.Earliest)-0.5, float64(c.Latest)+0.5, float64(from))
		} else if c.Before.StdDev == 0 {
			outcomes[1] = interval(float64(c.Earliest)-0.5, float64(c.Latest)+0.5, float64(to))
		}
	}
	return outcomes, err
}

func trySpectrogram(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	s, err := change.Spectrogram(k.series(rng, n), change.SpectrogramOptions{})
	if err != nil {
		return nil, err
	}
	total := make([]float64, len(s.Frequencies))
	for _, density := range s.Density {
		if density != nil {
			floats.Add(total, density)
		}
	}
	top := 0.0
	for _, lambda := range s.Frequencies {
		top = max(top, k.density(lambda))
	}
	return []outcome{rightIf(2*k.density(s.Frequencies[floats.MaxIdx(total)]) > top)}, nil
}
