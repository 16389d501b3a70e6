package main

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/resample"
)

var auditCycles = audit("Periods", `A sinusoid is added to each kind, with a period from 4 values to a sixth of the
series, at 15 to 150 times the height of the noise's periodogram there. Its rows are of the series in which it is
listed as a strict cycle, within one turn over the series. The width of a period's interval is in such turns, and that
of an amplitude's is a share of it. A share has no interval, and is right if the amplitude's implies it; a peak is
right within an eighth of a period. Three recordings have a third of the values each, a phase each, and outages of a
hundred times their length.

A rhythm is AR(2) with the roots 0.94·exp(±2πi/9.4), on innovations of that kind, and 30 times as high as the noise;
the peaked kind is its own. It is right if the interval of the cycle nearest to it, strict or broad, holds the top of
its spectrum, and the width is a share of the period. The folded figure has no band.

The last rows try again, on new series, the kinds on which few cycles are listed, and leave the other cells empty.`,
	claims{names: []string{"period of a strict cycle", "its amplitude", "its share", "the time of its peak"},
		series: 500, try: toneTrial{recordings: 1}.try},
	claims{names: []string{"amplitude at a period named"}, series: 300, try: toneTrial{recordings: 1, named: true}.try},
	claims{names: []string{"period in three recordings", "amplitude in them"}, series: 300,
		try: toneTrial{recordings: 3}.try},
	claims{names: []string{"period of a rhythm"}, series: 400, try: tryRhythm},
	claims{names: []string{"period in three recordings, again", "amplitude in them, again"}, series: 4000,
		lengths: []int{256}, try: onlyOn(toneTrial{recordings: 3}.try, "peaked", "transient")},
	claims{names: []string{"period of a rhythm, again"}, series: 1500, lengths: []int{256},
		try: onlyOn(tryRhythm, "smooth")},
)

type cycleTrial = func(context.Context, *rand.Rand, kind, int) ([]outcome, error)

// onlyOn makes a trial pass over all kinds but those named.
func onlyOn(try cycleTrial, names ...string) cycleTrial {
	return func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		if !slices.Contains(names, k.name) {
			return nil, nil
		}
		return try(ctx, rng, k, n)
	}
}

// cycleSearch has the fewest replicates that resolve the level well. They decide what is listed, and no interval.
func cycleSearch(rng *rand.Rand) cycles.Options {
	return cycles.Options{Options: resample.Options{Resamples: 39, Workers: 1, Seed: rng.Uint64()}}
}

// toneTrial is a sinusoid in noise.
type toneTrial struct {
	recordings int
	named      bool
}

func (trial toneTrial) try(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	spread := func(least, most float64) float64 { return least * math.Pow(most/least, rng.Float64()) }
	each := n / trial.recordings
	period := spread(4, max(float64(each)/6, 4))
	lambda := 2 * math.Pi / period
	amplitude := math.Sqrt(spread(15, 150) * 8 * math.Pi * k.density(lambda) / float64(each))

	opts := cycleSearch(rng)
	var x, tone []float64
	var peak float64
	for r := range trial.recordings {
		if peak = period * rng.Float64(); r > 0 {
			opts.Restarts = append(opts.Restarts, len(x))
		}
		for t, e := range k.series(rng, each) {
			wave := amplitude * math.Cos(lambda*(float64(t)-peak))
			x, tone, opts.Times = append(x, e+wave), append(tone, wave), append(opts.Times, float64(101*each*r+t))
		}
	}
	if trial.named {
		opts.Period = period
	}
	found, err := cycles.Find(ctx, x, opts)
	turns := func(period float64) float64 { return float64(each) / period }
	all := slices.Repeat([]outcome{{silent: true}}, 4)
	for _, c := range found.Cycles {
		if !c.Strict || math.Abs(turns(c.Period.Value)-turns(period)) > 1 {
			continue
		}
		implied := c.Amplitude.Value * math.Sqrt(shareOf(tone, x, opts.Times)/c.Share)
		all = []outcome{
			interval(turns(c.Period.Upper), turns(c.Period.Lower), turns(period)),
			interval(c.Amplitude.Lower/amplitude, c.Amplitude.Upper/amplitude, 1),
			rightIf(c.Amplitude.Lower <= implied && implied <= c.Amplitude.Upper),
			rightIf(math.Abs(math.Remainder(c.PeakTime-peak, period)) <= period/8),
		}
	}
	switch {
	case trial.named:
		return all[1:2], err
	case trial.recordings > 1:
		return all[:2], err
	}
	return all, err
}

// shareOf is the variance of a part over that of the whole about its straight line, where the whole has values.
func shareOf(part, whole, times []float64) float64 {
	present := make([]float64, len(whole))
	whole = slices.Clone(whole)
	for t, v := range whole {
		if present[t] = 1; math.IsNaN(v) {
			present[t], whole[t] = 0, 0
		}
	}
	level, slope := stat.LinearRegression(times, whole, present, false)
	for t := range whole {
		whole[t] -= level + slope*times[t]
	}
	return stat.PopVariance(part, present) / stat.PopVariance(whole, present)
}

func tryRhythm(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	rhythm, x := k, k.whole(rng, n)
	if k.name != "peaked" {
		rhythm.memory, rhythm.filter = 0, linear{ar: []float64{2 * 0.94 * math.Cos(2*math.Pi/9.4), -0.94 * 0.94}}
	}
	phi := rhythm.filter.ar
	top := math.Acos(-phi[0] * (1 - phi[1]) / (4 * phi[1]))
	if k.name != "peaked" {
		size := math.Sqrt(30 * k.density(top) / rhythm.density(top))
		for t, v := range rhythm.whole(rng, n) {
			x[t] += size * v
		}
	}
	found, err := cycles.Find(ctx, k.damage(rng, x), cycleSearch(rng))
	nearest, off := outcome{silent: true}, 0.25 // a cycle further from it, as a share of the period, is another
	for _, c := range found.Cycles {
		if p, own := c.Period, top/(2*math.Pi); math.Abs(p.Value*own-1) < off {
			nearest, off = interval(p.Lower*own, p.Upper*own, 1), math.Abs(p.Value*own-1)
		}
	}
	return []outcome{nearest}, err
}
