package main

import (
	"context"
	"fmt"
	"math"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// overall is what belongs to no one paper: Diagnose, and the tests side by side.
func overall() paper {
	verdict := func(m model.Model) runner {
		return onFit(m, func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
			r, err := diagnose.Fit(ctx, fit, sim)
			return r.Overall, err
		})
	}
	const about = "39 resamples."
	return paper{
		grids: []grid{
			{title: "Diagnose", about: about, resamples: 39, nulls: forLinearNulls(func(l linear) runner { return verdict(l.model()) })},
			{title: "Diagnose with AutoAR", about: about, resamples: 39, nulls: forLinearNulls(func(linear) runner { return verdict(model.AutoAR(model.AIC, -1)) })},
		},
		tables: []table{
			{title: "Is it noise?", corner: "the series", guide: true, measure: sideBySide(noiseTests,
				nb.ARMAProcess(nil, nil).Named("*independent noise*"),
				nb.ARCHProcess(0.5).Named("*ARCH(1) 0.5*"),
				nb.ARMAProcess([]float64{0.2}, nil).Named("AR(1) 0.2"),
				nb.ARMAProcess(atLag(5, 0.2), nil).Named("0.2 at lag 5"),
				nb.ARMAProcess(atLag(12, 0.3), nil).Named("0.3 at lag 12"),
				withCycle("a cycle of amplitude 0.45", 0, 0.45))},
			{title: "Does AR(1) fit?", corner: "AR(1) 0.5", guide: true, measure: sideBySide(fitTests,
				nb.ARMAProcess([]float64{0.5}, nil).Named("*as it is*"),
				archDriven("*with ARCH(1) 0.5 innovations*"),
				nb.ARMAProcess([]float64{0.5, 0.2}, nil).Named("and 0.2 at lag 2"),
				nb.ARMAProcess([]float64{0.5}, []float64{0.3}).Named("and MA(1) 0.3"),
				nb.ARMAProcess([]float64{0.5}, atLag(12, 0.3)).Named("and MA 0.3 at lag 12"),
				withCycle("and a cycle of amplitude 0.4", 0.5, 0.4))},
			{title: "Are two series alike?", corner: "two AR(1) series", guide: true, measure: sideBySide(pairTests,
				pair("*both 0.5, independent*", 0, 0.5), pair("*both 0.5, correlated 0.8*", 0.8, 0.5),
				pair("0.5 and 0.2, independent", 0, 0.2), pair("0.5 and 0.2, correlated 0.8", 0.8, 0.2))},
			{title: "Are two series correlated?", corner: "two AR(1) 0.5 series", guide: true, measure: sideBySide(correlationTests,
				pair("*independent*", 0, 0.5), pair("correlated 0.2", 0.2, 0.5), pair("correlated 0.5", 0.5, 0.5))},
			{title: "Is the innovation variance right?", corner: "AR(1) 0.5, of variance 1", guide: true, measure: sideBySide(varianceTests,
				nb.ARMAProcess([]float64{0.5}, nil).Named("rejected"))},
		},
	}
}

func noiseTests(s nb.Study) nb.Study {
	return s.Test("LjungBox", func(x nb.Series) nb.Test { return x.LjungBox() }).
		Test("RobustPortmanteau", func(x nb.Series) nb.Test { return x.RobustPortmanteau() }).
		Test("Portmanteau", func(x nb.Series) nb.Test { return x.Portmanteau() }).
		Test("WhiteNoise", func(x nb.Series) nb.Test { return x.WhiteNoise() }).
		Test("GLR", func(x nb.Series) nb.Test { return x.GLR() }).
		Test("GLR().Robust()", func(x nb.Series) nb.Test { return x.GLR().Robust() }).
		Test("GoodnessOfFit of AR(0)", func(x nb.Series) nb.Test { return x.Fit(nb.AR(0)).GoodnessOfFit() }).
		Test("Diagnose of AR(0)", func(x nb.Series) nb.Test { return x.Fit(nb.AR(0)).Diagnose() })
}

