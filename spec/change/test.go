package change

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// minLength is the fewest observed values that can be tested.
const minLength = 40

// leastNoise is the size of the residuals, as a share of the series' own, below which it may be a formula.
const leastNoise = 1e-5

// Kind is a way in which a series can change.
type Kind string

// The kinds of change.
const (
	Level  Kind = "level"  // the mean
	Spread Kind = "spread" // the power at all frequencies alike
	Shape  Kind = "shape"  // the power at some frequencies against that at others
)

// scan is the search of a series for one kind of change.
type scan struct {
	kind  Kind
	cells int
	score float64
	best  stretch
	band  Band // in which the shape changes most
	size  int  // the values in a cell, for a tone

	cost      float64
	newWorker func() func(*resample.Stream) float64 // returns the score of a replicate
}

// Test tests whether the level, the spread and the shape of the spectrum of x
// are steady. It needs 40 observed values, and takes O(T log T) beside replicates
// whose cost stops growing with T.
//
// The series is cut into cells, and each stretch of them is compared with the rest:
//
//   - For the level, the means of up to 100 cells are taken for an autoregression.
//     The score is the likelihood ratio of a shift in its intercept, or of several steps less
//     their price. Replicates are drawn from that autoregression, so a level that only wanders is no change.
//   - For the spread, x is whitened by an autoregression, and the logarithm of the residuals' mean
//     size is judged as the level is. So bursts are no change, nor mostly is a spread that wanders.
//   - For the shape, the residuals are cut into 2√T cells, 128 at most. The score is the greatest squared
//     z-score of the share of any band, at any width, in a cell's power. Replicates shuffle the cells.
//   - The amplitude at each of up to six sharp peaks of the spectrum is judged as the level is.
//
// The statistic is the greatest of these scores, each in standard deviations above the mean of its replicates.
//
// The innovations of an autoregression's replicate are its residuals under random signs, or shuffled
// if they are skewed.
func Test(ctx context.Context, x []float64, opts resample.Options) (spec.Result, error) {
	r, _, err := test(ctx, x, opts)
	return r, err
}

// test also returns the scans that reach the critical value, and always the highest.
func test(ctx context.Context, x []float64, opts resample.Options) (spec.Result, []scan, error) {
	if err := check(x, minLength); err != nil {
		return spec.Result{}, nil, err
	}
	x = tamed(x)
	e := vec.Observed(residuals(x, whitener(x)))
	size := max(4, int(math.Round(math.Sqrt(float64(len(e)))/2)), len(e)/128)
	scans := []scan{shapeScan(e, size), stepScan(Level, cellMeans(vec.Observed(x))), spreadScan(e)}
	scans = append(scans, toneScans(x)...)
	cost := 0.0
	for _, s := range scans {
		cost += s.cost
	}
	sample, err := resample.Draw(ctx, opts, resample.Job{
		Width: len(scans), Cost: cost,
		NewWorker: func() resample.Replicate {
			var workers []func(*resample.Stream) float64
			for _, s := range scans {
				workers = append(workers, s.newWorker())
			}
			return func(rng *resample.Stream, out []float64) error {
				for i, score := range workers {
					out[i] = score(rng)
				}
				return nil
			}
		}})
	if err != nil {
		return spec.Result{}, nil, err
	}
	scores, replicates := make([]float64, len(scans)), slices.Repeat([]float64{math.Inf(-1)}, sample.Len())
	for i, s := range scans {
		column := sample.Column(i)
		// The series counts as one more replicate, so that all are treated alike.
		centre, variance := stat.MeanVariance(append(column, s.score), nil)
		spread := math.Sqrt(max(variance, 1)) // a series with no noise has replicates that hardly vary
		// A shuffle may tie with the series, and rounding errors must not break that tie.
		standard := func(score float64) float64 { return math.Round(1e7*(score-centre)/spread) / 1e7 }
		scores[i] = standard(s.score)
		for b, v := range column {
			replicates[b] = max(replicates[b], standard(v))
		}
	}
	r := sample.Result(floats.Max(scores), replicates)
	r.Method, r.Symbol, r.Null, r.Lengths = "Test for changes", "Z", "the level, the spread and the shape of the spectrum are steady", []int{len(x)}
	r.Notes = []string{fmt.Sprintf("The shape of the spectrum is compared over %d cells of %d values.", scans[0].cells, size)}
	if stat.StdDev(e, nil) < leastNoise {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Noiseless, "The series has next to no noise. "+
			"If it is a formula, such as a straight line, the p-value rests on rounding errors, and means nothing.").
			Offer(advice.Try("Add noise to it.")))
	}
	var high []scan
	for i, s := range scans {
		if scores[i] >= min(r.Critical, r.Statistic) {
			high = append(high, s)
		}
	}
	return r, high, nil
}

// check is [spec.Check] for a series that may have missing values.
func check(x []float64, least int) error {
	if t := slices.IndexFunc(x, func(v float64) bool { return math.IsInf(v, 0) }); t >= 0 {
		return &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the value at index %d is %v", t, x[t]), Cure: "correct it, or mark it as missing with NaN"}
	}
	known := vec.Observed(x)
	if len(known) < min(least, len(x)) {
		return &spec.Error{Kind: spec.ErrTooShort, Cure: "use a longer series, or one with fewer gaps",
			Cause: fmt.Sprintf("the series is too short: it has %d of the %d observed values that this needs", len(known), least)}
	}
	return spec.Check(known, least)
}

// tamed returns x with the mean 0 and the variance 1. First, a value further from
// the middle 98% than half their range is drawn in, lest one outlier decide the whitening.
func tamed(x []float64) []float64 {
	known := vec.Observed(x)
	// Every k-th value will do for a fence, where k is a prime that no season is likely to share.
	stride := 1
	if len(known) > 1<<15 {
		stride = 11
	}
	sorted := make([]float64, 0, len(known)/stride+1)
	for t := 0; t < len(known); t += stride {
		sorted = append(sorted, known[t])
	}
	slices.Sort(sorted)
	tail := 1 + len(sorted)/100
	lo, hi := sorted[tail], sorted[len(sorted)-1-tail]
	y := slices.Clone(x)
	if reach := (hi - lo) / 2; reach > 1e-60 {
		for t, v := range y {
			y[t] = min(max(v, lo-reach), hi+reach)
		}
	}
	floats.AddConst(-lo, y)
	centre, spread := stat.MeanStdDev(vec.Observed(y), nil)
	for t, v := range y {
		y[t] = (v - centre) / spread
	}
	return y
}
