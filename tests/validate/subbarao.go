package main

import (
	"context"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func subbaRao() paper {
	noise := study.ARMA(nil, nil).Named("independent")
	dependent := func(run runner) []null {
		return []null{
			{process: noise, run: run},
			{process: study.ARCH(0.3).Named("ARCH(1) 0.3"), run: run},
			{process: study.ARCH(0.2, 0.2, 0.2).Named("ARCH(3) 0.2 each"), run: run},
		}
	}
	return paper{
		tables: subbaRaoTables(),
		grids: []grid{
			{title: "Portmanteau", nulls: dependent(onSeries(proxy.Portmanteau, proxy.Options{}))},
			{title: "RobustPortmanteau", nulls: dependent(onSeries(portmanteau.Robust, portmanteau.Options{}))},
			{title: "LjungBox on a series", nulls: []null{{process: noise, run: onSeries(portmanteau.LjungBox, portmanteau.Options{})}}},
			{title: "BoxPierce", nulls: []null{{process: noise, run: onSeries(portmanteau.BoxPierce, portmanteau.Options{})}}},
			{title: "LjungBox on a fit", nulls: append(forLinearNulls(func(l linear) runner { return residualLjungBox(l.model()) }), null{
				process: study.TAR(1, 0, []float64{0, 0.5, -0.3}, []float64{0, -0.4, 0.2}).Named("TAR(2, 1), threshold given"), run: residualLjungBox(model.TARAt(2, 1, 0)),
			})},
			{title: "ProxyTest", nulls: forLinearNulls(func(l linear) runner { return proxyTest(l.model(), proxy.Options{}) })},
			{title: "ProxyIntervals, first coefficient", coverage: true, nulls: forLinearNulls(func(l linear) runner {
				return proxyParameter(l, 0, slices.Concat(l.ar, l.ma)[0])
			})},
			{title: "ProxyIntervals, innovation variance", coverage: true, nulls: forLinearNulls(func(l linear) runner {
				return proxyParameter(l, len(l.ar)+len(l.ma), 1)
			})},
			{title: "ProxyMean, autocovariance at lag 1", coverage: true, nulls: forLinearNulls(proxyMean(math.Cos))},
			{title: "ProxyMean, variance below π/2", coverage: true, nulls: forLinearNulls(proxyMean(func(lambda float64) float64 {
				if lambda < math.Pi/2 {
					return 1
				}
				return 0
			}))},
		},
	}
}

// onSeries runs a test that simulates nothing on the first series.
func onSeries[O any](test func([]float64, O) (spec.Result, error), opts O) runner {
	return func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
		return test(series[0], opts)
	}
}

func residualLjungBox(m model.Model) runner {
	return onFit(m, func(_ context.Context, fit *model.Fit, _ resample.Options) (spec.Result, error) {
		return portmanteau.Residuals(fit, portmanteau.Options{})
	})
}

func proxyTest(m model.Model, opts proxy.Options) runner {
	return onFit(m, func(_ context.Context, fit *model.Fit, _ resample.Options) (spec.Result, error) {
		return proxy.GoodnessOfFit(fit, opts)
	})
}

func proxyParameter(l linear, index int, truth float64) runner {
	return onFit(l.model(), func(_ context.Context, fit *model.Fit, _ resample.Options) (spec.Result, error) {
		r, err := proxy.Coefficients(fit, proxy.IntervalOptions{Confidence: 0.9})
		if err != nil {
			return spec.Result{}, err
		}
		return missing(r.Estimates[index], truth, r.Warnings)
	})
}

func proxyMean(phi func(float64) float64) func(linear) runner {
	return func(l linear) runner {
		truth := l.integral(func(lambda, f float64) float64 { return phi(lambda) * f })
		return func(_ context.Context, series [][]float64, _ resample.Options) (spec.Result, error) {
			r, err := proxy.Means(series[0], []proxy.Weight{{Phi: phi}}, proxy.IntervalOptions{Confidence: 0.9})
			if err != nil {
				return spec.Result{}, err
			}
			return missing(r.Estimates[0], truth, r.Warnings)
		}
	}
}
