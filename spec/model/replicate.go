package model

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// The ways to draw the innovations of a replicate, as [spec.Result.Scheme] names them.
const (
	resampled = "resampled"
	flipped   = "flipped"
	permuted  = "permuted"
)

var schemeNotes = map[string]string{
	resampled: "with resampled residuals",
	flipped:   "with each residual kept in its place under a random sign",
	permuted:  "with the residuals in a random order, since they are too one-sided for random signs",
}

// Replicator draws series like the one that was fitted. It is safe for concurrent use.
//
// By default the innovations are resampled from the residuals. Robust ones are
// the residuals less their median, each where it stands in time and under a random
// sign, which keeps every burst of variance (the recursive wild bootstrap of
// Gonçalves and Kilian 2004).
//
// Signs misrepresent residuals that lie all to one side, as those of sparse counts do, so those are
// permuted. Such values can hardly change their spread without changing their mean. Residuals are
// one-sided if their mean is further from their median than 0.55 times their mean distance from it:
// exponential values have 0.44, and positive values among a majority of zeros have 1.
//
// Gaps, and if robust any outliers, are put into each series where the data have them. They bias a fit,
// and replicates of that fit would have the bias twice. So the Source is a fit to the series with its
// outliers replaced, and its filled values drawn anew from an autoregression (stochastic EM). Bursts
// make AutoAR take idle lags, so robust replicates follow the order that it would choose with its
// penalty raised to match.
type Replicator struct {
	Source *Fit   // the process that the series follow: the fit, unless there are gaps or outliers
	Scheme string // as in [spec.Result]

	generator generator
	residuals []float64 // centred; under signs, one for each draw of the generator
	gaps      *resample.Gaps
	missing   []int           // from the data
	outliers  map[int]float64 // what each adds to the series, by its index
}

func errNoFit() error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: "the fit is nil or empty", Cure: "use the result of model.Estimate"}
}

// Replicator prepares to draw series as the options ask: Robust or not, and with their Gaps.
func (f *Fit) Replicator(opts resample.Options) (r *Replicator, err error) {
	if f == nil || f.process == nil {
		return nil, errNoFit()
	}
	if opts.Gaps != nil && len(opts.Gaps.Made) == 0 && opts.Gaps.Season == 0 {
		opts.Gaps = nil
	}
	r = &Replicator{Source: f, Scheme: resampled, gaps: opts.Gaps}
	if x, err := r.unspoiled(f, opts); err != nil {
		return nil, err
	} else if x != nil {
		if r.Source, err = f.repeat(x); err != nil {
			return nil, err
		}
	}
	r.missing = vec.Where(len(f.data), func(t int) bool { return math.IsNaN(f.data[t]) })
	if err := r.follow(r.Source, opts.Robust); err != nil {
		return nil, err
	}
	return r, nil
}

// follow sets the process that the series follow, and their innovations.
func (r *Replicator) follow(f *Fit, robust bool) error {
	residuals, err := f.Residuals()
	if err != nil {
		return err
	}
	if f.missing != nil {
		borrow(residuals, f.missing)
	}
	r.Source, r.generator = f, f.process.generator(f, len(f.data))
	// A root on the unit circle would never forget its start, however long the run-in.
	r.generator.draws = min(r.generator.draws, 4*len(f.data)+2000)
	r.residuals, _ = spec.Center(residuals)
	if !robust {
		return nil
	}
	centre := resample.Quantile(slices.Sorted(slices.Values(residuals)), 0.5)
	if r.Scheme = permuted; math.Abs(skew.Lean(residuals, centre)) < oneSided {
		// The run-in mirrors the start of the series.
		r.Scheme, r.residuals = flipped, make([]float64, r.generator.draws)
		runIn := r.generator.draws - len(residuals)
		for t := range r.residuals {
			r.residuals[t] = residuals[max(t-runIn, runIn-1-t)%len(residuals)] - centre
		}
	}
	return nil
}

// unspoiled returns x as it would be without its outliers and gaps, or nil if it
// has none, and notes the outliers.
func (r *Replicator) unspoiled(f *Fit, opts resample.Options) (whole []float64, err error) {
	x := f.data
	if opts.Robust {
		// A replicate of nothing but its outliers could not be fitted.
		if clean, at := screen.ReplaceOutliers(x); at != nil && spec.Check(vec.Observed(clean), 8) == nil {
			r.outliers = make(map[int]float64)
			for _, t := range at {
				r.outliers[t] = x[t] - clean[t]
			}
			whole, x = clean, clean
		}
	}
	if opts.Gaps != nil && opts.Gaps.Refill == nil {
		return nil, errGaps(len(x))
	}
	if opts.Gaps != nil && len(opts.Gaps.Made) > 0 {
		return restore(x, f.model.TakesMissing(), opts)
	}
	return whole, nil
}

// borrow gives each residual that is missing the value of one that is not,
// mirrored from before its gap, since the process goes on there.
func borrow(residuals []float64, missing []int) {
	observed := vec.Where(len(residuals), func(t int) bool {
		_, found := slices.BinarySearch(missing, t)
		return !found
	})
	depth := 0 // into the gap
	for i, t := range missing {
		if depth++; i == 0 || missing[i-1] != t-1 {
			depth = 1
		}
		from := t - i - depth // t − i are observed before it
		residuals[t] = residuals[observed[max(from, -from)%len(observed)]]
	}
}

// oneSided is the [skew.Lean] from which residuals are permuted; see [Replicator].
const oneSided = 0.55

// repeat does to x, which it keeps, all that was done to the fitted series, the choice of an order included.
func (f *Fit) repeat(x []float64) (*Fit, error) {
	if f.chooser != nil {
		return estimate(x, f.chooser, f.taper, nil)
	}
	return estimate(x, f.model.kind(), f.taper, f.theta)
}

// Series draws one series.
func (r *Replicator) Series(rng *resample.Stream) ([]float64, error) {
	if r == nil || r.residuals == nil || rng == nil {
		return nil, &spec.Error{Kind: spec.ErrArgument, Cause: "the replicator or the stream was never made", Cure: "use Fit.Replicator and resample.NewStream"}
	}
	return r.series(rng, make([]float64, r.generator.draws))
}

// series may return a part of e, which holds the innovations.
func (r *Replicator) series(rng *resample.Stream, e []float64) ([]float64, error) {
	switch runIn := len(e) - len(r.residuals); r.Scheme {
	case flipped:
		rng.Flip(e, r.residuals)
	case permuted:
		rng.Resample(e[:runIn], r.residuals)
		own := e[runIn:]
		copy(own, r.residuals)
		rng.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
	default:
		rng.Resample(e, r.residuals)
	}
	x, err := r.generator.drive(e)
	if err != nil {
		return nil, err
	}
	for t, size := range r.outliers {
		x[t] += size
	}
	if r.gaps != nil {
		r.gaps.Refill(x)
	}
	for _, t := range r.missing {
		x[t] = math.NaN()
	}
	return x, nil
}

// String says in a clause how the series are drawn.
func (r *Replicator) String() string {
	clause := schemeNotes[r.Scheme]
	if r.outliers != nil {
		clause += ", given the same outliers"
	}
	if r.missing != nil {
		clause += ", given the same missing values"
	}
	if r.gaps != nil && len(r.gaps.Made) > 0 {
		clause += ", given the same gaps and filling"
	}
	if r.gaps != nil && r.gaps.Season > 0 {
		clause += ", less its own seasonal means"
	}
	return clause
}
