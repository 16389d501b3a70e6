package main

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

var auditFits = audit("Fits and forecasts", `
A model that is named has the kind's own AR order, and 1 for long memory, where the truth is that model's best
coefficient. An MA part or a difference is put into the series first. Widths are in the units of the estimate, with
innovations whose mean variance is 1. The best interval for the next value has the width 3.92, and about 0.25 at the
end of the transient. The transient's widths for a variance and a forecast are useless, and a warning says so. The
threshold models are fitted to the kinds as they are, so both regimes have the same truth. The custom family is the
kind's own autoregression, or fractional noise, and its search starts at the truth.`[1:],
	arClaims("AR: first coefficient", 0, func(p int) nb.Model { return nb.AR(p) }),
	arClaims("AR by least squares: first coefficient", 1,
		func(p int) nb.Model { return nb.AR(p).LeastSquares() }),
	arClaims("AutoAR: first coefficient", 0, func(int) nb.Model { return nb.AutoAR() }),
	claims{names: []string{"ARIMA: first coefficient", "ARIMA: mean", "ARIMA: drift"}, series: 1000, try: tryARIMA},
	maClaims("ARMA: MA coefficient", 1, 1000, func(p int) nb.Model { return nb.ARMA(p, 1) }),
	maClaims("Seasonal ARIMA: seasonal MA coefficient", 12, 500,
		func(p int) nb.Model { return nb.ARIMA(p, 0, 0).Seasonal(0, 0, 1, 12) }),
	arClaims("TAR at a given threshold: first coefficient", 1,
		func(p int) nb.Model { return nb.TAR(p, 1).Threshold(0) }),
	arClaims("TAR: first coefficient", 1, func(p int) nb.Model { return nb.TAR(p, 1) }),
	claims{names: []string{"Custom: first parameter"}, series: 500, try: tryCustom},
	forecaster{name: "AutoAR", model: func(int) nb.Model { return nb.AutoAR() }}.claims(1000),
	forecaster{name: "ARIMA after Log, in logs", gaps: true, logs: true,
		model: func(p int) nb.Model { return nb.ARIMA(p, 0, 0) }}.claims(1000),
	forecaster{name: "AutoARIMA", gaps: true, model: func(int) nb.Model { return nb.AutoARIMA() }}.claims(600),
	claims{names: []string{"ProxyIntervals: first coefficient", "ProxyIntervals: innovation variance"},
		series: 1000, try: tryProxyIntervals},
	claims{names: []string{"ProxyMean: autocovariance at lag 1", "ProxyMean: variance above π/2"},
		series: 1000, try: tryProxyMeans},
	claims{names: []string{"VarianceTest passes the proxy interval",
		"Portmanteau at lag 1 agrees with ProxyMean, on the innovations"},
		series: 400, lengths: []int{256}, try: tryAgreement},
	claims{names: []string{"ACF: band, on the innovations", "PACF: band, beyond the order"},
		series: 300, try: tryCorrelograms},
	claims{names: []string{"Diagnose: the band that it names holds a missed tone"},
		series: 600, lengths: []int{256}, try: tryMissedTone},
	claims{names: []string{"Warning: the one outlier, to the value",
		"Warning: a threefold break in the spread, to 5% of T"},
		series: 400, try: tryPlaces},
)

// order is that of the autoregression which is fitted to a kind.
func (k kind) order() int { return max(len(k.filter.ar), 1) }

// bestAR returns the coefficients of the best predictor of that order, and the variance of its errors.
func (k kind) bestAR(order int) (phi []float64, variance float64) {
	gamma, toeplitz := k.autocovariances(order), mat.NewDense(order, order, nil)
	toeplitz.Apply(func(i, j int, _ float64) float64 { return gamma[max(i-j, j-i)] }, toeplitz)
	phi = make([]float64, order)
	if err := mat.NewVecDense(order, phi).SolveVec(toeplitz, mat.NewVecDense(order, gamma[1:])); err != nil {
		panic(err) // the autocovariances of a kind are positive definite
	}
	return phi, gamma[0] - floats.Dot(phi, gamma[1:])
}

