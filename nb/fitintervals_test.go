package nb_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
)

// enveloped is white noise whose spread follows the share of the time that has passed.
func enveloped(n int, seed uint64, spread func(u float64) float64) []float64 {
	rng, x := rand.New(rand.NewPCG(seed, 0)), make([]float64, n)
	for t := range x {
		x[t] = rng.NormFloat64() * spread(float64(t)/float64(n))
	}
	return x
}

func dyingAway(u float64) float64 { return math.Exp(-5 * u) }

func TestAFitShowsTheErrorsOfRBesideItsOwn(t *testing.T) {
	fit := nb.Airline().Log().Fit(nb.ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12))
	if r := must(fit.Result()); !near.All(r.Textbook, []float64{0.0896, 0.0731}, 2e-4) {
		t.Errorf("the textbook's errors are %v", r.Textbook)
	}
	if text := fit.String(); !strings.Contains(text, "95% interval") || !strings.Contains(text, "0.0896") {
		t.Error(text)
	}
}

func TestTheBandOfACorrelogramAllowsForATransient(t *testing.T) {
	var lags, outside, outsidePlain int
	for seed := range uint64(20) {
		r := must(nb.New(enveloped(1000, seed, dyingAway)).ACF().Result())
		for i, v := range r.Values {
			if lags++; !(math.Abs(v) <= r.Bounds[i]) {
				outside++
			}
			if !(math.Abs(v) <= r.Bound) {
				outsidePlain++
			}
		}
	}
	if share := float64(outside) / float64(lags); !near.Equal(share, 0.05, 0.03) || outsidePlain < lags/5 {
		t.Errorf("of %d lags %d are outside, and %d outside the plain band", lags, outside, outsidePlain)
	}
	if r := must(nb.ARMAProcess([]float64{0.9}, nil).Simulate(1000, 1).PACF().Result()); r.Bounds != nil {
		t.Errorf("correlation alone widens the band to %v", r.Bounds)
	}
}

func TestAPeakDoesNotLeakIntoAProxyMean(t *testing.T) {
	upperHalf := func(lambda float64) float64 { return math.Floor(2 * lambda / (math.Pi + 1e-9)) }
	var truth float64 // of the AR(2) with both roots at 0.9
	for j := range 1000 {
		truth += math.Pow(1.81-1.8*math.Cos(math.Pi/2*(1+(float64(j)+0.5)/1000)), -2) / 2000
	}
	for seed := range uint64(5) {
		mean := nb.ARMAProcess([]float64{1.8, -0.81}, nil).Simulate(1000, seed).ProxyMean(upperHalf)
		if e := must(mean.Result()).Estimates[0]; !near.Relative(e.Value, truth, 0.25) || e.Upper-e.Lower > truth/2 {
			t.Errorf("got %+v, want %g", e, truth)
		}
	}
}

func TestAGapDoesNotWidenTheIntervalOfAVariance(t *testing.T) {
	x := enveloped(1000, 1, func(float64) float64 { return 1 })
	for i := 400; i < 600; i++ {
		x[i] = math.NaN()
	}
	e := must(nb.New(x).Fit(nb.ARIMA(1, 0, 0)).ProxyIntervals().Result()).Estimates[1]
	near.CheckRelative(t, "the standard error", e.StdErr, math.Sqrt(2.0/800), 0.25)
}

func TestATransientIsNamedWhereItDoesHarm(t *testing.T) {
	s := nb.New(enveloped(400, 1, dyingAway))
	for _, found := range []advice.List{
		must(s.ProxyMean(math.Cos).Result()).Advice,
		must(s.Fit(nb.AR(1)).ProxyIntervals().Result()).Advice,
		must(s.Fit(nb.ARIMA(0, 0, 0).Seasonal(0, 0, 1, 4)).Result()).Advice,
	} {
		if !found.Has(advice.Transient) || found.Has(advice.SpreadChange, advice.Concentrated) {
			t.Error(found.Sentences())
		}
	}
	if r := must(s.Fit(nb.AR(1)).Result()); r.Advice.Has(advice.Transient) {
		t.Error(r.Warnings)
	}
}

func TestOnlyAClearBreakInTheSpreadIsPlaced(t *testing.T) {
	place := func(spread func(float64) float64) []int {
		for _, w := range must(nb.New(enveloped(1000, 2, spread)).LjungBox().Result()).Advice {
			if w.Cause == advice.SpreadChange {
				return w.At
			}
		}
		t.Fatal("no change of spread is named")
		return nil
	}
	step := func(u float64) float64 { return 1 + 2*math.Floor(u+0.3) }
	if at := place(step); len(at) != 1 || at[0] < 690 || at[0] > 710 {
		t.Errorf("the break at 700 is put at %v", at)
	}
	if at := place(func(u float64) float64 { return dyingAway(u) * step(u) }); at != nil {
		t.Errorf("a decay breaks at %v", at)
	}
}

func TestUnitRootTestsSayWhenTheyDiffer(t *testing.T) {
	buried := enveloped(600, 3, func(float64) float64 { return 1 })
	for t := range buried {
		buried[t] += 0.5 * float64(t/300)
	}
	for name, c := range map[string]struct {
		series nb.Series
		says   string
	}{
		"a shift": {nb.New(buried), "rejects too"},
		"noise":   {nb.New(buried[:300]), ""},
		"short":   {nb.ARMAProcess([]float64{0.8}, nil).Simulate(20, 1), "does not reject either"},
	} {
		for _, test := range []nb.Test{c.series.ADF(), c.series.KPSS()} {
			r := must(test.Result())
			notes := strings.Join(r.Notes, " ")
			if !strings.Contains(notes, c.says) || strings.Contains(notes, "opposite") != (c.says != "") {
				t.Errorf("%s, %s: %s", name, r.Method, notes)
			}
		}
	}
}
