package diagnose

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// minLength leaves the residuals enough values for every test.
const minLength = 32

// Result is a diagnosis, as plain data.
type Result struct {
	// Overall is the verdict. Its statistic is the least p-value of the counted
	// tests, judged by the same in each replicate. Its warnings include any sign of a
	// trend, a unit root or a season.
	Overall spec.Result

	Fit   model.Summary
	Tests []Test
	Bands []Band `json:",omitempty"` // where the fit fails; none unless Overall is rejected

	Automatic *Automatic `json:",omitempty"` // set by a caller that let the data choose the steps and the model
}

// Automatic is what was decided from the data before the fit.
type Automatic struct {
	screen.Plan
	Choices []string // the same in plain words, with the differences and the model
	Code    string   // the line of Go that repeats the diagnosis

	Cycles    []cycles.Cycle `json:",omitempty"` // those of the series, or of its logs
	Remainder bool           `json:",omitempty"` // whether the strict ones were taken off, and the plan is for what they leave
}

// Test is one test of a diagnosis.
type Test struct {
	Name    string
	Detects string // what it is best at finding
	Assumes string
	Counted bool // whether it has a part in the verdict
	Result  spec.Result
}

// Band is a range of frequencies, in radians, over which the smoothed
// periodogram leaves its simultaneous 95% band around the model.
type Band struct {
	From, To float64
	Ratio    float64 // of the data's spectrum to the model's, where they are furthest apart
}

// counted is a test that has a part in the verdict.
type counted struct {
	name, detects string
	probe         func(*model.Fit) (model.Probe, error)
}

// plan lists the counted tests that suit a fit. The first is the one that locates a failure.
func plan(fit *model.Fit) []counted {
	const peaks, shortLags = "a missed peak or dip", "correlation at short lags"
	ljungBox := counted{"LjungBox", shortLags, portmanteau.Probe}
	if !fit.Linear() {
		return []counted{{"ResidualGLR", peaks, glr.Probe}, ljungBox}
	}
	return []counted{{"GLR", peaks, glr.Probe}, {"GoodnessOfFit", "a wrong shape where the variance lies", gof.Probe}, ljungBox}
}

// Fit diagnoses a fit to a series of at least 32 values. It is always Robust:
// see [model.Fit.Run] for its replicates, which all the counted tests share.
//
// A threshold model has two tests, ResidualGLR and LjungBox. ProxyTest is shown and not counted, since
// its p-values cannot be small enough. If series simulated from a least-squares fit explode, its
// residuals are tested as they stand, with a warning.
//
// A band is where the local likelihood estimate of data over model leaves its simultaneous 95% band.
// Bands are shown only if the verdict rejects, and are as wide as the kernel: a sharp line shows as a
// band around it.
func Fit(ctx context.Context, fit *model.Fit, opts resample.Options) (Result, error) {
	x := fit.Series()
	if err := spec.Check(x, minLength); err != nil {
		return Result{}, err
	}
	if known := len(x) - len(fit.Missing()); known < minLength {
		return Result{}, &spec.Error{Kind: spec.ErrTooShort, Cure: "use a longer series, or one with fewer gaps",
			Cause: fmt.Sprintf("a diagnosis needs %d values beyond those that are missing or lost to differencing, and has %d", minLength, known)}
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return Result{}, err
	}
	r := Result{Fit: fit.RobustSummary()}
	opts.Robust = true
	if r.Tests, r.Overall, err = run(ctx, fit, plan(fit), opts); errors.Is(err, spec.ErrNoConvergence) && fit.LeastSquares() {
		r.Tests, r.Overall, err = runOnResiduals(ctx, residuals, plan(fit), opts)
	}
	if err != nil {
		return Result{}, err
	}
	r.Overall.Null = fmt.Sprintf("%v accounts for the correlation in the series", fit.Model())
	r.Overall.Lengths, r.Overall.Taper = []int{len(x)}, r.Fit.Taper
	r.Overall.Effect = predictable(residuals, fit.Season())
	r.Overall.Notes = append(r.Overall.Notes, r.Fit.Notes...)
	if fit.Linear() {
		// Its few proxies give no p-value small enough to survive the allowance for several tests.
		result, err := proxy.GoodnessOfFit(fit, proxy.Options{})
		if errors.Is(err, spec.ErrLimit) {
			r.Overall.Notes = append(r.Overall.Notes, fmt.Sprintf("ProxyTest is left out: %v.", err))
		} else if err != nil {
			return Result{}, fmt.Errorf("ProxyTest: %w", err)
		} else {
			r.Tests = append(r.Tests, Test{Name: "ProxyTest", Detects: "correlation at short lags", Assumes: "uncorrelated innovations", Result: result})
		}
	}
	r.Overall.Advice, r.Overall.Warnings = r.doubts(x, residuals).With(r.Overall.Advice...)
	if r.Overall.Rejected() {
		r.Bands = bands(r.Tests[0].Result.Evidence[0])
	}
	return r, nil
}

