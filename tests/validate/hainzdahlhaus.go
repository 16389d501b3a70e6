package main

import (
	"context"
	"fmt"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/compare"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func hainzDahlhaus() paper {
	return paper{
		tables: []table{
			{title: "Hainz and Dahlhaus, Table 1", corner: "level, true model", measure: hainzFit,
				about: "V_T for each fitted order, T = 128, uniform innovations, 2000 series with 399 resamples each (the paper: 1000)."},
			{title: "Hainz and Dahlhaus, Table 2", corner: "T = 128", measure: hainzComparison(128, hainzTable2),
				about: "D at 5% for two series of 128 values, with our default exponential draws where the paper resamples residuals; 2000 pairs (the paper: 5000)."},
			{title: "Hainz and Dahlhaus, Table 3", corner: "T = 128", measure: hainzComparison(256, hainzTable3),
				about: "As Table 2, with 256 values of the column's model."},
			{title: "Calibration", corner: "test", measure: hainzCalibration,
				about: "The level at 5% for the paper's AR(6), T = 128, uniform innovations: 4000 series, each calibrated on 99 pseudo-series."},
		},
		grids: []grid{
			{title: "GoodnessOfFit", nulls: forLinearNulls(func(l linear) runner { return shapeTest(l.model(), gof.Options{}) })},
			{title: "VarianceTest", about: "With σ² held to its true value.", nulls: forLinearNulls(varianceTest)},
			{title: "CompareShape", nulls: pairNulls(compare.Shape)},
			{title: "CompareSpectrum", nulls: pairNulls(compare.Spectrum)},
		},
	}
}

func shapeTest(m model.Model, opts gof.Options) runner {
	return onFit(m, func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
		own := opts
		own.Options = sim
		return gof.Shape(ctx, fit, own)
	})
}

func varianceTest(l linear) runner {
	return onFit(l.model(), func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
		return gof.Variance(ctx, fit, 1, 1, gof.Options{Options: sim})
	})
}

type comparison = func(context.Context, []float64, []float64, compare.Options) (spec.Result, error)

func pairNulls(test comparison) []null {
	var nulls []null
	for _, l := range linearNulls {
		nulls = append(nulls, null{
			process: study.Joint(0, l.process(), l.process()).Named(l.name),
			run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
				return test(ctx, series[0], series[1], compare.Options{Options: sim})
			},
		})
	}
	return nulls
}

// hainzAR are the paper's AR(0) to AR(6).
var hainzAR = []linear{
	{name: "AR(0)"},
	{name: "AR(1)", ar: []float64{0.9}},
	{name: "AR(2)", ar: []float64{0, -0.81}},
	{name: "AR(3)", ar: []float64{0.9, -0.8, 0.72}},
	{name: "AR(4)", ar: []float64{0, 0, 0, -0.6561}},
	{name: "AR(5)", ar: []float64{0.9, 0, 0, -0.6561, 0.59049}},
	{name: "AR(6)", ar: []float64{0, -0.81, 0, -0.6561, 0, -0.531441}},
}

const (
	hainzFourthPower = "Hainz and Dahlhaus, Table 1: the rows AR(2, h) print the power for the coefficient −h⁴, not the stated −h². Our rows with −h⁴ come close to them."
	hainzUnstated    = "Hainz and Dahlhaus, Table 1: ours are mostly a few points lower. The paper states neither its taper nor whether it took off the mean, and each moves these rates by that much."
	hainzPooling     = "Hainz and Dahlhaus, Tables 2 and 3: power, mostly for unequal lengths. It hangs on the pooled spectrum, whose bandwidth the paper does not state. Other weights move it by up to 20 points; none that we tried matches every cell."
)

func hainzFit(sim simulator) ([]cell, error) {
	truths := []linear{
		hainzAR[0], hainzAR[1], {name: "AR(2, 0.5)", ar: []float64{0, -0.25}}, {name: "AR(2, 0.7)", ar: []float64{0, -0.49}},
		hainzAR[2], hainzAR[3], hainzAR[4], hainzAR[5], hainzAR[6], {name: "ARMA(2, 1)", ar: []float64{0, -0.81}, ma: []float64{0.5}},
		{name: "AR(2, 0.5) with −h⁴", ar: []float64{0, -0.0625}}, {name: "AR(2, 0.7) with −h⁴", ar: []float64{0, -0.2401}},
	}
	levels := []float64{0.025, 0.05, 0.1}
	var tests []study.Test
	for order := range 7 {
		tests = append(tests, study.Test{Name: fmt.Sprintf("AR(%d)", order), Run: shapeTest(model.AR(order), gof.Options{})})
	}
	cells := make([]cell, len(levels)*len(truths)*len(tests))
	for row, truth := range truths {
		rates, err := sim.run(truth.process().Innovations(study.Uniform()), study.Options{Lengths: []int{128}, Levels: levels, Runs: 2000, Resamples: 399}, tests...)
		if err != nil {
			return nil, err
		}
		for i, rate := range rates {
			order, level := i/len(levels), i%len(levels)
			c := cell{row: fmt.Sprintf("%g%%, %s", 100*rate.Level, truth.name), column: rate.Test, rate: rate}
			if printed := hainzTable1[level]; row < len(printed) {
				c.printed, c.trials, c.cause = printed[row][order], 2000, hainzUnstated
			}
			if (row == 2 || row == 3) && order < 2 {
				c.cause = hainzFourthPower
			}
			cells[(level*len(truths)+row)*len(tests)+order] = c
		}
	}
	return cells, nil
}

