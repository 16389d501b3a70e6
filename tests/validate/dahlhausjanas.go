package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/ratio"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func dahlhausJanas() paper {
	coverage := func(title, about string, resamples int, test func(linear) runner) grid {
		return grid{title: title, about: about, coverage: true, resamples: resamples, nulls: forLinearNulls(test)}
	}
	return paper{
		tables: []table{
			{title: "Dahlhaus and Janas, first example", corner: "90% interval", measure: dahlhausAutocorrelation,
				about: "Coverage of ρ(1) of the AR(1) process with φ = 0.9 and uniform innovations; 2000 series with 199 resamples each. The paper draws distributions for T = 64 and prints no rate."},
			{title: "Dahlhaus and Janas, second example", corner: "90% region", measure: dahlhausRegion,
				about: "Coverage of the best AR(4) coefficients for the paper's ARMA(4, 2) process, by the Mahalanobis region; otherwise as the first example."},
			{title: "Dahlhaus and Janas, at a sharp peak", corner: "90% interval", measure: dahlhausPeak,
				about: "Why the default departs from the paper: coverage for the level study's AR(2) with a sharp peak, otherwise as the first example. Both forms choose their bandwidth by cross-validation."},
		},
		grids: []grid{
			coverage("BootstrapACF", "At lag 1.", 0, func(l linear) runner {
				return covers(autocorrelation(ratio.Options{}), l.mean(math.Cos))
			}),
			coverage("BootstrapCumulativeSpectrum", "Below π/4, the top of the sharp peak.", 0, func(l linear) runner {
				return covers(shareBelow(math.Pi/4, ratio.Options{}), l.shareBelow(math.Pi/4))
			}),
			coverage("BootstrapRatio", "The mean frequency, φ(λ) = λ.", 0, func(l linear) runner {
				frequency := func(lambda float64) float64 { return lambda }
				return covers(weightedMean(frequency), l.mean(frequency))
			}),
			coverage("Bootstrap of a fit, interval", "For the last coefficient.", 99, func(l linear) runner {
				theta := l.coefficients()
				return covers(coefficients(l.model(), ratio.Options{}), theta[len(theta)-1])
			}),
			coverage("Bootstrap of a fit, region", "", 99, func(l linear) runner {
				return regionCovers(coefficients(l.model(), ratio.Options{}), l.coefficients(), func(r *ratio.Region) float64 { return r.Critical })
			}),
		},
	}
}

// bootstrap gives the 90% intervals of one series.
type bootstrap func(ctx context.Context, x []float64, sim resample.Options) (ratio.Result, error)

func ninety(opts ratio.Options, sim resample.Options) ratio.Options {
	opts.Options, opts.Confidence = sim, 0.9
	return opts
}

func autocorrelation(opts ratio.Options) bootstrap {
	return func(ctx context.Context, x []float64, sim resample.Options) (ratio.Result, error) {
		return ratio.Autocorrelations(ctx, x, 1, 0, ninety(opts, sim))
	}
}

func shareBelow(lambda float64, opts ratio.Options) bootstrap {
	return func(ctx context.Context, x []float64, sim resample.Options) (ratio.Result, error) {
		return ratio.CumulativeSpectrum(ctx, x, []float64{lambda}, 0, ninety(opts, sim))
	}
}

func weightedMean(phi func(float64) float64) bootstrap {
	return func(ctx context.Context, x []float64, sim resample.Options) (ratio.Result, error) {
		return ratio.Weighted(ctx, x, phi, 0, ninety(ratio.Options{}, sim))
	}
}

func coefficients(m model.Model, opts ratio.Options) bootstrap {
	return func(ctx context.Context, x []float64, sim resample.Options) (ratio.Result, error) {
		fit, err := model.Estimate(x, m, model.Options{})
		if err != nil {
			return ratio.Result{}, err
		}
		return ratio.Coefficients(ctx, fit, ninety(opts, sim))
	}
}

// judged runs a bootstrap, and asks whether the interval that pick takes from it misses the truth.
func judged(b bootstrap, pick func(ratio.Result) (interval spec.Estimate, truth float64, err error)) runner {
	return func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
		r, err := b(ctx, series[0], sim)
		if err != nil {
			return spec.Result{}, err
		}
		interval, truth, err := pick(r)
		if err != nil {
			return spec.Result{}, err
		}
		return missing(interval, truth, r.Warnings)
	}
}

// covers judges the last interval.
func covers(b bootstrap, truth float64) runner {
	return judged(b, func(r ratio.Result) (spec.Estimate, float64, error) {
		return r.Intervals[len(r.Intervals)-1].Estimate, truth, nil
	})
}

// regionCovers judges the region that reaches to the given distance.
func regionCovers(b bootstrap, truth []float64, reach func(*ratio.Region) float64) runner {
	return judged(b, func(r ratio.Result) (spec.Estimate, float64, error) {
		if r.Region == nil {
			return spec.Estimate{}, 0, errors.New("the fit has no region")
		}
		return spec.Estimate{Upper: reach(r.Region), Confidence: r.Region.Confidence}, r.Region.Distance(truth), nil
	})
}

