package unitroot

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/stationary"
)

// KPSS is the test of Kwiatkowski, Phillips, Schmidt and Shin (1992) that a series
// is stationary about a level or a line: η = Σ Sₜ²/(T²·s²), for the running sums Sₜ
// of the deviations and their long-run variance s². The p-value is from the limit law.
//
// With Lags, s² has Bartlett weights on that many, as in the paper. That takes
// persistence for wandering, so by default an AR(1) filter comes first, with its
// coefficient held below 1 − 1/√T (Sul, Phillips and Choi 2005).
//
// The weights then cover 4·(T/100)^¼ lags.
func KPSS(x []float64, opts Options) (spec.Result, error) { return engine(kpss).run(x, opts, adf) }

func kpss(z []float64, opts Options) (spec.Result, error) {
	n := len(z)
	lags, phi := max(opts.Lags, 0), 0.0
	filtered, mostPhi := z, 1-1/math.Sqrt(float64(n))
	if opts.Lags == 0 {
		lags, phi = stationary.ShortLags(n), min(floats.Dot(z[1:], z[:n-1])/floats.Dot(z, z), mostPhi)
		filtered = floats.AddScaledTo(make([]float64, n-1), z[1:], -phi, z[:n-1])
	}
	longRun := stationary.LongRun(filtered, lags) / ((1 - phi) * (1 - phi))
	law := spec.Distribution{Family: stationary.KPSSLevel, Scale: 1}
	if opts.Trend {
		law.Family = stationary.KPSSTrend
	}
	r := law.Result(stationary.KPSS(z, longRun))
	r.Method, r.Symbol, r.Null = "KPSS test", "η", "the series is stationary about "+opts.about()
	r.Notes = []string{fmt.Sprintf("Lags of the long-run variance: %d.", lags)}
	if opts.Lags == 0 {
		r.Notes[0] = fmt.Sprintf("Lags of the long-run variance: %d, after an AR(1) filter of %.2f.", lags, phi)
	}
	if phi == mostPhi && !r.Rejected() {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Persistent,
			"The series is so persistent for its length that this test would often pass a random walk too.").
			Offer(advice.Try("%v asks the opposite question.", advice.ADF.With())))
	}

	sums := floats.CumSum(make([]float64, n), z)
	floats.Scale(1/math.Sqrt(float64(n)*longRun), sums)
	at, sums := thinned(sums)
	bound := math.Sqrt(r.Critical)
	r.Evidence = []spec.Evidence{{Title: "Running sum of the deviations", Domain: "index", Quantity: "scaled sum", Curves: []spec.Curve{
		{Name: "critical root mean square", Role: spec.Expected, X: []float64{0, float64(n - 1)}, Lower: []float64{-bound, -bound}, Upper: []float64{bound, bound}},
		{Name: "the series", Role: spec.Observed, X: at, Y: sums},
	}}}
	return r, nil
}
