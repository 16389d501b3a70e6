package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func fanZhang() paper {
	const few = "With 19 resamples, which give the same level as any other number."
	return paper{
		tables: []table{
			{title: "Fan and Zhang, Table 1", corner: "level", measure: fanLevel,
				about: "The AR(3) of Example 1, T = 500, h = 0.23; 2000 series with 99 resamples each (the paper: 1000 series, against one null distribution " +
					"simulated from white noise). LB is Ljung-Box on 20 lags, with its χ² null where the paper bootstraps it, and CM is Anderson's Cramér-von Mises test."},
			{title: "Fan and Zhang, power in Example 1", corner: "level, β", measure: fanPower,
				about: "As Table 1, with the share β of the first coefficient made nonlinear; 1000 series. The paper draws these curves (Figure 1) and prints no rates. " +
					"It ranks T_LK,bc first among the likelihood ratios, above LB, and CM last. We find T_LK,bc and T_R alike, T_LK and CM behind only at β = 1, and CM " +
					"ahead at β = 0.4 and 0.6; we have not found why the paper's CM is weaker. T_LS is the least-squares variant, \"grid\" our default with no " +
					"bandwidth, and mean V² the Cramér-von Mises form of V_T."},
		},
		grids: []grid{
			{title: "GLR of a fit", about: few, resamples: 19, nulls: forLinearNulls(func(l linear) runner { return glrTest(l.model(), glr.Spectrum, glr.Options{}) })},
			{title: "ResidualGLR", about: few, resamples: 19, nulls: forLinearNulls(func(l linear) runner { return glrTest(l.model(), glr.Residuals, glr.Options{}) })},
			{title: "GLR of a series", about: few, resamples: 19, nulls: []null{{
				process: study.ARMA(nil, nil).Named("white noise"),
				run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
					return glr.WhiteNoise(ctx, series[0], glr.Options{Options: sim})
				},
			}}},
		},
	}
}

func glrTest(m model.Model, test func(context.Context, *model.Fit, glr.Options) (spec.Result, error), opts glr.Options) runner {
	return onFit(m, func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
		own := opts
		own.Options = sim
		return test(ctx, fit, own)
	})
}

// fanProcess is (5.1), an AR(3) whose first coefficient depends on the value three steps back.
func fanProcess(beta float64) study.Process {
	const runIn = 500
	return study.Custom(fmt.Sprintf("Example 1, β = %g", beta), func(rng *rand.Rand, n int) [][]float64 {
		x := make([]float64, runIn+n)
		for t := 3; t < len(x); t++ {
			var v float64
			switch past := x[t-3]; {
			case past >= -5 && past < 0:
				v = 0.95
			case past >= 0 && past <= 5:
				v = -0.18 * past
			}
			x[t] = (0.8*(1-beta)+beta*v)*x[t-1] - 0.56*x[t-2] + 0.6*x[t-3] + rng.NormFloat64()
		}
		return [][]float64{x[runIn:]}
	})
}

const fanBandwidth = 0.23

var fanLevels = []float64{0.01, 0.05, 0.1}

// fanTests are the columns of Table 1.
func fanTests() []study.Test {
	m := model.AR(3)
	return []study.Test{
		{Name: "T_LK,bc", Run: glrTest(m, glr.Spectrum, glr.Options{Bandwidth: fanBandwidth})},
		{Name: "T_LK", Run: glrTest(m, glr.Spectrum, glr.Options{Bandwidth: fanBandwidth, Uncorrected: true})},
		{Name: "T_R", Run: glrTest(m, glr.Residuals, glr.Options{Bandwidth: fanBandwidth})},
		{Name: "LB", Run: onFit(m, func(_ context.Context, fit *model.Fit, _ resample.Options) (spec.Result, error) {
			return portmanteau.Residuals(fit, portmanteau.Options{Lags: 20})
		})},
		{Name: "CM", Run: onFit(m, andersonTest)},
	}
}

// andersonTest is the paper's CM, from Anderson (1993), up to a constant: the
// squared gap between the normalised cumulative spectra, weighted by f²/(∫f²)².
func andersonTest(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
	periodogram, err := spec.Periodogram(fit.Series(), spec.NoTaper)
	if err != nil {
		return spec.Result{}, err
	}
	n := len(periodogram.Density)
	refitter, err := fit.Refitter(n)
	if err != nil {
		return spec.Result{}, err
	}
	refit, err := refitter.Refit(periodogram.Density)
	if err != nil {
		return spec.Result{}, err
	}
	statistic := func(ordinates, density []float64) float64 {
		data, fitted := floats.Sum(ordinates), floats.Sum(density)
		var gap, sum, weights float64
		for j, f := range density {
			f /= fitted
			gap += ordinates[j]/data - f
			sum, weights = sum+gap*gap*f*f, weights+f*f
		}
		return sum / (weights * weights)
	}
	sample, err := resample.Draw(ctx, sim, resample.Job{Width: 1, Cost: refitter.Cost(), NewWorker: func() resample.Replicate {
		own, drawn := refitter.Clone(), make([]float64, n)
		return func(rng *resample.Stream, out []float64) error {
			resample.Ordinates{Density: refit.Density}.Draw(rng, drawn)
			again, err := own.Refit(drawn)
			out[0] = statistic(drawn, again.Density)
			return err
		}
	}})
	if err != nil {
		return spec.Result{}, err
	}
	return sample.Result(statistic(periodogram.Density, refit.Density), sample.Column(0)), nil
}

func fanLevel(sim simulator) (cells []cell, err error) {
	printed := [5][3]float64{{1.2, 5.4, 11.4}, {8.8, 3.8, 8.0}, {1.1, 5.8, 10.1}, {1.2, 5.1, 9.8}, {1.4, 5.3, 10.2}}
	rates, err := sim.run(fanProcess(0), study.Options{Lengths: []int{500}, Levels: fanLevels, Runs: 2000, Resamples: 99}, fanTests()...)
	for i, rate := range rates {
		c := cell{row: fmt.Sprintf("%g%%", 100*rate.Level), column: rate.Test, rate: rate, printed: printed[i/len(fanLevels)][i%len(fanLevels)], trials: 1000}
		if rate.Test == "T_LK" && rate.Level == fanLevels[0] {
			c.cause = "A misprint in Fan and Zhang: 8.8% at the 1% level cannot exceed their 3.8% at 5%."
		}
		cells = append(cells, c)
	}
	return cells, err
}

func fanPower(sim simulator) ([]cell, error) {
	tests := append(fanTests(),
		study.Test{Name: "T_LS", Run: glrTest(model.AR(3), glr.Spectrum, glr.Options{Bandwidth: fanBandwidth, LeastSquares: true})},
		study.Test{Name: "grid", Run: glrTest(model.AR(3), glr.Spectrum, glr.Options{})},
		study.Test{Name: "mean V²", Run: shapeTest(model.AR(3), gof.Options{CramerVonMises: true})})
	betas := []float64{0.1, 0.2, 0.4, 0.6, 0.8, 1}
	cells := make([]cell, len(fanLevels)*len(betas)*len(tests))
	for row, beta := range betas {
		rates, err := sim.run(fanProcess(beta), study.Options{Lengths: []int{500}, Levels: fanLevels, Runs: 1000, Resamples: 99}, tests...)
		if err != nil {
			return nil, err
		}
		for i, rate := range rates {
			test, level := i/len(fanLevels), i%len(fanLevels)
			cells[(level*len(betas)+row)*len(tests)+test] = cell{row: fmt.Sprintf("%g%%, %g", 100*rate.Level, beta), column: rate.Test, rate: rate}
		}
	}
	return cells, nil
}