// estimated is the outcome of an estimate's interval. Only long memory or a transient excuses a miss.
func estimated(e spec.Estimate, truth float64, warnings advice.List) outcome {
	o := interval(e.Lower, e.Upper, truth).warnedOf(warnings, advice.LongMemory, advice.Transient)
	o.silent = e.Confidence == 0
	return o
}

func arClaims(name string, first int, model func(order int) nb.Model) claims {
	return claims{names: []string{name}, series: 1000,
		try: func(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
			if k.gapped {
				return nil, nil
			}
			r, err := nb.New(k.series(rng, n)).Fit(model(k.order())).Result()
			if err != nil || len(r.Coefficients) == 0 {
				return []outcome{{silent: true}}, err
			}
			phi, _ := k.bestAR(len(r.Coefficients)/max(len(r.Regimes), 1) - first)
			return []outcome{estimated(r.Coefficients[first], phi[0], r.Advice)}, nil
		}}
}

func tryARIMA(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	x, p := k.whole(rng, n), k.order()
	sums := k.damage(rng, floats.CumSum(make([]float64, n), x))
	level, err := nb.New(k.damage(rng, x)).Fit(nb.ARIMA(p, 0, 0)).Result()
	if err != nil {
		return nil, err
	}
	drift, err := nb.New(sums).Fit(nb.ARIMA(p, 1, 0).Drift()).Result()
	if err != nil {
		return nil, err
	}
	phi, _ := k.bestAR(p)
	return []outcome{estimated(level.Coefficients[0], phi[0], level.Advice),
		estimated(level.Coefficients[p], 0, level.Advice), estimated(drift.Coefficients[p], 0, drift.Advice)}, nil
}

// ownFamily has the form of a kind's spectrum.
type ownFamily struct{ kind }

func (ownFamily) Name() string { return "the kind's own" }
func (f ownFamily) Start() []float64 {
	if f.memory != 0 {
		return []float64{f.memory}
	}
	return slices.Clone(f.filter.ar)
}
func (f ownFamily) Shape(theta []float64, lambda float64) float64 {
	if f.memory != 0 {
		return math.Pow(2*math.Sin(lambda/2), -2*theta[0])
	}
	return linear{ar: theta}.shape(lambda)
}

func tryCustom(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	if k.gapped {
		return nil, nil
	}
	r, err := nb.New(k.series(rng, n)).Fit(nb.Custom(ownFamily{k})).Result()
	if err != nil {
		return nil, err
	}
	return []outcome{estimated(r.Coefficients[0], ownFamily{k}.Start()[0], r.Advice)}, nil
}

// plantedMA is the coefficient that [maClaims] puts in. It cancels no root of any kind.
const plantedMA = 0.5

func maClaims(name string, lag, series int, model func(order int) nb.Model) claims {
	longMemory := sync.OnceValue(func() float64 {
		return kinds[slices.IndexFunc(kinds, func(k kind) bool { return k.memory != 0 })].bestMA(lag)
	})
	return claims{names: []string{name}, series: series,
		try: func(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
			if k.gapped && lag == 1 {
				return nil, nil
			}
			x, truth := filtered(k.whole(rng, n+lag), nil, atLag(lag, plantedMA))[lag:], plantedMA
			if k.memory != 0 {
				truth = longMemory()
			}
			r, err := nb.New(k.damage(rng, x)).Fit(model(k.order())).Result()
			if err != nil {
				return nil, err
			}
			return []outcome{estimated(r.Coefficients[k.order()], truth, r.Advice)}, nil
		}}
}