// run judges the tests on the same replicates, each alone and all together.
func run(ctx context.Context, fit *model.Fit, plan []counted, opts resample.Options) (tests []Test, overall spec.Result, err error) {
	probes := make([]model.Probe, len(plan))
	for i, t := range plan {
		if probes[i], err = t.probe(fit); err != nil {
			return nil, overall, fmt.Errorf("%s: %w", t.name, err)
		}
	}
	results, err := fit.Run(ctx, opts, probes...)
	if err != nil {
		return nil, overall, err
	}
	for i, t := range plan {
		tests = append(tests, Test{Name: t.name, Detects: t.detects, Assumes: "unpredictable innovations", Counted: true, Result: results[i]})
	}
	return tests, combine(results), nil
}

// runOnResiduals is for a fit that cannot be simulated, as one by least squares
// can be explosive in a range that the data never reach.
func runOnResiduals(ctx context.Context, residuals []float64, plan []counted, opts resample.Options) (tests []Test, overall spec.Result, err error) {
	noise, err := model.Estimate(residuals, model.AR(0), model.Options{})
	if err != nil {
		return nil, overall, err
	}
	opts.Gaps = nil
	tests, overall, err = run(ctx, noise, plan, opts)
	overall.Scheme, overall.Notes = "", overall.Notes[:min(1, len(overall.Notes))]
	overall.Advice, overall.Warnings = overall.Advice.With(advice.Warn(advice.Unstable,
		"Series simulated from this fit mostly explode or cannot be fitted again, so its residuals are judged as they stand. "+
			"That does not allow for the fit, and rejects too seldom.").Offer(advice.Stabilizing()...))
	return tests, overall, err
}

// bands finds the stretches over which the observed ratio of data to model leaves its band.
func bands(e spec.Evidence) []Band {
	expected := e.Curves[slices.IndexFunc(e.Curves, func(c spec.Curve) bool { return c.Role == spec.Expected })]
	observed := e.Curves[slices.IndexFunc(e.Curves, func(c spec.Curve) bool { return c.Role == spec.Observed })]
	var found []Band
	last := 0 // the side on which the previous point lay
	for j, logRatio := range observed.Y {
		side := 0
		if logRatio > expected.Upper[j] {
			side = 1
		} else if logRatio < expected.Lower[j] {
			side = -1
		}
		if side != 0 {
			// A point stands for the frequencies halfway to its neighbours.
			if side != last {
				found = append(found, Band{From: (observed.X[max(j-1, 0)] + observed.X[j]) / 2, Ratio: 1})
			}
			b := &found[len(found)-1]
			b.To = (observed.X[j] + observed.X[min(j+1, len(observed.X)-1)]) / 2
			if math.Abs(logRatio) > math.Abs(math.Log(b.Ratio)) {
				b.Ratio = math.Exp(min(max(logRatio, -700), 700))
			}
		}
		last = side
	}
	return found
}
