package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

const subbaRaoSeries = 2500

var subbaRaoLevels = []float64{0.05, 0.1}

func subbaRaoTables() (tables []table) {
	add := func(length int, about string, measure func(simulator) ([]cell, error)) {
		tables = append(tables, table{
			title: fmt.Sprintf("Subba Rao, Table %d", len(tables)+1), corner: "model", measure: measure,
			about: fmt.Sprintf("%s, L = 5, T = %d; %d series (the paper: 5000). Proxy tests follow the paper's rule, #{proxies > observed}/2M < α.",
				about, length, subbaRaoSeries),
		})
	}
	for i, length := range []int{100, 500} {
		add(length, "The level of the portmanteau tests", subbaRaoPortmanteau(uncorrelatedModels, length, subbaRaoTables1And2[i][:]))
	}
	for i, length := range []int{100, 200, 500} {
		add(length, "The power of the portmanteau tests", subbaRaoPortmanteau(correlatedModels, length, subbaRaoTables3To5[i][:]))
	}
	for i, length := range []int{100, 500} {
		add(length, "The level of the published G_T for a given AR(1)", subbaRaoFit(trueAR1, length, subbaRaoTables6And7[i][:]))
	}
	for i, length := range []int{100, 200, 500} {
		add(length, "The power of the published G_T against a wrong AR(1)", subbaRaoFit(wrongAR1, length, subbaRaoTables8To10[i][:]))
	}
	return tables
}

// papersRule replaces the p-value by the share of the proxies above the
// statistic, nudged so that "at most α" means "below α".
func papersRule(run runner) runner {
	return func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
		r, err := run(ctx, series, sim)
		var above float64
		for _, v := range r.Replicates {
			if v > r.Statistic {
				above++
			}
		}
		r.PValue = (above + 1e-6) / float64(len(r.Replicates))
		return r, err
	}
}

func subbaRaoPortmanteau(models []study.Process, length int, printed [][6]float64) func(simulator) ([]cell, error) {
	five := portmanteau.Options{Lags: 5}
	tests := []study.Test{
		{Name: "proxy", Run: papersRule(onSeries(proxy.Portmanteau, proxy.Options{Published: true}))},
		{Name: "Box-Pierce", Run: onSeries(portmanteau.BoxPierce, five)},
		{Name: "robust", Run: onSeries(portmanteau.Robust, five)},
	}
	return func(sim simulator) (cells []cell, err error) {
		for row, process := range models {
			rates, err := sim.run(process, study.Options{Lengths: []int{length}, Levels: subbaRaoLevels, Runs: subbaRaoSeries}, tests...)
			if err != nil {
				return nil, err
			}
			for i, rate := range rates {
				cells = append(cells, cell{
					row: process.String(), column: fmt.Sprintf("%s, %g%%", rate.Test, 100*rate.Level), rate: rate, printed: printed[row][i], trials: 5000,
					cause: portmanteauCause(process.String(), rate),
				})
			}
		}
		return cells, nil
	}
}

const livelierProxies = "Subba Rao's proxy tests reject somewhat more often than ours, mostly at T ≤ 200. The printed criterion often picks M = 10, and M = 22 " +
	"closes the gap in Table 3 for Y3 (58, against 56) but only half of it for Y1 (24, against 27); the rest we cannot explain."

func portmanteauCause(process string, rate study.Rate) string {
	switch {
	case process == lobato:
		return "Subba Rao's rows for X4 contradict each other (Box-Pierce: 3.5 at T = 100, 30.5 at 500), and the proxy rates are a fifth of the level. The other rates at T = 500 match ours."
	case rate.Test == "proxy":
		return livelierProxies
	case rate.Test == "robust":
		return "Subba Rao's (14) leaves the mean in the autocovariances, and we remove it. Left in, it gives the printed rates (X6 in Table 1: 4.2; Y3 in Table 3: 62)."
	}
	return ""
}

// givenAR1 is an AR(1) process, and the coefficient that the hypothesis gives it.
type givenAR1 struct {
	truth, given float64
	skewed       bool
}

var (
	trueAR1  = []givenAR1{{0.6, 0.6, false}, {0.6, 0.6, true}, {0.9, 0.9, true}}
	wrongAR1 = []givenAR1{{0.6, 0.3, false}, {0.6, 0.3, true}, {0.6, 0.45, false}, {0.6, 0.45, true}, {0.9, 0.7, true}}
)