// bestMA is the MA coefficient at that lag which, with an AR(1) part, best predicts the kind with [plantedMA] in it.
func (k kind) bestMA(lag int) (best float64) {
	const taps = 60
	gamma, least := k.autocovariances(taps*lag+1), math.Inf(1)
	for theta := -0.8; theta < 0.8; theta += 0.001 {
		weights := filtered(append([]float64{1}, make([]float64, taps-1)...), []float64{-theta}, []float64{plantedMA})
		var left [2]float64 // the autocovariances of what the MA part leaves
		for i, a := range weights {
			for j, b := range weights {
				for h := range left {
					left[h] += a * b * gamma[max((i-j)*lag+h, (j-i)*lag-h)]
				}
			}
		}
		if variance := left[0] - left[1]*left[1]/left[0]; variance < least {
			best, least = theta, variance
		}
	}
	return best
}

// forecaster is a way to forecast.
type forecaster struct {
	name       string
	gaps, logs bool // whether it takes gaps, and whether it is given the exponentials and takes logs
	model      func(order int) nb.Model
}

func (f forecaster) claims(series int) claims {
	const far = 24
	name := "Forecast of " + f.name
	c := claims{names: []string{name + ": 1 step", name + ": 24 steps"}, series: series}
	c.try = func(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		if k.gapped && !f.gaps {
			return nil, nil
		}
		x := k.whole(rng, n+far)
		past, scale := nb.New(k.damage(rng, x[:n])), func(v float64) float64 { return v }
		if f.logs {
			for t, v := range x[:n] {
				x[t] = math.Exp(v)
			}
			past, scale = nb.New(x[:n]).Log(), math.Log
		}
		r, err := past.Fit(f.model(k.order())).Forecast(far).Result()
		if err != nil {
			return nil, err
		}
		at := func(h int) outcome { return interval(scale(r.Lower[h]), scale(r.Upper[h]), x[n+h]) }
		return []outcome{at(0), at(far - 1)}, nil
	}
	return c
}

// proxied is [estimated] for an interval that also rests on a steady spread.
func proxied(e spec.Estimate, truth float64, warnings advice.List) outcome {
	return interval(e.Lower, e.Upper, truth).warnedOf(warnings, advice.LongMemory, advice.SpreadChange)
}

func tryProxyIntervals(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	p := k.order()
	var m nb.Model = nb.AR(p)
	if k.gapped {
		m = nb.ARIMA(p, 0, 0)
	}
	r, err := nb.New(k.series(rng, n)).Fit(m).ProxyIntervals().Result()
	if err != nil {
		return nil, err
	}
	phi, variance := k.bestAR(p)
	return []outcome{proxied(r.Estimates[0], phi[0], r.Advice), proxied(r.Estimates[p], variance, r.Advice)}, nil
}

func tryProxyMeans(_ context.Context, rng *rand.Rand, k kind, n int) (outcomes []outcome, err error) {
	if k.gapped {
		return nil, nil
	}
	const points = 200
	var above float64
	for j := range points {
		above += math.Pi / points * k.density(math.Pi/2*(1+(float64(j)+0.5)/points))
	}
	upperHalf := func(lambda float64) float64 { return rightIf(lambda > math.Pi/2).right }
	s, truths := nb.New(k.series(rng, n)), []float64{k.autocovariances(1)[1], above}
	for i, weight := range []func(float64) float64{math.Cos, upperHalf} {
		r, err := s.ProxyMean(weight).Result()
		if err != nil {
			return nil, err
		}
		outcomes = append(outcomes, proxied(r.Estimates[0], truths[i], r.Advice))
	}
	return outcomes, nil
}