func hainzComparison(length int, printed [7][7]float64) func(simulator) ([]cell, error) {
	test := study.Test{Name: "D", Run: func(ctx context.Context, series [][]float64, sim resample.Options) (spec.Result, error) {
		return compare.Shape(ctx, series[0][:128], series[1], compare.Options{Options: sim})
	}}
	return func(sim simulator) (cells []cell, err error) {
		for i, first := range hainzAR {
			for j, second := range hainzAR {
				if length == 128 && j < i {
					continue
				}
				pair := study.Joint(0, first.process(), second.process()).Innovations(study.Uniform())
				rates, err := sim.run(pair, study.Options{Lengths: []int{length}, Runs: 2000}, test)
				if err != nil {
					return nil, err
				}
				c := cell{row: first.name, column: second.name, rate: rates[0], printed: printed[i][j], trials: 5000}
				if i != j {
					c.cause = hainzPooling
				}
				cells = append(cells, c)
			}
		}
		return cells, nil
	}
}

func hainzCalibration(sim simulator) (cells []cell, err error) {
	rates, err := sim.run(hainzAR[6].process().Innovations(study.Uniform()), study.Options{Lengths: []int{128}, Runs: 4000},
		study.Test{Name: "uncalibrated", Run: shapeTest(model.AR(6), gof.Options{})},
		study.Test{Name: "calibrated", Run: shapeTest(model.AR(6), gof.Options{Calibration: 99})})
	for _, rate := range rates {
		cells = append(cells, cell{row: "V_T", column: rate.Test, rate: rate})
	}
	return cells, err
}

// The printed rates. Table 1 is by level, true model and fitted order.
var (
	hainzTable1 = [3][10][7]float64{
		{
			{2.8, 3.7, 1.6, 1.7, 1.4, 1.0, 0.7},
			{100.0, 4.1, 4.2, 4.4, 4.4, 4.7, 4.6},
			{2.4, 7.5, 2.4, 2.0, 0.8, 0.7, 0.4},
			{13.5, 50.0, 2.0, 0.8, 0.8, 0.6, 0.4},
			{100.0, 100.0, 2.0, 1.7, 1.7, 1.2, 1.4},
			{100.0, 76.5, 99.2, 1.6, 2.0, 1.8, 1.9},
			{60.0, 96.0, 99.5, 99.4, 0.7, 0.8, 0.7},
			{100.0, 22.8, 20.2, 34.0, 70.6, 1.8, 1.7},
			{92.9, 100.0, 10.3, 17.3, 55.3, 58.9, 0.6},
			{100.0, 100.0, 28.8, 2.7, 3.4, 2.0, 1.0},
		},
		{
			{5.7, 6.1, 3.8, 4.0, 2.9, 2.2, 1.6},
			{100.0, 7.7, 7.7, 7.7, 7.4, 7.7, 7.6},
			{5.9, 13.1, 4.9, 3.4, 2.1, 1.4, 1.5},
			{23.4, 62.7, 4.1, 2.9, 2.2, 2.1, 1.6},
			{100.0, 100.0, 4.3, 3.5, 4.1, 3.3, 3.2},
			{100.0, 87.5, 99.7, 4.0, 4.8, 4.1, 3.4},
			{72.2, 98.5, 100.0, 99.9, 2.0, 2.1, 1.6},
			{100.0, 32.1, 30.6, 46.0, 80.9, 3.9, 3.7},
			{99.5, 100.0, 18.5, 26.9, 73.3, 76.1, 1.9},
			{100.0, 100.0, 39.6, 7.2, 6.0, 4.1, 2.8},
		},
		{
			{11.0, 12.1, 9.7, 8.5, 6.1, 5.4, 4.3},
			{100.0, 13.6, 13.3, 13.6, 13.9, 13.4, 13.0},
			{12.7, 21.8, 8.5, 7.1, 5.0, 3.6, 3.1},
			{39.8, 91.0, 9.2, 6.8, 5.8, 4.9, 4.3},
			{100.0, 100.0, 8.2, 9.3, 9.8, 7.7, 7.7},
			{100.0, 94.1, 99.8, 9.3, 9.6, 8.5, 8.6},
			{86.3, 99.7, 100.0, 100.0, 5.3, 5.2, 5.2},
			{100.0, 45.7, 44.2, 58.4, 89.3, 8.5, 8.1},
			{100.0, 100.0, 32.1, 41.7, 86.7, 88.4, 4.7},
			{100.0, 100.0, 54.0, 13.7, 11.5, 8.0, 7.4},
		},
	}
	hainzTable2 = [7][7]float64{
		{5.7, 100.0, 97.2, 97.8, 27.3, 100.0, 45.2},
		{0, 4.5, 100.0, 52.3, 100.0, 38.5, 100.0},
		{0, 0, 4.4, 87.9, 100.0, 100.0, 19.1},
		{0, 0, 0, 5.1, 99.3, 57.2, 91.1},
		{0, 0, 0, 0, 5.4, 99.7, 62.3},
		{0, 0, 0, 0, 0, 5.9, 100.0},
		{0, 0, 0, 0, 0, 0, 4.3},
	}
	hainzTable3 = [7][7]float64{
		{5.3, 100.0, 97.7, 99.4, 27.2, 100.0, 53.9},
		{100.0, 5.6, 100.0, 35.7, 100.0, 24.2, 100.0},
		{98.7, 100.0, 4.7, 94.8, 100.0, 100.0, 9.3},
		{99.8, 54.6, 86.0, 3.9, 99.9, 55.8, 92.7},
		{28.5, 100.0, 100.0, 99.7, 4.1, 100.0, 74.6},
		{100.0, 47.2, 100.0, 50.1, 99.9, 4.1, 100.0},
		{45.2, 100.0, 19.3, 97.5, 68.3, 100.0, 4.1},
	}
)
