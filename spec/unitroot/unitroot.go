package unitroot

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
	"github.com/specnb/specnb/spec/screen"
)

const (
	minLength = 16
	mostLags  = 500

	// mostCompared values are put to the opposite test too. Beyond that, ADF's search of lags would slow KPSS down.
	mostCompared = 50_000

	// rounding is the share of the variance below which what is left is rounding error.
	rounding = 1e-13
)

// Options are the settings of both tests.
type Options struct {
	Trend bool // whether a steady series may follow a straight line

	// Lags is how far back the test allows for correlation. At 0 the test
	// chooses, and a negative number means none.
	Lags int
}

// about is what a steady series keeps to.
func (o Options) about() string {
	if o.Trend {
		return "a straight line"
	}
	return "a fixed level"
}

// engine tests deviations that have a variance of 1.
type engine func(z []float64, opts Options) (spec.Result, error)

// run tests x. It warns if the verdict rests on outliers, and says if the opposite test would give another answer.
func (test engine) run(x []float64, opts Options, opposite engine) (spec.Result, error) {
	z, err := deviations(x, opts)
	if err != nil {
		return spec.Result{}, err
	}
	r, err := test(z, opts)
	if err != nil {
		return spec.Result{}, err
	}
	r.Lengths = []int{len(x)}
	if len(z) <= mostCompared {
		if other, err := opposite(z, Options{Trend: opts.Trend}); err == nil && other.Rejected() == r.Rejected() {
			r = beside(r, other, z)
		}
	}
	if clean, at := screen.ReplaceOutliers(x); at != nil {
		if z, err = deviations(clean, opts); err == nil {
			if other, err := test(z, opts); err == nil && other.Rejected() != r.Rejected() {
				doubt := advice.Warn(advice.Outliers, "The verdict turns on outlying values, %d in all: without them the p-value is %.2g.", len(at), other.PValue)
				doubt.At = at
				r.Advice, r.Warnings = r.Advice.With(doubt.Offer(advice.Try("If they are errors, use %v.", advice.ReplaceOutliers.With())))
			}
		}
	}
	return r, nil
}

// beside returns r with what it means that a test of the opposite hypothesis has the same verdict on z.
func beside(r, other spec.Result, z []float64) spec.Result {
	said := "does not reject either (p = %.2g), so the series is too short to tell whether it is steady."
	if r.Rejected() {
		said = "rejects too (p = %.2g). So the level moves, though less than a random walk's: it may shift, trend, " +
			"wander under noise or have long memory."
		r.Advice, r.Warnings = r.Advice.With(screen.LongMemory(z, "neither this test nor its opposite describes it")...)
	}
	r.Notes = append(r.Notes, fmt.Sprintf("The %s of the opposite hypothesis "+said, other.Method, other.PValue))
	return r
}

// deviations returns x less its mean or its line, scaled to a variance of 1.
func deviations(x []float64, opts Options) ([]float64, error) {
	if err := spec.Check(x, minLength); err != nil {
		return nil, err
	}
	if most := min(len(x)/3-2, mostLags); opts.Lags > most {
		return nil, &spec.Error{Kind: spec.ErrArgument,
			Cause: fmt.Sprintf("%d lags are too many for a series of %d values", opts.Lags, len(x)), Cure: fmt.Sprintf("use at most %d", most)}
	}
	z, _ := spec.Center(x)
	if whole := floats.Dot(z, z); opts.Trend {
		if z = stationary.Detrend(z); floats.Dot(z, z) < rounding*whole {
			return nil, errNoNoise()
		}
	}
	floats.Scale(math.Sqrt(float64(len(z))/floats.Dot(z, z)), z)
	return z, nil
}

func errNoNoise() error {
	return &spec.Error{Kind: spec.ErrConstant, Cause: "the series follows a rule without error, so there is no noise to test",
		Cure: "check that it is data and not a formula, or use fewer lags"}
}

// mostPoints bounds the curves of a result.
const mostPoints = 1000

// thinned returns evenly spaced values of y, with their indices.
func thinned(y []float64) (at, kept []float64) {
	for t := 0; t < len(y); t += 1 + len(y)/mostPoints {
		at, kept = append(at, float64(t)), append(kept, y[t])
	}
	return at, kept
}
