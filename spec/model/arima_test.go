package model

import (
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

func fromR(name string) (x []float64) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/series.txt")))) {
		if fields := strings.Fields(line); fields[0] == name {
			for _, field := range fields[1:] {
				x = append(x, must(strconv.ParseFloat(field, 64)))
			}
		}
	}
	return x
}

func logAirline() []float64 {
	x := fromR("AirPassengers")
	for t, v := range x {
		x[t] = math.Log(v)
	}
	return x
}

func airlineModel(period int) Model {
	return ARIMA(Orders{D: 1, Q: 1, SeasonalD: 1, SeasonalQ: 1, Period: period})
}

// The values are those of R 4.2.2's arima.
func TestARIMACheckValues(t *testing.T) {
	for _, c := range []struct {
		x             []float64
		model         Model
		want, stdErr  []float64
		logLikelihood float64
	}{
		{logAirline(), airlineModel(12), []float64{-0.4018, -0.5569}, []float64{0.0896, 0.0731}, 244.70},
		{fromR("co2"), airlineModel(12), []float64{-0.3501, -0.8506}, nil, -86.08},
		{fromR("LakeHuron"), ARIMA(Orders{P: 1, Q: 1}), []float64{0.7449, 0.3206, 579.056}, nil, -103.25},
		{fromR("presidents"), ARIMA(Orders{P: 1}), []float64{0.8242, 56.151}, nil, -416.89},
	} {
		s := must(Estimate(c.x, c.model, Options{})).Summary()
		if !near.Equal(s.LogLikelihood, c.logLikelihood, 0.02) || len(s.Coefficients) != len(c.want) {
			t.Fatalf("%v has the log likelihood %g and %v", c.model, s.LogLikelihood, s.Coefficients)
		}
		for i, e := range s.Coefficients {
			if !near.Equal(e.Value, c.want[i], 0.002) ||
				c.stdErr != nil && !near.Equal(e.StdErr, c.stdErr[i], 0.0002) {
				t.Errorf("%v: got %v, want %g", c.model, e, c.want[i])
			}
		}
	}
}

func TestARIMAIgnoresScaleAndShift(t *testing.T) {
	x := logAirline()
	x[5], x[70] = math.NaN(), math.NaN()
	want := must(Estimate(x, airlineModel(12), Options{})).Coefficients()
	for t := range x {
		x[t] = 1e-20 * (x[t] + 1e5)
	}
	got := must(Estimate(x, airlineModel(12), Options{})).Coefficients()
	if !(math.Abs(got[0]-want[0])+math.Abs(got[1]-want[1]) <= 1e-4) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestALongSeasonIsFittedWithAndWithoutGaps(t *testing.T) {
	const period = 288
	ma := make([]float64, period)
	ma[period-1] = -0.6
	x := simulate([]float64{0.7}, ma, 5000, 0)
	for t := period; t < len(x); t++ {
		x[t] += x[t-period]
	}
	for _, approximate := range []bool{false, true} {
		s := must(Estimate(x, ARIMA(Orders{P: 1, SeasonalD: 1, SeasonalQ: 1, Period: period}), Options{})).Summary()
		for i, want := range []float64{0.7, -0.6} {
			if e := s.Coefficients[i]; !near.Equal(e.Value, want, 4*e.StdErr) ||
				strings.Contains(strings.Join(s.Notes, " "), "approximate") != approximate {
				t.Errorf("got %v with the notes %q, want %g", e, s.Notes, want)
			}
		}
		copy(x[2000:], slices.Repeat([]float64{math.NaN()}, 60))
	}
}

func TestOverDifferencingIsNamed(t *testing.T) {
	named := map[string]int{}
	for b := range uint64(40) {
		for name, x := range map[string][]float64{"noise": simulate(nil, nil, 144, b), "airline": must(must(Estimate(logAirline(), airlineModel(12), Options{})).Simulate(resample.NewStream(0, b).Rand, 144))} {
			named[name] += strings.Count(strings.Join(must(Estimate(x, airlineModel(12), Options{})).Warnings(), " "), "over-differenced")
		}
	}
	if named["noise"] <= 40 || named["airline"] > 4 {
		t.Errorf("of 80 differences, these many are named: %v", named)
	}
}

func TestReplicatesHaveTheSameMissingValues(t *testing.T) {
	x := fromR("presidents")
	drawn := must(must(must(Estimate(x, ARIMA(Orders{P: 1, D: 1}), Options{})).Replicator(resample.Options{Robust: true})).Series(resample.NewStream(0, 0)))
	if !slices.EqualFunc(x, drawn, func(a, b float64) bool { return math.IsNaN(a) == math.IsNaN(b) }) {
		t.Errorf("got %v", drawn)
	}
}

func TestARIMARefusals(t *testing.T) {
	x, line := logAirline(), make([]float64, 60)
	for t := range line {
		line[t] = 0.1*float64(t) + float64(t%12)
	}
	sparse := slices.Repeat([]float64{math.NaN()}, 144)
	few := append(slices.Clone(x[:18]), sparse...)
	for _, c := range []struct {
		x     []float64
		model Model
		kind  error
		says  string
	}{
		{x[:23], airlineModel(12), spec.ErrTooShort, "two seasons"},
		{x, airlineModel(1), spec.ErrArgument, "period is under 2"},
		{x, airlineModel(math.MaxInt), spec.ErrTooShort, "two seasons"},
		{x, ARIMA(Orders{D: math.MaxInt}), spec.ErrLimit, "differences"},
		{x, ARIMA(Orders{P: -1}), spec.ErrArgument, "negative"},
		{x, ARIMA(Orders{Drift: true}), spec.ErrArgument, "exactly one"},
		{sparse, airlineModel(12), spec.ErrTooShort, "only 0 of the 144"},
		{few, airlineModel(12), spec.ErrTooShort, "and has 5"},
		{line, airlineModel(12), spec.ErrConstant, "constant after the differences"},
	} {
		if _, err := Estimate(c.x, c.model, Options{}); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%v: got %v, want %q", c.model, err, c.says)
		}
	}
}