func tryAgreement(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	if k.gapped {
		return nil, nil
	}
	fit, noise := nb.New(k.series(rng, n)).Fit(nb.AR(k.order())), nb.New(k.innovations(rng, n))
	intervals, err := fit.ProxyIntervals().Result()
	if err != nil {
		return nil, err
	}
	variance := intervals.Estimates[k.order()]
	ranged, err := fit.VarianceTest(variance.Lower, variance.Upper).Resamples(99).Seed(rng.Uint64()).Result()
	if err != nil {
		return nil, err
	}
	mean, err := noise.ProxyMean(math.Cos).Result()
	if err != nil {
		return nil, err
	}
	test, err := noise.Portmanteau().Lags(1).Result()
	holdsZero := mean.Estimates[0].Lower <= 0 && 0 <= mean.Estimates[0].Upper
	passes := rightIf(!ranged.Rejected()).warnedOf(ranged.Advice, advice.Bursts, advice.SpreadChange)
	passes.silent = k.memory != 0 // it tests the model too, which is then false
	return []outcome{passes, rightIf(holdsZero != test.Rejected()).warnedOf(test.Advice, advice.SpreadChange)}, err
}

func tryCorrelograms(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	if k.gapped {
		return nil, nil
	}
	inside := func(c spec.Correlogram, from int, d float64) (o outcome) {
		count := float64(len(c.Values) - from)
		for i := from; i < len(c.Values); i++ {
			bound := c.Bound
			if c.Bounds != nil {
				bound = c.Bounds[i]
			}
			truth := d / (float64(i+1) - d) // the partial autocorrelation of fractional noise
			o.right, o.width = o.right+rightIf(math.Abs(c.Values[i]-truth) <= bound).right/count, o.width+2*bound/count
		}
		return o
	}
	acf, err := nb.New(k.innovations(rng, n)).ACF().Result()
	if err != nil {
		return nil, err
	}
	pacf, err := nb.New(k.series(rng, n)).PACF().Result()
	return []outcome{inside(acf, 0, 0), inside(pacf, k.order(), k.memory)}, err
}

func tryMissedTone(_ context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
	const height = 50 // of the tone's ordinate over the spectrum there
	x, lambda := k.series(rng, n), 0.2+2.7*rng.Float64()
	amplitude := math.Sqrt(8 * math.Pi * height * k.density(lambda) / float64(n))
	for t := range x {
		x[t] += amplitude * math.Cos(lambda*float64(t))
	}
	var m nb.Model = nb.AR(k.order())
	if k.gapped {
		m = nb.ARIMA(k.order(), 0, 0)
	}
	r, err := nb.New(x).Fit(m).Diagnose().Resamples(39).Seed(rng.Uint64()).Details()
	o, highest := outcome{silent: true}, 1.0
	for _, b := range r.Bands {
		if b.Ratio > highest {
			o, highest = interval(b.From, b.To, lambda), b.Ratio
		}
	}
	return []outcome{o}, err
}

func tryPlaces(_ context.Context, rng *rand.Rand, k kind, n int) (outcomes []outcome, err error) {
	// An outlier of 20 is over 7 standard deviations of the loudest innovations of any kind.
	const outlier, factor = 20, 3
	place, innovations, spoiled := n/4+rng.IntN(n/2), k.innovations, k.series(rng, n)
	spoiled[place] += outlier
	k.innovations = func(rng *rand.Rand, n int) []float64 {
		e := innovations(rng, n)
		floats.Scale(factor, e[place:])
		return e
	}
	fit, err := nb.New(spoiled).Fit(nb.ARIMA(k.order(), 0, 0)).Result()
	if err != nil {
		return nil, err
	}
	named := func(warnings advice.List, within int, causes ...advice.Cause) outcome {
		for _, w := range warnings {
			if slices.Contains(causes, w.Cause) && w.At != nil {
				return rightIf(len(w.At) == 1 && max(w.At[0]-place, place-w.At[0]) <= within)
			}
		}
		return outcome{silent: true}
	}
	if outcomes = append(outcomes, named(fit.Advice, 0, advice.Outliers, advice.DominantOutliers)); k.gapped {
		return outcomes, nil
	}
	proxies, err := nb.New(k.series(rng, n)).Fit(nb.AR(k.order())).ProxyIntervals().Result()
	return append(outcomes, named(proxies.Advice, n/20, advice.SpreadChange)), err
}
