package main

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// choice is a row of a table on what is decided for the user. Its scores are 0 or 1, one for each column.
type choice struct {
	name   string
	series int
	scores func(*rand.Rand) ([]float64, error)
}

// summed is the series whose changes at that lag are the given ones.
func summed(changes maker, lag int) maker {
	return func(rng *rand.Rand, n int) []float64 { return filtered(changes(rng, n), atLag(lag, 1), nil) }
}

func orderChoices() (rows []choice) {
	for _, c := range []struct {
		name   string
		series maker
		truth  model.Orders
	}{
		{"white noise", normals, model.Orders{}},
		{"AR(1) 0.7", autoregressive(normals, 0.7, 0), model.Orders{P: 1}},
		{"AR(2) 1.3, −0.7", autoregressive(normals, 1.3, -0.7), model.Orders{P: 2}},
		{"random walk", summed(normals, 1), model.Orders{D: 1}},
		{"(1, 0, 0)(1, 0, 0) 0.5, 0.6", seasonalNulls()[6].values, model.Orders{P: 1, SeasonalP: 1}},
		{"airline −0.4, −0.6", seasonalNulls()[0].values, model.Orders{D: 1, Q: 1, SeasonalD: 1, SeasonalQ: 1}},
		{"the same, 10% missing", seasonalNulls()[3].values, model.Orders{D: 1, Q: 1, SeasonalD: 1, SeasonalQ: 1}},
	} {
		rows = append(rows, choice{c.name, 400, func(rng *rand.Rand) ([]float64, error) {
			var chosen model.Orders
			fit, err := model.Estimate(c.series(rng, 144), model.AutoARIMA(12), model.Options{})
			if err == nil {
				chosen, _ = fit.Model().Orders()
				chosen.Period = 0
			}
			return []float64{indicator(chosen.D == c.truth.D && chosen.SeasonalD == c.truth.SeasonalD), indicator(chosen == c.truth)}, err
		}})
	}
	return rows
}

// levelAfterChoosing is the rate at which Diagnose rejects the model that AutoARIMA chose for the airline process.
var levelAfterChoosing = choice{"airline −0.4, −0.6", 1000, func(rng *rand.Rand) ([]float64, error) {
	r, err := nb.New(seasonalNulls()[0].values(rng, 144)).Fit(nb.AutoARIMA().Seasonal(12)).Diagnose().Resamples(19).Seed(rng.Uint64()).Result()
	return []float64{indicator(r.Rejected())}, err
}}

// calendars are the lengths and seasons on which the steps are decided.
var calendars = []struct {
	name           string
	length, season int
}{{"6 years of months", 72, 12}, {"20 years of months", 240, 12}, {"25 years of quarters", 100, 4}, {"52 weeks of days", 364, 7}}

var seasonNoises = []maker{
	normals, autoregressive(normals, 0.6, 0), summed(normals, 1), autoregressive(student(4), 0.5, 0), autoregressive(garch(0.1, 0, 0.8), 0.5, 0),
	autoregressive(independent(func(rng *rand.Rand) float64 { return rng.ExpFloat64() - 1 }), 0.5, 0),
	lacking(autoregressive(normals, 0.5, 0), func(rng *rand.Rand, _ int, _ float64) bool { return rng.Float64() < 0.1 }),
}

func stepChoices() (rows []choice) {
	drifts := func(p screen.Plan) bool { return p.Drifting }
	logs := func(p screen.Plan) bool { return p.Log }
	plain := func(noise, season, _ float64) float64 { return 3*season + noise }
	for _, c := range []struct {
		name    string
		theta   float64 // the seasonal MA coefficient that goes with a seasonal difference; at −1 the two cancel
		value   func(noise, season, u float64) float64
		decides func(screen.Plan) bool
	}{
		{"a season where there is none", -1, func(noise, _, _ float64) float64 { return noise }, func(p screen.Plan) bool { return p.Season > 0 }},
		{"a fixed season called drifting", -1, plain, drifts},
		{"drift found, at Θ = −0.5", -0.5, plain, drifts},
		{"drift found, at Θ = −0.8", -0.8, plain, drifts},
		{"logs of an additive series whose level doubles", -1, func(noise, season, u float64) float64 { return 100*(1+u) + 10*season + 2*noise }, logs},
		{"logs of a multiplicative one whose level nearly triples", -1, func(noise, season, u float64) float64 { return 100 * math.Exp(u+0.1*season+0.02*noise) }, logs},
	} {
		rows = append(rows, choice{c.name, 1000, func(rng *rand.Rand) (scores []float64, _ error) {
			for _, calendar := range calendars {
				n, period := calendar.length, calendar.season
				x, shape, drift := seasonNoises[rng.IntN(len(seasonNoises))](rng, n), normals(rng, period), make([]float64, period)
				for t, noise := range x {
					x[t] = c.value(noise+drift[t%period], shape[t%period], float64(t)/float64(n))
					if !math.IsNaN(noise) {
						drift[t%period] += (1 + c.theta) * noise
					}
				}
				scores = append(scores, indicator(c.decides(screen.Advise(x, screen.Known{Season: period}))))
			}
			return scores, nil
		}})
	}
	return rows
}

