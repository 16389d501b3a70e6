package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/ratio"
)

var auditBootstraps = audit("Bootstraps and distances",
	"Gaps are filled by `FillGaps()`. The bootstraps have 199 replicates, and that of the exact fit 39. "+
		"The true coefficients are those of the best AR(2). The width of M² is in units of its true value, "+
		"which under long memory is infinite; for white noise, the innovations of each kind, it is in units of ∫f². "+
		"The second series for `Uncorrelated` has innovations of its own, and for the lag it also follows "+
		"the first by 3 steps, with a correlation of 0.3. "+
		"The normal approximation beside a bootstrap is marked as only for comparison, and has no row.",
	claims{names: []string{"BootstrapACF: lag 1", "BootstrapACF: lag 4", "BootstrapACF: lag 10"},
		series: 1000, try: tryLags},
	claims{names: []string{"BootstrapCumulativeSpectrum: below 0.1π", "BootstrapCumulativeSpectrum: below 0.3π",
		"BootstrapCumulativeSpectrum: below 0.8π"}, series: 1000, try: tryShares},
	claims{names: []string{"BootstrapRatio: the mean frequency"}, series: 1000, try: tryMeanFrequency},
	coefficientClaims("Bootstrap of AR(2)", nb.AR(2), auditResamples, 1000, nil),
	coefficientClaims("Bootstrap of an exact ARIMA(2, 0, 0)", nb.ARIMA(2, 0, 0), 39, 500, []int{256}),
	claims{names: []string{"WhiteNoise: M²", "WhiteNoise: the interval agrees with the test",
		"WhiteNoise: M² of white noise"}, series: 1000, try: tryDistance},
	claims{names: []string{"Uncorrelated: which leads, and by how much", "Uncorrelated: the band, with no link"},
		series: 400, try: tryLink},
)

const auditResamples = 199

// filledSeries is x as a user would give it to a call that takes no gaps.
func filledSeries(x []float64) nb.Series {
	if floats.HasNaN(x) {
		return nb.New(x).FillGaps()
	}
	return nb.New(x)
}

// bootstrapped runs a bootstrap, and judges the intervals at some indices by their true values.
func bootstrapped(b nb.Bootstrap, rng *rand.Rand, at []int, truths ...float64) (ratio.Result, []outcome, error) {
	r, err := b.Seed(rng.Uint64()).Result()
	if err != nil {
		return r, nil, err
	}
	outcomes := make([]outcome, len(at))
	for i, truth := range truths {
		e := r.Intervals[at[i]]
		outcomes[i] = interval(e.Lower, e.Upper, truth).warnedOf(r.Advice, advice.LongMemory)
	}
	return r, outcomes, nil
}

func tryLags(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	gamma, b := k.autocovariances(10), filledSeries(k.series(rng, n)).BootstrapACF(10).Resamples(auditResamples)
	floats.Scale(1/gamma[0], gamma)
	_, outcomes, err := bootstrapped(b, rng, []int{0, 3, 9}, gamma[1], gamma[4], gamma[10])
	return outcomes, err
}

// meanAbove is ∫φ·f from a frequency to π, over ∫f from 0. It never meets the pole of long memory.
func (k kind) meanAbove(from float64, phi func(lambda float64) float64) (sum float64) {
	const cells = 500
	width := (math.Pi - from) / cells
	for i := range cells {
		lambda := from + (float64(i)+0.5)*width
		sum += phi(lambda) * k.density(lambda) * width
	}
	return 2 * sum / k.autocovariances(0)[0]
}

func tryShares(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	cuts, truths := []float64{0.1 * math.Pi, 0.3 * math.Pi, 0.8 * math.Pi}, make([]float64, 3)
	for i, cut := range cuts {
		truths[i] = 1 - k.meanAbove(cut, func(float64) float64 { return 1 })
	}
	b := filledSeries(k.series(rng, n)).BootstrapCumulativeSpectrum(cuts...).Resamples(auditResamples)
	_, outcomes, err := bootstrapped(b, rng, []int{0, 1, 2}, truths...)
	return outcomes, err
}

func tryMeanFrequency(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	frequency := func(lambda float64) float64 { return lambda }
	b := filledSeries(k.series(rng, n)).BootstrapRatio(frequency).Resamples(auditResamples)
	_, outcomes, err := bootstrapped(b, rng, []int{0}, k.meanAbove(0, frequency))
	return outcomes, err
}

// coefficientClaims are those of the bootstrap of a model that is AR(2).
func coefficientClaims(name string, m nb.Model, resamples, series int, lengths []int) claims {
	try := func(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		gamma := k.autocovariances(2)
		first, second := gamma[1]/gamma[0], gamma[2]/gamma[0]
		last := (second - first*first) / (1 - first*first)
		best := []float64{first * (1 - last), last}
		b := filledSeries(k.series(rng, n)).Fit(m).Bootstrap().Resamples(resamples)
		r, outcomes, err := bootstrapped(b, rng, []int{0, 1}, best...)
		return append(outcomes, rightIf(r.Region.Contains(best)).warnedOf(r.Advice, advice.LongMemory)), err
	}
	names := []string{name + ": ar1", name + ": ar2", name + ": the region"}
	return claims{names: names, series: series, lengths: lengths, try: try}
}

func tryDistance(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	judge := func(x []float64, truth, unit float64) (spec.Result, outcome, error) {
		r, err := filledSeries(x).WhiteNoise().Result()
		if err != nil || r.Estimates[0].Confidence == 0 {
			return r, outcome{silent: true}, err
		}
		o := interval(r.Estimates[0].Lower, r.Estimates[0].Upper, truth)
		o.width /= unit
		return r, o.warnedOf(r.Advice, advice.LongMemory, advice.Filled), nil
	}
	variance, truth := k.autocovariances(0)[0], math.Inf(1)
	if k.memory == 0 {
		truth = variance * (k.meanAbove(0, k.density) - variance/(2*math.Pi))
	}
	r, coloured, err := judge(k.series(rng, n), truth, truth)
	if err != nil {
		return nil, err
	}
	agrees := rightIf(r.Rejected() == (r.Estimates[0].Lower > 0))
	agrees.silent = coloured.silent
	_, white, err := judge(k.damage(rng, k.innovations(rng, n)), 0, 1/(2*math.Pi))
	return []outcome{coloured, agrees, white}, err
}

func tryLink(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	const lag, correlation = 3, 0.3
	uncorrelated := func(x, y []float64) (spec.Result, error) {
		return nb.Join(filledSeries(x).Named("x"), filledSeries(y).Named("y")).Uncorrelated().Result()
	}
	whole, own := k.whole(rng, n+lag), k.whole(rng, n)
	follower := floats.ScaleTo(make([]float64, n), correlation, whole[:n])
	floats.AddScaled(follower, math.Sqrt(1-correlation*correlation), own)
	x := k.damage(rng, whole[lag:])
	linked, err := uncorrelated(x, k.damage(rng, follower))
	if err != nil {
		return nil, err
	}
	where := rightIf(strings.HasSuffix(linked.Estimates[0].Name, fmt.Sprint("x leading y by ", lag)))
	where.silent = !linked.Rejected()

	apart, err := uncorrelated(x, k.damage(rng, own))
	if err != nil {
		return nil, err
	}
	band, correlations, within := apart.Evidence[0].Curves[0], apart.Evidence[0].Curves[1].Y, true
	for h, r := range correlations {
		within = within && band.Lower[h] <= r && r <= band.Upper[h]
	}
	return []outcome{where, rightIf(within).warnedOf(apart.Advice, advice.Filled)}, nil
}
