package unitroot

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
)

// ADF is the augmented Dickey-Fuller test of a unit root. It regresses each change
// on the last level, a constant, earlier changes and, with a trend, time. The
// statistic is minus the t-ratio τ of the level, so that large values reject.
//
// By default AIC chooses the earlier changes, up to 12·(T/100)^¼ or T/8 of them. The p-value is
// from MacKinnon's (1994) limit law, moved and stretched to his (2010) 1% and 10%
// points for the length. It is too small if the changes have an MA root near 1.
func ADF(x []float64, opts Options) (spec.Result, error) { return engine(adf).run(x, opts, kpss) }

func adf(z []float64, opts Options) (spec.Result, error) {
	lags, how := max(opts.Lags, 0), "as given"
	if opts.Lags == 0 {
		most := min(int(math.Ceil(12*math.Pow(float64(len(z))/100, 0.25))), len(z)/8)
		chosen, ok := stationary.Regression{Timed: opts.Trend, Most: most, Penalty: 2}.Fit(z)
		if !ok {
			return spec.Result{}, errNoNoise()
		}
		lags, how = chosen.Lags, fmt.Sprintf("chosen by AIC from 0 to %d", most)
	}
	found, ok := stationary.Regression{Timed: opts.Trend, Least: lags, Most: lags}.Fit(z)
	if !ok || found.Unexplained < rounding {
		return spec.Result{}, errNoNoise()
	}
	r := dickeyFullerLaw(opts.Trend, len(z)-1-lags).Result(-found.Level)
	r.Method, r.Symbol = "Augmented Dickey-Fuller test", "−τ"
	r.Null = "the series has a unit root, and does not return to " + opts.about()
	r.Notes = []string{fmt.Sprintf("Lags of the changes: %d, %s.", lags, how)}
	r.Evidence = []spec.Evidence{spread(z, opts)}
	return r, nil
}

// dickeyFullerLaw is the law of −τ for a regression on n changes.
func dickeyFullerLaw(trend bool, n int) spec.Distribution {
	// The 1% and the 10% point, as cubics in 1/n.
	family, points := stationary.DickeyFullerLevel, [2][4]float64{{3.43035, 6.5393, 16.786, 79.433}, {2.56677, 1.5384, 2.809}}
	if trend {
		family, points = stationary.DickeyFullerTrend, [2][4]float64{{3.95877, 9.0531, 28.428, 134.155}, {3.12705, 2.5856, 3.925, 22.38}}
	}
	u := 1 / float64(n)
	at := func(c [4]float64) float64 { return c[0] + u*(c[1]+u*(c[2]+u*c[3])) }
	scale := (at(points[0]) - at(points[1])) / (points[0][0] - points[1][0])
	return spec.Distribution{Family: family, Scale: scale, Shift: at(points[1]) - scale*points[1][0]}
}

// spread shows how far the series moves over each lag. A steady one levels off at twice its variance.
func spread(z []float64, opts Options) spec.Evidence {
	observed := spec.Curve{Name: "the series", Role: spec.Observed}
	for lag := 1; lag <= len(z)/3; lag += 1 + lag/20 {
		distance := floats.Distance(z[lag:], z[:len(z)-lag], 2)
		observed.X, observed.Y = append(observed.X, float64(lag)), append(observed.Y, distance*distance/float64(len(z)-lag))
	}
	steady := spec.Curve{Name: "limit about " + opts.about(), Role: spec.Expected, X: []float64{1, observed.X[len(observed.X)-1]}, Y: []float64{2, 2}}
	return spec.Evidence{Title: "How far it moves", Domain: "values apart", Quantity: "mean squared change / variance", Curves: []spec.Curve{observed, steady}}
}
