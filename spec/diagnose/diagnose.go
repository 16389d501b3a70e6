package diagnose

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
)

// minLength leaves the residuals enough values for every test.
const minLength = 32

// Result is a diagnosis, as plain data.
type Result struct {
	// Overall is the verdict. Its p-value is the least of the counted tests',
	// times their number (Bonferroni). Its warnings include any sign of a
	// trend, a unit root or a season.
	Overall spec.Result

	Fit   model.Summary
	Tests []Test
	Bands []Band `json:",omitempty"` // where the fit fails; none unless Overall is rejected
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

type planned struct {
	Test
	run       func(resample.Options) (spec.Result, error)
	simulates bool
}

// plan lists the tests that suit a fit. The first is the one that locates a failure.
func plan(ctx context.Context, fit *model.Fit) []planned {
	const independent = "independent innovations"
	local := func(name string, test func(context.Context, *model.Fit, glr.Options) (spec.Result, error)) planned {
		return planned{Test{Name: name, Detects: "a missed peak or dip", Assumes: independent, Counted: true},
			func(sim resample.Options) (spec.Result, error) { return test(ctx, fit, glr.Options{Options: sim}) }, true}
	}
	ljungBox := planned{Test{Name: "LjungBox", Detects: "correlation at short lags", Assumes: independent + ", a long series", Counted: true},
		func(resample.Options) (spec.Result, error) { return portmanteau.Residuals(fit, portmanteau.Options{}) }, false}
	if !fit.Linear() {
		return []planned{local("ResidualGLR", glr.Residuals), ljungBox}
	}
	return []planned{
		local("GLR", glr.Spectrum),
		{Test{Name: "GoodnessOfFit", Detects: "a wrong shape where the variance lies", Assumes: independent, Counted: true},
			func(sim resample.Options) (spec.Result, error) { return gof.Shape(ctx, fit, gof.Options{Options: sim}) }, true},
		ljungBox,
		// Its few proxies give no p-value small enough to survive the allowance for several tests.
		{Test{Name: "ProxyTest", Detects: "correlation at short lags", Assumes: "uncorrelated innovations"},
			func(resample.Options) (spec.Result, error) { return proxy.GoodnessOfFit(fit, proxy.Options{}) }, false},
	}
}

// Fit diagnoses a fit to a series of at least 32 values.
func Fit(ctx context.Context, fit *model.Fit, opts resample.Options) (Result, error) {
	x := fit.Series()
	if err := spec.Check(x, minLength); err != nil {
		return Result{}, err
	}
	residuals, err := fit.Residuals()
	if err != nil {
		return Result{}, err
	}
	r := Result{Fit: fit.Summary()}
	tests := plan(ctx, fit)
	var left []string
	rounds := slices.IndexFunc(tests, func(t planned) bool { return !t.simulates })
	for i, t := range tests {
		sim := opts
		if opts.Progress != nil {
			sim.Progress = func(done, total int) { opts.Progress(i*total+done, rounds*total) }
		}
		if t.Result, err = t.run(sim); errors.Is(err, spec.ErrLimit) && !t.Counted {
			left = append(left, fmt.Sprintf("%s is left out: %v.", t.Name, err))
			continue
		} else if err != nil {
			return Result{}, fmt.Errorf("%s: %w", t.Name, err)
		}
		r.Tests = append(r.Tests, t.Test)
	}

	r.Overall = combine(r.Tests)
	r.Overall.Null = fmt.Sprintf("%v accounts for the correlation in the series", fit.Model())
	r.Overall.Lengths, r.Overall.Taper, r.Overall.Seed = []int{len(x)}, r.Fit.Taper, opts.Seed
	r.Overall.Notes = slices.Concat(r.Overall.Notes, r.Fit.Notes, left)
	r.Overall.Warnings = append(r.doubts(x, residuals), r.Overall.Warnings...)
	if r.Overall.Rejected() {
		r.Bands = bands(r.Tests[0].Result.Evidence[0])
	} else if fit.OrderChosen() {
		r.Overall.Warnings = append(r.Overall.Warnings, "The order was chosen to suit these data, so the verdict is lenient: it rejects a true model under 2% of the time, "+
			"and can miss a wrong one. GLR on a model named in advance is the stricter test.")
	}
	return r, nil
}

// combine applies Bonferroni's rule, which holds however the tests depend on each other.
func combine(tests []Test) spec.Result {
	var (
		counted  float64
		failed   int
		decisive = tests[0].Result
	)
	for _, t := range tests {
		if t.Counted {
			counted++
			failed += t.Result.Failed
			if t.Result.PValue < decisive.PValue {
				decisive = t.Result
			}
		}
	}
	r := spec.Result{
		Method: "Diagnosis", Symbol: "−log₁₀ of the least p-value", Failed: failed,
		Statistic: math.Abs(math.Log10(decisive.PValue)), Critical: -math.Log10(spec.Level / counted),
		PValue: min(counted*decisive.PValue, 1),
		Notes:  []string{fmt.Sprintf("The overall p-value is the least of the %g counted ones, times %g.", counted, counted)},
	}
	if r.PValue < 1 {
		r.MonteCarloError = counted * decisive.MonteCarloError
	}
	if replicates := len(tests[0].Result.Replicates); counted/float64(replicates+1) > spec.Level {
		r.Warnings = []string{fmt.Sprintf("With %d replicates no simulated test can decide the verdict. Ask for more resamples.", replicates)}
	}
	return r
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
