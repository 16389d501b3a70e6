package ratio

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/cosine"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
)

var errSingular = errors.New("its periodogram does not pin down every coefficient")

// Coefficients bootstraps the coefficients of a fit (§4), and gives their joint
// [Region]. The model need not be right: the intervals are then for the member
// of it that is nearest the true spectrum in Whittle's likelihood, while the
// normal approximation beside them is the fit's own and assumes the model. The
// series needs 16 values.
//
// A fit that is not [model.Fit.Spectral] is simulated and fitted again as it
// stands, so its intervals do assume the model.
func Coefficients(ctx context.Context, fit *model.Fit, opts Options) (Result, error) {
	x := fit.Series()
	if err := spec.Check(x, minLength); err != nil {
		return Result{}, err
	}
	if fit.Linear() && !fit.Spectral() && fit.Parameters() > 0 {
		return refitted(ctx, fit, opts)
	}
	taper := fit.Taper()
	if fit.LeastSquares() {
		taper = spec.NoTaper // least squares takes none, whatever it was given
	}
	p, err := newPilot(x, taper, opts)
	if err != nil {
		return Result{}, err
	}
	if p.replaced {
		if fit, err = fit.Again(p.x); err != nil {
			return Result{}, err
		}
	}
	summary := fit.Summary()
	w, err := newWhittle(fit, p, taper)
	if err != nil {
		return Result{}, err
	}
	theta, k := fit.Coefficients(), fit.Parameters()
	scales := make([]float64, k)
	identified := w.observed.standardErrors(scales)

	misfit, err := fit.Density(p.periodogram.Frequencies)
	if err != nil {
		return Result{}, err
	}
	floats.Scale(1/p.unit, misfit)
	inflations, err := p.bursts.ofCoefficients(fit, p.periodogram.Frequencies, floats.DivTo(misfit, p.density, misfit))
	if err != nil {
		return Result{}, err
	}

	job := problem{method: fmt.Sprintf("Bootstrap of the coefficients of %v", fit.Model()), kind: studentisedNote,
		pilot: p, extra: k + 1, cost: w.cost}
	for i, name := range fit.Names() {
		q := quantity{name: name, value: theta[i], center: w.center[i], lo: math.Inf(-1), hi: math.Inf(1), scale: scales[i]}
		q.inflation = inflations[i]
		q.normal = summary.Coefficients[slices.IndexFunc(summary.Coefficients, func(e spec.Estimate) bool { return e.Name == name })].StdErr
		job.quantities = append(job.quantities, q)
	}
	job.estimator = func() estimator {
		refit, info := w.refitter(), newInformation(k)
		return func(ordinates, out []float64) error {
			if err := refit(ordinates, out[:k], info); err != nil {
				return err
			}
			if identified && !info.standardErrors(out[k:2*k]) {
				clear(out[k : 2*k]) // its roots cancel, so it counts without being studentised
			}
			out[2*k] = info.distance(out[:k], w.center)
			return nil
		}
	}
	r, sample, err := job.solve(ctx, opts)
	if err != nil {
		return Result{}, err
	}
	r.Advice, r.Warnings = summary.Advice.Without(advice.LongMemory).With(r.Advice...) // which has its own
	if identified {
		distances := sample.Column(2 * k)
		floats.Scale(inflations[k].data/p.inflation/inflations[k].drawn, distances) // the region has γ in its precision
		r.Region = newRegion(theta, w.observed, p.inflation, distances, r.Intervals[0].Confidence)
	} else {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Unidentified,
			"The coefficients have no standard errors, so the intervals are not studentised and there is no joint region.").
			Offer(advice.Simpler()))
	}
	return r, nil
}

// refitter fits the model to ordinates, which it may change, and writes the coefficients and their information.
type refitter func(ordinates, theta []float64, info information) error