func unitRootChoices() (rows []choice) {
	bursty := garch(0.15, 0, 0.8)
	for _, c := range []steadyNull{
		{"random walk", summed(normals, 1)}, {"with t₃ steps", summed(student(3), 1)}, {"with GARCH(0.15, 0.8) steps", summed(bursty, 1)},
		{"with MA(1) −0.5 steps", summed(driven(normals, nil, []float64{-0.5}), 1)}, {"with MA(1) −0.8 steps", summed(driven(normals, nil, []float64{-0.8}), 1)},
		{"white noise", normals}, {"t₃", student(3)}, {"GARCH(0.15, 0.8)", bursty},
		{"AR(1) 0.5", autoregressive(normals, 0.5, 0)}, {"AR(1) 0.9", autoregressive(normals, 0.9, 0)},
	} {
		rows = append(rows, choice{c.name, 1000, func(rng *rand.Rand) (scores []float64, failure error) {
			for _, n := range []int{256, 50} {
				s := nb.New(c.series(rng, n))
				for _, test := range []nb.Test{s.ADF(), s.ADF().Trend(), s.KPSS(), s.KPSS().Trend(), s.KPSS().Lags(int(4 * math.Pow(float64(n)/100, 0.25)))} {
					r, err := test.Result()
					scores, failure = append(scores, indicator(r.Rejected())), cmp.Or(failure, err)
				}
			}
			return scores, failure
		}})
	}
	return rows
}

func measureAutomatic(sim simulator, match *regexp.Regexp) (text string, err error) {
	stepColumns := []string{"decision"}
	for _, c := range calendars {
		stepColumns = append(stepColumns, c.name)
	}
	var b strings.Builder
	for _, t := range []struct {
		title, about string
		columns      []string
		rows         []choice
	}{
		{"Logs and seasons", `How often the automatic analysis decides so, of %d series.
The season has a random shape. The noise is one of seven at
random: white, AR(1), a random walk, heavy-tailed, GARCH, skewed, or with a tenth missing. In a few years a slow drift passes for a fixed season.`, stepColumns, stepChoices()},
		{"Differences and orders",
			"How often AutoARIMA is right, of %d series of 144 values with a season of 12 on offer.",
			[]string{"process", "right differences", "right model"}, orderChoices()},
		{"Diagnose after AutoARIMA", "Rejections at 5%%, of %d series of 144 values (±1.4). Each of the 19 replicates chooses its orders again.",
			[]string{"process", "rejected"}, []choice{levelAfterChoosing}},
		{"Unit roots", `Rejections at 5%%, of %d series (±1.4). The first five rows are the hypothesis
of ADF, and the rest that of KPSS.
Its columns with lags are the usual test, on 4·(T/100)^¼ of them.`,
			[]string{"series", "T = 256: ADF", "trend", "KPSS", "trend", "lags", "T = 50: ADF", "trend", "KPSS", "trend", "lags"}, unitRootChoices()},
	} {
		table := [][]string{t.columns}
		err := timed(t.rows, func(c choice) string { return t.title + ": " + c.name }, match, func(c choice) error {
			percents, err := sim.meansOver(t.title+c.name, c.series, c.scores)
			row := []string{c.name}
			for _, p := range percents {
				row = append(row, fmt.Sprintf("%.1f", p))
			}
			table = append(table, row)
			return err
		})
		if err != nil {
			return "", err
		}
		if len(table) > 1 {
			writeSection(&b, t.title, fmt.Sprintf(t.about, t.rows[0].series), table)
		}
	}
	if b.Len() == 0 {
		return "", nil
	}
	return "\n## Automatic choices\n" + b.String(), nil
}