func fitTests(s nb.Study) nb.Study {
	ar1 := nb.AR(1)
	return s.Test("LjungBox", func(x nb.Series) nb.Test { return x.Fit(ar1).LjungBox() }).
		Test("ProxyTest", func(x nb.Series) nb.Test { return x.Fit(ar1).ProxyTest() }).
		Test("GoodnessOfFit", func(x nb.Series) nb.Test { return x.Fit(ar1).GoodnessOfFit() }).
		Test("GLR", func(x nb.Series) nb.Test { return x.Fit(ar1).GLR() }).
		Test("GLR().Robust()", func(x nb.Series) nb.Test { return x.Fit(ar1).GLR().Robust() }).
		Test("ResidualGLR", func(x nb.Series) nb.Test { return x.Fit(ar1).ResidualGLR() }).
		Test("Diagnose", func(x nb.Series) nb.Test { return x.Fit(ar1).Diagnose() })
}

func pairTests(s nb.Study) nb.Study {
	return s.JointTest("CompareShape", func(j nb.Joined) nb.Test { return j.At(0).CompareShape(j.At(1)) }).
		JointTest("CompareShape().Robust()", func(j nb.Joined) nb.Test { return j.At(0).CompareShape(j.At(1)).Robust() }).
		JointTest("CompareSpectrum", func(j nb.Joined) nb.Test { return j.At(0).CompareSpectrum(j.At(1)) }).
		JointTest("EqualSpectra", func(j nb.Joined) nb.Test { return j.EqualSpectra() })
}

func correlationTests(s nb.Study) nb.Study {
	return s.JointTest("Uncorrelated", func(j nb.Joined) nb.Test { return j.Uncorrelated() }).
		JointTest("Uncorrelated().Published()", func(j nb.Joined) nb.Test { return j.Uncorrelated().Published() })
}

func varianceTests(s nb.Study) nb.Study {
	for _, v := range []float64{0.67, 1.5, 3} {
		test := func(x nb.Series) nb.GoodnessTest { return x.Fit(nb.AR(1)).VarianceTest(v, v) }
		s = s.Test(fmt.Sprint("VarianceTest of ", v), func(x nb.Series) nb.Test { return test(x) }).
			Test(fmt.Sprint("Robust() of ", v), func(x nb.Series) nb.Test { return test(x).Robust() })
	}
	return s
}

func sideBySide(tests func(nb.Study) nb.Study, processes ...nb.Process) func(simulator) ([]cell, error) {
	return func(sim simulator) (cells []cell, err error) {
		for _, p := range processes {
			r, err := tests(p.Study()).Lengths(256).Runs(max(int(gridSeries*sim.share), 1)).Result()
			if err != nil {
				return nil, fmt.Errorf("%v: %w", p, err)
			}
			for _, rate := range r.Rates {
				cells = append(cells, cell{row: p.String(), column: rate.Test, rate: rate})
			}
		}
		return cells, nil
	}
}

func atLag(lag int, coefficient float64) []float64 {
	return append(make([]float64, lag-1), coefficient)
}

func pair(name string, correlation, second float64) nb.Process {
	return nb.JointProcess(correlation, nb.ARMAProcess([]float64{0.5}, nil), nb.ARMAProcess([]float64{second}, nil)).Named(name)
}

// withCycle is an AR(1) process plus a sinusoid of 2 radians a step.
func withCycle(name string, phi, amplitude float64) nb.Process {
	return nb.CustomProcess(name, func(rng *nb.Rand, n int) []float64 {
		x, phase, state := make([]float64, n), 2*math.Pi*rng.Float64(), rng.NormFloat64()/math.Sqrt(1-phi*phi)
		for t := range x {
			state = phi*state + rng.NormFloat64()
			x[t] = state + amplitude*math.Cos(2*float64(t)+phase)
		}
		return x
	})
}

// archDriven is AR(1) 0.5 with ARCH(1) 0.5 innovations.
func archDriven(name string) nb.Process {
	return nb.CustomProcess(name, func(rng *nb.Rand, n int) []float64 {
		const burnIn = 200
		x, innovation := make([]float64, burnIn+n), 0.0
		for t := 1; t < len(x); t++ {
			innovation = math.Sqrt(1+0.5*innovation*innovation) * rng.NormFloat64()
			x[t] = 0.5*x[t-1] + innovation
		}
		return x[burnIn:]
	})
}
