package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/l2"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func detteKinsvaterVetter() paper {
	noise := study.ARMA(nil, nil)
	white := distanceTest(l2.WhiteNoise, l2.Options{})
	return paper{
		tables: []table{
			{title: "Dette, Kinsvater and Vetter, Table 1", corner: "T", measure: detteWhiteNoise,
				about: "The white-noise test (2.11) on normal noise and on MA(1) with θ = 0.2; 4000 series (the paper: 1000)."},
			{title: "Dette, Kinsvater and Vetter, Table 2", corner: "β₂, T", measure: detteEqualSpectra,
				about: "The published test (3.8) of equal spectra, and last our default at 5% on the same pairs; 2000 pairs (the paper: 1000). " +
					"The paper does not say what it did where the variance (3.7) is negative; such pairs count as not rejected."},
			{title: "L² tests under changing volatility", corner: "volatility, test", measure: detteVolatility,
				about: "Rejections at 5% of hypotheses that hold, for two series of 1024 uncorrelated values with one volatility; 1000 pairs. " +
					"The GARCH(1, 1) has α = 0.08 and β = 0.9, as daily returns do; the ARCH(1) has α = 0.5. With a spacing, Uncorrelated is the L² test."},
		},
		grids: []grid{
			{title: "WhiteNoise", nulls: []null{
				{process: noise.Named("one series"), run: white},
				{process: study.Joint(0.5, noise, noise).Named("two series, correlation 0.5"), run: white},
				{process: study.Joint(0, noise, noise, noise, noise).Named("four independent series"), run: white},
			}},
			{title: "WhiteNoise, interval for M²", coverage: true, nulls: forLinearNulls(distanceInterval)},
			{title: "EqualSpectra", about: "Two series whose innovations have the correlation 0.5.", nulls: jointNulls(distanceTest(l2.EqualSpectra, l2.Options{}), 2, 0.5)},
			{title: "Uncorrelated", about: "Three independent series.", nulls: jointNulls(distanceTest(l2.Uncorrelated, l2.Options{}), 3, 0)},
			{title: "Uncorrelated, published", about: "Three independent series.", nulls: jointNulls(distanceTest(l2.Uncorrelated, l2.Options{Published: true}), 3, 0)},
			{title: "Separable", about: "Three series whose innovations have the correlation 0.5.", nulls: jointNulls(distanceTest(l2.Separable, l2.Options{}), 3, 0.5)},
		},
	}
}

type distanceEngine = func([][]float64, l2.Options) (spec.Result, error)

func distanceTest(engine distanceEngine, opts l2.Options) runner {
	return func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
		return engine(series, opts)
	}
}

func jointNulls(run runner, series int, correlation float64) (nulls []null) {
	for _, l := range linearNulls {
		parts := make([]study.Process, series)
		for i := range parts {
			parts[i] = l.process()
		}
		nulls = append(nulls, null{process: study.Joint(correlation, parts...).Named(l.name), run: run})
	}
	return nulls
}

// integral returns ∫ g(λ, f(λ)) dλ from −π to π, for the spectrum f of the process and an even g.
func (l linear) integral(g func(lambda, f float64) float64) (sum float64) {
	const points = 4096
	for k := range points {
		lambda := math.Pi * (float64(k) + 0.5) / points
		sum += g(lambda, l.shape(lambda)/(2*math.Pi))
	}
	return sum * 2 * math.Pi / points
}

func distanceInterval(l linear) runner {
	mean := l.integral(func(_, f float64) float64 { return f }) / (2 * math.Pi)
	truth := l.integral(func(_, f float64) float64 { return (f - mean) * (f - mean) })
	return func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
		r, err := l2.WhiteNoise(series, l2.Options{Confidence: 0.9})
		if err != nil {
			return r, err
		}
		return missing(r.Estimates[0], truth, r.Warnings)
	}
}

var (
	detteLengths = []int{128, 256, 512, 1024}
	detteLevels  = []float64{0.05, 0.1, 0.15}
)

func detteWhiteNoise(sim simulator) (cells []cell, err error) {
	for column, truth := range []linear{{name: "noise"}, {name: "MA(1)", ma: []float64{0.2}}} {
		rates, err := sim.run(truth.process(), study.Options{Lengths: detteLengths, Levels: detteLevels, Runs: 4000},
			study.Test{Name: "z", Run: distanceTest(l2.WhiteNoise, l2.Options{Published: true})})
		if err != nil {
			return nil, err
		}
		for i, rate := range rates {
			cells = append(cells, cell{
				row: fmt.Sprint(rate.Length), column: fmt.Sprintf("%s, %g%%", truth.name, 100*rate.Level), rate: rate,
				printed: detteTable1[i/3][3*column+i%3], trials: 1000,
				cause: "Dette, Kinsvater and Vetter's Table 1 does not follow from their (2.11): at T = 1024 a literal transcription has the power 47, as ours does, and they print 57.",
			})
		}
	}
	return cells, nil
}

