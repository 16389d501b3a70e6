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
	cuts  []int // the first cell after each change that gave the score
	band  Band  // in which the shape changes most
	size  int   // the values in a cell, for a shape or a tone

	handicap  float64 // is taken off its score and its replicates' alike
	cost      float64
	newWorker func() func(*resample.Stream) float64 // returns the score of a replicate
}

func (s scan) tone() bool { return s.kind == Shape && s.band.From == s.band.To }

// Test tests whether the level, the spread and the shape of the spectrum of x
// are steady. It needs 40 observed values, and takes O(T log T) beside replicates
// whose cost stops growing with T.
//
// The series is cut into cells, and searched in these ways:
//
//   - For the level, the score is how much likelier the means of up to 100 cells are with a step, or with
//     several less their price, than without. Either likelihood is a mean over white noise, autoregressions up
//     to a random walk, and fractional noise. So a level that only wanders is no change, nor is long memory.
//   - For the spread, x is whitened by an autoregression, and the logarithm of the residuals' mean size is
//     judged as the level is, with one more model: a slow swing under noise. So bursts are no change.
//   - For the shape, the residuals are cut into 2√T cells, 128 at most. The score is the greatest squared
//     z-score of the share of any band, at any width, in a cell's power, over any stretch.
//     Replicates shuffle the cells.
//   - The amplitude at each of up to six sharp peaks of the spectrum is judged as the level is.
//   - A run of ten or more equal values counts if it is far longer than the other ties, and is not one of
//     a schedule, such as nights. The other searches then take it for missing.
//
// The statistic is the greatest of these scores, each in standard deviations above the mean of its replicates.
// A step must pass its replicates by a margin, so white noise is rejected somewhat less often than the p-value says.
func Test(ctx context.Context, x []float64, opts resample.Options) (spec.Result, error) {
	r, _, err := test(ctx, x, findStills(x), opts)
	return r, err
}

// scansOf returns the searches of x, and its residuals.
func scansOf(x []float64) (scans []scan, e []float64) {
	x = tamed(x)
	e = whitened(x)
	size := max(4, int(math.Round(math.Sqrt(float64(len(e)))/2)), len(e)/128)
	return append([]scan{shapeScan(e, size), levelScan(x), spreadScan(e)}, toneScans(x)...), e
}

// test also returns the scans with something to place that reach the critical value, or else are the highest.
func test(ctx context.Context, x []float64, still stills, opts resample.Options) (spec.Result, []scan, error) {
	if err := check(x, minLength); err != nil {
		return spec.Result{}, nil, err
	}
	var scans []scan
	var e []float64
	if rest := still.masked(x); still.runs == nil || check(rest, minLength) == nil {
		scans, e = scansOf(rest)
	}
	if still.runs != nil {
		scans = append(scans, still.scan())
	}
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
		centre += s.handicap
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
	if e != nil {
		r.Notes = []string{fmt.Sprintf("The shape of the spectrum is compared over %d cells of %d values.",
			scans[0].cells, scans[0].size)}
	}
	if e != nil && stat.StdDev(e, nil) < leastNoise {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Noiseless, "The series has next to no noise. "+
			"If it is a formula, such as a straight line, the p-value rests on rounding errors, and means nothing.").
			Offer(advice.Try("Add noise to it.")))
	}
	var high []scan
	for i, s := range scans {
		if s.cuts != nil && scores[i] >= min(r.Critical, r.Statistic) {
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