func (g givenAR1) process() study.Process {
	name, noise := "normal", normals
	if g.skewed {
		name, noise = "χ²(1)", chiSquares
	}
	return recipe(fmt.Sprintf("φ = %g, %s, given %g", g.truth, name, g.given), func(rng *rand.Rand, n int) []float64 { return ar1(noise(rng, n), g.truth) })
}

func subbaRaoFit(designs []givenAR1, length int, printed [][2]float64) func(simulator) ([]cell, error) {
	return func(sim simulator) (cells []cell, err error) {
		for row, g := range designs {
			test := study.Test{Name: "G_T", Run: papersRule(proxyTest(model.GivenARMA([]float64{g.given}, nil), proxy.Options{Published: true}))}
			rates, err := sim.run(g.process(), study.Options{Lengths: []int{length}, Levels: subbaRaoLevels, Runs: subbaRaoSeries}, test)
			if err != nil {
				return nil, err
			}
			for i, rate := range rates {
				cells = append(cells, cell{
					row: g.process().String(), column: fmt.Sprintf("%g%%", 100*rate.Level), rate: rate, printed: printed[row][i], trials: 5000, cause: livelierProxies,
				})
			}
		}
		return cells, nil
	}
}

// recipe is a process whose generator is wrong near both ends of what it makes.
func recipe(name string, generate func(rng *rand.Rand, n int) []float64) study.Process {
	const before, after = 120, 2
	return study.Custom(name, func(rng *rand.Rand, n int) [][]float64 {
		return [][]float64{generate(rng, before+n+after)[before : before+n]}
	})
}

func normals(rng *rand.Rand, n int) []float64 {
	z := make([]float64, n)
	for t := range z {
		z[t] = rng.NormFloat64()
	}
	return z
}

// chiSquares are χ²(1), less their mean.
func chiSquares(rng *rand.Rand, n int) []float64 {
	e := normals(rng, n)
	for t, z := range e {
		e[t] = z*z - 1
	}
	return e
}

// The filters below work in place.

func ar1(e []float64, phi float64) []float64 {
	for t := 1; t < len(e); t++ {
		e[t] += phi * e[t-1]
	}
	return e
}

func arch1(z []float64, alpha float64) []float64 {
	for t := 1; t < len(z); t++ {
		z[t] *= math.Sqrt(1 + alpha*z[t-1]*z[t-1])
	}
	return z
}

// allPass is Σ aʲ·eₜ₋ⱼ − a/(1−a²)·eₜ₊₁, which is uncorrelated if e is.
func allPass(e []float64, a float64) []float64 {
	var past float64
	for t := range len(e) - 1 {
		past = a*past + e[t]
		e[t] = past - a/(1-a*a)*e[t+1]
	}
	return e
}

// modulated is x times the size of an independent ARCH(1) process.
func modulated(rng *rand.Rand, x []float64, alpha float64) []float64 {
	for t, u := range arch1(normals(rng, len(x)), alpha) {
		x[t] *= math.Abs(u)
	}
	return x
}

func adjacentProducts(rng *rand.Rand, n int) []float64 {
	z := normals(rng, n)
	for t := n - 1; t > 0; t-- {
		z[t] *= z[t-1]
	}
	return z
}

// lobato is Zₜ₋₁·Zₜ₋₂·(Zₜ₋₂ + Zₜ + 1). The paper prints Zₜ₋₁ within the brackets, but only this form gives its Table 2.
const lobato = "X4, not a martingale"