// publishedEqualSpectra does not reject where the test is refused for its negative variance.
func publishedEqualSpectra(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
	r, err := l2.EqualSpectra(series, l2.Options{Published: true})
	if errors.Is(err, spec.ErrArgument) {
		return spec.Result{PValue: 1}, nil
	}
	return r, err
}

func detteEqualSpectra(sim simulator) (cells []cell, err error) {
	var ours []cell
	for block, beta := range []float64{0, 0.5} {
		for column, rho := range []float64{0.1, 0.5, 0.8} {
			pair := study.Joint(rho, study.ARMA(nil, []float64{-0.8, -beta}), study.ARMA(nil, []float64{-0.8}))
			rates, err := sim.run(pair, study.Options{Lengths: detteLengths, Levels: detteLevels, Runs: 2000},
				study.Test{Name: "published", Run: publishedEqualSpectra},
				study.Test{Name: "default", Run: distanceTest(l2.EqualSpectra, l2.Options{})})
			if err != nil {
				return nil, err
			}
			for i, rate := range rates {
				c := cell{row: fmt.Sprintf("%g, %d", beta, rate.Length), column: fmt.Sprintf("ρ = %g, %g%%", rho, 100*rate.Level), rate: rate}
				if rate.Test == "published" {
					c.printed, c.trials = detteTable2[4*block+i/6][3*column+i%3], 1000
					cells = append(cells, c)
				} else if i%3 == 0 {
					c.column = fmt.Sprintf("default, ρ = %g", rho)
					ours = append(ours, c)
				}
			}
		}
	}
	return append(cells, ours...), nil
}

// sharedGARCH is two series of independent normal values, times one volatility that the first drives.
func sharedGARCH(name string, alpha, beta float64) study.Process {
	return study.Custom(name, func(rng *rand.Rand, n int) [][]float64 {
		const runIn = 500
		x, y, variance := make([]float64, runIn+n), make([]float64, runIn+n), 1.0
		for t := range x {
			x[t], y[t] = math.Sqrt(variance)*rng.NormFloat64(), math.Sqrt(variance)*rng.NormFloat64()
			variance = 1 - alpha - beta + alpha*x[t]*x[t] + beta*variance
		}
		return [][]float64{x[runIn:], y[runIn:]}
	})
}

func detteVolatility(sim simulator) (cells []cell, err error) {
	names := []string{"WhiteNoise", "EqualSpectra", "Uncorrelated", "Separable"}
	columns := []string{"default", "Spacing(32)"}
	var tests []study.Test
	for i, engine := range []distanceEngine{l2.WhiteNoise, l2.EqualSpectra, l2.Uncorrelated, l2.Separable} {
		for j, spacing := range []int{0, 32} {
			tests = append(tests, study.Test{Name: names[i] + columns[j], Run: distanceTest(engine, l2.Options{Spacing: spacing})})
		}
	}
	for _, process := range []study.Process{sharedGARCH("GARCH", 0.08, 0.9), sharedGARCH("ARCH", 0.5, 0)} {
		rates, err := sim.run(process, study.Options{Lengths: []int{1024}, Runs: 1000}, tests...)
		if err != nil {
			return nil, err
		}
		for i, rate := range rates {
			row := fmt.Sprintf("%v, %s", process, names[i/2])
			share := study.Rate{Rate: float64(rate.Warned) / float64(rate.Trials)}
			cells = append(cells, cell{row: row, column: columns[i%2], rate: rate}, cell{row: row, column: columns[i%2] + ": results that warn", rate: share})
		}
	}
	return cells, nil
}

// The printed rates, with a row for each length.
var (
	detteTable1 = [4][6]float64{
		{7.3, 9.8, 12.5, 24.9, 29.6, 33.8},
		{6.6, 10.5, 12.5, 28.9, 35.9, 42.2},
		{6.2, 9.3, 13.9, 38.9, 48.7, 55.7},
		{5.6, 9.9, 14.1, 56.9, 65.0, 70.9},
	}
	detteTable2 = [8][9]float64{
		{7.4, 11.2, 15.3, 7.8, 12.5, 17.2, 5.4, 8.4, 12.1},
		{5.7, 11.5, 15.9, 5.3, 9.6, 15.3, 5.2, 9.6, 14.0},
		{4.6, 9.5, 14.3, 4.4, 9.0, 12.8, 4.2, 8.3, 12.7},
		{5.9, 10.9, 15.6, 4.9, 9.9, 14.6, 4.3, 8.5, 13.1},
		{15.5, 27.0, 35.5, 20.2, 29.7, 38.2, 19.4, 35.2, 45.5},
		{21.6, 34.7, 43.1, 23.1, 36.6, 45.2, 34.3, 49.7, 61.3},
		{29.3, 45.5, 55.2, 37.9, 54.3, 63.5, 56.8, 71.2, 81.3},
		{47.7, 63.8, 73.7, 55.6, 70.6, 79.4, 82.4, 90.8, 94.2},
	}
)
