package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/resample"
)

// seasonalSeries is half the usual number, since each replicate is an exact fit.
const seasonalSeries = 1000

// seasonalNull is a monthly ARIMA process with its model.
type seasonalNull struct {
	name   string
	length int
	ar, ma []float64 // multiplied out
	lags   []int     // of its differences
	model  nb.Model
	noise  func(*rand.Rand, int) []float64

	missing func(rng *rand.Rand, t int) bool // nil if it is complete
}

func airline(name string, theta, seasonal float64) seasonalNull {
	ma := atLag(13, theta*seasonal)
	ma[0], ma[11] = theta, seasonal
	return seasonalNull{name: name, length: 144, ma: ma, lags: []int{1, 12}, model: nb.ARIMA(0, 1, 1).Seasonal(0, 1, 1, 12), noise: normals}
}

func seasonalNulls() []seasonalNull {
	scattered := func(rng *rand.Rand, _ int) bool { return rng.Float64() < 0.1 }
	holed, gap, bursty := airline("the first, 10% missing", -0.4, -0.6), airline("the first, 20 in a row missing", -0.4, -0.6), airline("the first, with GARCH", -0.4, -0.6)
	holed.missing, gap.missing, bursty.noise = scattered, func(_ *rand.Rand, t int) bool { return t >= 60 && t < 80 }, garch(0.05, 0.2, 0.8)
	ar := atLag(13, -0.3)
	ar[0], ar[11] = 0.5, 0.6
	return []seasonalNull{
		airline("airline −0.4, −0.6", -0.4, -0.6), airline("airline −0.4, −0.8", -0.4, -0.8), airline("airline −0.4, −1: a fixed season", -0.4, -1),
		holed, gap, bursty,
		{name: "(1, 0, 0)(1, 0, 0) 0.5, 0.6", length: 240, ar: ar, model: nb.ARIMA(1, 0, 0).Seasonal(1, 0, 0, 12), noise: normals},
		{name: "(1, 0, 1) 0.7, 0.3, 10% missing", length: 240, ar: []float64{0.7}, ma: []float64{0.3}, model: nb.ARIMA(1, 0, 1), noise: normals, missing: scattered},
	}
}

// filtered is the ARMA process with the innovations e, started at rest.
func filtered(e, ar, ma []float64) []float64 {
	x := slices.Clone(e)
	for t := range x {
		for j, c := range ma[:min(t, len(ma))] {
			x[t] += c * e[t-1-j]
		}
		for j, c := range ar[:min(t, len(ar))] {
			x[t] += c * x[t-1-j]
		}
	}
	return x
}

func (s seasonalNull) values(rng *rand.Rand, n int) []float64 {
	const runIn = 240
	x := filtered(s.noise(rng, runIn+n), s.ar, s.ma)[runIn:]
	for _, lag := range s.lags {
		for t := lag; t < n; t++ {
			x[t] += x[t-lag]
		}
	}
	for t := range x {
		if s.missing != nil && s.missing(rng, t) {
			x[t] = math.NaN()
		}
	}
	return x
}

// seasonalCall gives whether a true hypothesis is rejected, or a true value missed.
type seasonalCall struct {
	name string
	run  func(fit nb.Fit, last float64, seed uint64) (bool, error)
}

func rejects(name string, test func(nb.Fit, uint64) nb.Test) seasonalCall {
	return seasonalCall{name, func(fit nb.Fit, _ float64, seed uint64) (bool, error) {
		r, err := test(fit, seed).Result()
		return r.Rejected(), err
	}}
}

var seasonalCalls = []seasonalCall{
	rejects("LjungBox", func(f nb.Fit, _ uint64) nb.Test { return f.LjungBox() }),
	rejects("ProxyTest", func(f nb.Fit, _ uint64) nb.Test { return f.ProxyTest() }),
	rejects("GoodnessOfFit", func(f nb.Fit, seed uint64) nb.Test { return f.GoodnessOfFit().Resamples(19).Seed(seed) }),
	rejects("GLR", func(f nb.Fit, seed uint64) nb.Test { return f.GLR().Resamples(19).Seed(seed) }),
	rejects("ResidualGLR", func(f nb.Fit, seed uint64) nb.Test { return f.ResidualGLR().Resamples(19).Seed(seed) }),
	rejects("Diagnose", func(f nb.Fit, seed uint64) nb.Test { return f.Diagnose().Resamples(19).Seed(seed) }),
	{"Bootstrap", func(fit nb.Fit, last float64, seed uint64) (bool, error) {
		r, err := fit.Bootstrap().Resamples(19).Seed(seed).Result()
		return err == nil && !(r.Intervals[1].Lower <= last && last <= r.Intervals[1].Upper), err
	}},
	{"± 1.96 se", func(fit nb.Fit, last float64, _ uint64) (bool, error) {
		r, err := fit.Result()
		return err == nil && math.Abs(r.Coefficients[1].Value-last) > 1.96*r.Coefficients[1].StdErr, err
	}},
}

// last is the second of the model's two coefficients.
func (s seasonalNull) last() float64 {
	if both := slices.Concat(s.ar, s.ma); len(both) > 2 {
		return both[11]
	}
	return s.ma[0]
}

func (s seasonalNull) measure(sim simulator, call seasonalCall) (rate roughRate, err error) {
	hash := fnv.New64a()
	fmt.Fprint(hash, s.name, call.name)
	var mu sync.Mutex
	one := func(_ int, rng *resample.Stream) {
		rejected, err := call.run(nb.New(s.values(rng.Rand, s.length)).Fit(s.model), s.last(), rng.Uint64())
		mu.Lock()
		defer mu.Unlock()
		if err != nil {
			rate.failed++
		} else if rate.trials++; rejected {
			rate.rejected++
		}
	}
	opts := resample.Options{Resamples: max(int(seasonalSeries*sim.share), 1), Seed: hash.Sum64()}
	err = resample.Each(sim.ctx, opts, 1e6, func() func(int, *resample.Stream) { return one })
	return rate, err
}

func measureSeasonal(sim simulator, match *regexp.Regexp) (text string, err error) {
	table := [][]string{{"true model", "T"}}
	for _, call := range seasonalCalls {
		table[0] = append(table[0], call.name)
	}
	err = timed(seasonalNulls(), func(s seasonalNull) string { return s.name }, match, func(s seasonalNull) error {
		row := []string{s.name, fmt.Sprint(s.length)}
		for _, call := range seasonalCalls {
			rate, err := s.measure(sim, call)
			if err != nil {
				return err
			}
			cell := fmt.Sprintf("%.1f", rate.percent())
			if !rate.inRange() {
				cell = "**" + cell + "**"
			}
			if rate.failed > 0 {
				cell += fmt.Sprintf(", %d failed", rate.failed)
			}
			row = append(row, cell)
		}
		table = append(table, row)
		return nil
	})
	if len(table) == 1 {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, `
## Seasonal models

How often each call on an exact ARIMA fit rejects a true monthly model at 5%%, on %d series:
good to ±1.4. The last two
columns are how often a 95%% interval misses the second coefficient, which is the seasonal one if there is one. Each has 19 resamples, the fewest
that give the exact level. The airline model is (0, 1, 1)(0, 1, 1), and 144 values leave it 131 differences.
**Bold** is outside 2.5 to 7.5.

`, seasonalSeries)
	writeRows(&b, table)
	return b.String(), err
}