var uncorrelatedModels = []study.Process{
	study.ARMA(nil, nil).Named("normal"),
	study.ARMA(nil, nil).Innovations(study.StudentT(5)).Named("independent"),
	recipe("X3, products", adjacentProducts),
	recipe(lobato, func(rng *rand.Rand, n int) []float64 {
		z := normals(rng, n)
		for t := n - 1; t > 1; t-- {
			z[t] = z[t-1] * z[t-2] * (z[t-2] + z[t] + 1)
		}
		return z
	}),
	study.ARCH(0.8).Named("X5, ARCH"),
	recipe("X6, all-pass times ARCH", func(rng *rand.Rand, n int) []float64 { return modulated(rng, allPass(chiSquares(rng, n), 0.8), 0.8) }),
	recipe("X7, all-pass of ARCH", func(rng *rand.Rand, n int) []float64 {
		return allPass(allPass(arch1(normals(rng, n), 0.5), -0.6), -0.8)
	}),
	recipe("X8, periodic", func(rng *rand.Rand, n int) []float64 {
		x, season := adjacentProducts(rng, n), []float64{1, 1, 1, 2, 3, 1, 1, 1, 1, 2, 4, 6}
		for t := range x {
			x[t] *= season[t%len(season)]
		}
		return x
	}),
}

var correlatedModels = []study.Process{
	study.ARMA([]float64{-0.2}, nil).Named("Y1, AR(1) −0.2"),
	recipe("Y2, Y1 times ARCH", func(rng *rand.Rand, n int) []float64 { return modulated(rng, ar1(normals(rng, n), -0.2), 0.5) }),
	recipe("Y3, AR(1) 0.5 times ARCH", func(rng *rand.Rand, n int) []float64 { return modulated(rng, ar1(normals(rng, n), 0.5), 0.5) }),
}

// The printed rates, at 5% and 10%: of the proxy, Box-Pierce and robust tests up to Table 5, and then of G_T.
var (
	subbaRaoTables1And2 = [2][8][6]float64{{
		{6.52, 11.1, 4.1, 8.34, 5.42, 10.18},
		{6.34, 11.42, 4.08, 8.46, 4.92, 10.5},
		{5.02, 9.44, 10.66, 16.64, 4.38, 9.52},
		{0.86, 1.82, 3.5, 4.86, 1.1, 2.32},
		{4.26, 8.14, 23.56, 31.6, 5.4, 9.98},
		{3.16, 6.42, 17.64, 24.22, 4.20, 8.38},
		{5.1, 10.46, 13.22, 20.46, 6.88, 12.8},
		{4.46, 8.36, 8.2, 13.18, 3.5, 8.38},
	}, {
		{5.9, 11.1, 4.56, 9.44, 4.74, 9.86},
		{6.1, 10.82, 4.8, 9.58, 4.92, 9.98},
		{5.00, 9.82, 15.26, 22.26, 4.9, 9.16},
		{1.0, 1.86, 30.52, 38.56, 5.6, 11.16},
		{3.76, 7.06, 49.86, 58.76, 4.82, 9.34},
		{2.88, 6.22, 42.48, 50.46, 3.64, 7.24},
		{4.48, 8.88, 20.38, 28.32, 6.02, 11.46},
		{5.28, 9.46, 15.08, 20.46, 4.12, 8.54},
	}}
	subbaRaoTables3To5 = [3][3][6]float64{
		{{27.06, 38.88, 29.52, 40.84, 28.60, 40.50}, {12.68, 20.58, 21.78, 30.6, 11.08, 18.68}, {55.7, 68.6, 71.94, 79.58, 61.8, 72.32}},
		{{54.70, 67.64, 58, 69.06, 55.78, 67.18}, {21.98, 32.4, 37.44, 47.18, 18.04, 27.68}, {87.04, 92.64, 95.72, 97.28, 85.84, 91.22}},
		{{94.86, 97.44, 95.94, 97.84, 95.24, 97.60}, {49.50, 60.58, 69.60, 77.24, 37, 49.90}, {98.86, 99.36, 99.94, 99.98, 98.5, 99.16}},
	}
	subbaRaoTables6And7 = [2][3][2]float64{
		{{2.32, 4.94}, {2.24, 4.4}, {0.96, 1.74}},
		{{5.24, 10.28}, {5.2, 9.78}, {2.24, 4.84}},
	}
	subbaRaoTables8To10 = [3][5][2]float64{
		{{60.4, 71.24}, {64.32, 76.12}, {15.1, 22.28}, {13.98, 22.38}, {41.14, 51.82}},
		{{92.88, 96.5}, {96.04, 98.5}, {38.38, 49.5}, {40.46, 53.08}, {91.44, 94.78}},
		{{99.98, 100}, {99.98, 100}, {86.90, 92.52}, {89.92, 94.22}, {99.96, 99.98}},
	}
)