// whittle is what the bootstrap needs to know of a model.
type whittle struct {
	observed information
	center   []float64 // θ̄, the fit to f̂
	cost     float64
	refitter func() refitter // one for each worker
}

func newWhittle(fit *model.Fit, p pilot, taper spec.Taper) (whittle, error) {
	search, err := fit.Refitter(len(p.density))
	switch {
	case !fit.Linear():
		return whittle{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v is not linear, so its coefficients do not follow from the spectrum", fit.Model()),
			Cure: "use the standard errors of the fit itself"}
	case err != nil:
		return whittle{}, err
	case fit.Parameters() == 0:
		return whittle{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%v has no estimated coefficient to bootstrap", fit.Model()),
			Cure: "fit a model that has one, or bootstrap the autocorrelations"}
	case search.Searches():
		return searched(fit, search, p)
	}
	return autoregressive(fit, p, taper) // the one model that needs no search
}

// autoregressive solves Whittle's equations as those of Yule and Walker. The
// information is T·Γ/σ², with Γ the matrix of autocovariances, as in §5.
func autoregressive(fit *model.Fit, p pilot, taper spec.Taper) (whittle, error) {
	k, n, length := fit.Parameters(), len(p.density), p.periodogram.Length
	solve := func(cov, theta []float64, info information) error {
		variance := poly.Levinson(theta, nil, cov)
		if !(variance > 0) {
			return errSingular
		}
		for i := range k {
			for j := range i + 1 {
				info.set(i, j, float64(length)*cov[i-j]/variance)
			}
		}
		return nil
	}
	table := cosine.NewTable(length, n, k)
	w := whittle{observed: newInformation(k), center: make([]float64, k), cost: float64(2*n*k + k*k*k), refitter: func() refitter {
		cov := make([]float64, k+1)
		return func(ordinates, theta []float64, info information) error {
			table.Project(cov, p.trapezoid(ordinates))
			return solve(cov, theta, info)
		}
	}}
	cov, err := spec.Autocovariances(fit.Series(), k, taper)
	if err != nil {
		return w, err
	}
	if solve(cov, make([]float64, k), w.observed) != nil {
		return w, errNoCenter(fit)
	}
	table.Project(cov, p.trapezoid(slices.Clone(p.density)))
	floats.AddConst(halfCell*p.atZero, cov) // the half cell that the mean takes, as in [pilot.means]
	if solve(cov, w.center, newInformation(k)) != nil {
		return w, errNoCenter(fit)
	}
	return w, nil
}

// searched maximises Whittle's likelihood. The information is the sum of
// squares of ∂ log f/∂θ about its mean over the frequencies.
func searched(fit *model.Fit, search *model.Refitter, p pilot) (whittle, error) {
	k, n := fit.Parameters(), len(p.density)
	w := whittle{observed: newInformation(k), cost: search.Cost() + float64(n*k*(k+20)), refitter: func() refitter {
		own, rows := search.Clone(), vec.Rows(k, n)
		score := fit.Scorer(p.periodogram.Frequencies)
		return func(ordinates, theta []float64, info information) error {
			refit, err := own.Refit(ordinates)
			if err != nil {
				return err
			}
			copy(theta, refit.Coefficients)
			score(rows, theta)
			info.fromScore(rows, theta)
			return nil
		}
	}}
	rows, err := fit.Score(p.periodogram.Frequencies)
	if err != nil {
		return w, err
	}
	w.observed.fromScore(rows, fit.Coefficients())
	center, err := search.Clone().Refit(p.density)
	if err != nil {
		return w, errNoCenter(fit)
	}
	w.center = center.Coefficients
	return w, nil
}

func errNoCenter(fit *model.Fit) error {
	return &spec.Error{Kind: spec.ErrNoConvergence, Cause: fmt.Sprintf("%v cannot be fitted to the estimated spectrum, where the replicates are centred", fit.Model()),
		Cure: "try a model with fewer parameters, or take out a trend or a fixed cycle first"}
}