func (l linear) coefficients() []float64 { return slices.Concat(l.ar, l.ma) }

// mean is ∫φ·f / ∫f for the true spectrum, by the midpoint rule.
func (l linear) mean(phi func(float64) float64) float64 {
	const cells = 1 << 15
	var sum, total float64
	for i := range cells {
		lambda := math.Pi * (float64(i) + 0.5) / cells
		f := l.shape(lambda)
		sum, total = sum+phi(lambda)*f, total+f
	}
	return sum / total
}

// shareBelow is the true F(λ)/F(π).
func (l linear) shareBelow(below float64) float64 {
	return l.mean(func(lambda float64) float64 {
		if lambda < below {
			return 1
		}
		return 0
	})
}

// published is the paper's bootstrap with its bandwidth b.
func published(b float64, residuals bool) ratio.Options {
	return ratio.Options{Published: true, Bandwidth: math.Pi * b, ResampleResiduals: residuals}
}

// dahlhausCells measures coverage at the paper's length and at four times it, on the same series for each method.
func dahlhausCells(sim simulator, truth linear, tests ...study.Test) (cells []cell, err error) {
	rates, err := sim.run(truth.process().Innovations(study.Uniform()), study.Options{Lengths: []int{64, 256}, Runs: 2000}, tests...)
	for _, rate := range rates {
		cells = append(cells, cell{row: rate.Test, column: fmt.Sprintf("T = %d", rate.Length), rate: rate, coverage: true})
	}
	return cells, err
}

func dahlhausAutocorrelation(sim simulator) ([]cell, error) {
	const phi = 0.9
	// The paper's normal approximation has the variance γ·(1 − φ²)/T, which is that of an AR(1) fit.
	normal := judged(coefficients(model.AR(1), ratio.Options{}), func(r ratio.Result) (spec.Estimate, float64, error) {
		return r.Intervals[0].Normal, phi, nil
	})
	return dahlhausCells(sim, linear{name: "AR(1) 0.9", ar: []float64{phi}},
		study.Test{Name: "normal approximation", Run: normal},
		study.Test{Name: "published bootstrap, b = 0.1", Run: covers(autocorrelation(published(0.1, false)), phi)},
		study.Test{Name: "the same, resampling residuals", Run: covers(autocorrelation(published(0.1, true)), phi)},
		study.Test{Name: "default bootstrap", Run: covers(autocorrelation(ratio.Options{}), phi)})
}

func dahlhausRegion(sim simulator) ([]cell, error) {
	// The inverse AR roots are 0.9·exp(±0.2πi) and ±0.9i, and the inverse MA roots 0.8·exp(±0.35πi).
	c := 1.8 * math.Cos(0.2*math.Pi)
	truth := linear{name: "ARMA(4, 2)", ar: []float64{c, -1.62, 0.81 * c, -0.6561}, ma: []float64{-1.6 * math.Cos(0.35*math.Pi), 0.64}}
	correlations, best := make([]float64, 5), make([]float64, 4)
	for lag := range correlations {
		correlations[lag] = truth.mean(func(lambda float64) float64 { return math.Cos(float64(lag) * lambda) })
	}
	toeplitz := mat.NewSymDense(len(best), nil)
	for i := range best {
		for j := range i + 1 {
			toeplitz.SetSym(i, j, correlations[i-j])
		}
	}
	if err := mat.NewVecDense(len(best), best).SolveVec(toeplitz, mat.NewVecDense(len(best), correlations[1:])); err != nil {
		return nil, err
	}

	region := func(opts ratio.Options) runner {
		return regionCovers(coefficients(model.AR(4), opts), best, func(r *ratio.Region) float64 { return r.Critical })
	}
	chiSquared := regionCovers(coefficients(model.AR(4), ratio.Options{}), best, func(r *ratio.Region) float64 { return r.ChiSquared })
	return dahlhausCells(sim, truth,
		study.Test{Name: "χ² approximation", Run: chiSquared},
		study.Test{Name: "published bootstrap, b = 0.05", Run: region(published(0.05, false))},
		study.Test{Name: "the same, resampling residuals", Run: region(published(0.05, true))},
		study.Test{Name: "default bootstrap", Run: region(ratio.Options{})})
}

func dahlhausPeak(sim simulator) ([]cell, error) {
	truth, asPublished := linearNulls[2], ratio.Options{Published: true}
	correlation, share := truth.mean(math.Cos), truth.shareBelow(math.Pi/4)
	return dahlhausCells(sim, truth,
		study.Test{Name: "ρ(1), published", Run: covers(autocorrelation(asPublished), correlation)},
		study.Test{Name: "ρ(1), default", Run: covers(autocorrelation(ratio.Options{}), correlation)},
		study.Test{Name: "share below π/4, published", Run: covers(shareBelow(math.Pi/4, asPublished), share)},
		study.Test{Name: "share below π/4, default", Run: covers(shareBelow(math.Pi/4, ratio.Options{}), share)})
}
