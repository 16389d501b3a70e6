package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/sarima"
	"github.com/specnb/specnb/spec/internal/stationary"
	"github.com/specnb/specnb/spec/internal/vec"
)

// leastToDifference is how many values a difference must leave.
const leastToDifference = 12

// chooseDifferences returns the model that has only the differences that y
// needs, two at most, and its period if it is long enough for one. The notes say why.
func chooseDifferences(y []float64, period int) (base arima, notes []string, err error) {
	if period > 1 && period <= len(y)/2 {
		base.Period = period
		gain, err := seasonalGain(y, period)
		if err != nil {
			return base, nil, err
		}
		switch {
		case gain > 0:
			base.SD = 1
			notes = append(notes, fmt.Sprintf("A seasonal difference over %d values is taken: it raises the log likelihood of a pilot model by %.1f.", period, gain))
		case gain <= 0:
			notes = append(notes, fmt.Sprintf("No seasonal difference over %d values is taken: it lowers the log likelihood of a pilot model by %.1f.", period, -gain))
		default:
			notes = append(notes, fmt.Sprintf("Too few values lie a season of %d apart to judge a seasonal difference, so none is taken.", period))
		}
	} else if period > 1 {
		notes = append(notes, fmt.Sprintf("The series is shorter than two seasons of %d values, so the model has no seasonal part.", period))
	}
	var statistics []string
	for ; base.D+base.SD < 2; base.D++ {
		z, more := vec.Observed(base.Difference(y)), base
		if base.SD == 1 {
			// A seasonal difference would hide a wandering level from the test.
			z = vec.Observed(lessSeasonalMeans(y, period))
		}
		more.D++
		if len(vec.Observed(more.Difference(y))) < leastToDifference || spec.Check(z, leastToDifference) != nil {
			break
		}
		z, _ = spec.Center(z)
		// A short window leans towards a difference, which costs a forecast less than the want of one.
		eta := stationary.ShortKPSS(z)
		if statistics = append(statistics, fmt.Sprintf("%.3f", eta)); eta <= stationary.LevelCritical {
			break
		}
	}
	if statistics != nil {
		notes = append(notes, fmt.Sprintf("The KPSS test asks for %s: its statistic is %s, against a 5%% point of %g.",
			[]string{"no plain difference", "one plain difference", "two plain differences"}[base.D], strings.Join(statistics, " and then "), stationary.LevelCritical))
	}
	return base, notes, nil
}

// lessSeasonalMeans takes from each value the mean of those at its place in the season.
func lessSeasonalMeans(y []float64, period int) []float64 {
	sums, counts, rest := make([]float64, period), make([]float64, period), slices.Clone(y)
	for t, v := range y {
		if !math.IsNaN(v) {
			sums[t%period] += v
			counts[t%period]++
		}
	}
	for t := range rest {
		rest[t] -= sums[t%period] / counts[t%period]
	}
	return rest
}

// seasonalGain is the log likelihood ratio of ARIMA(1,1,1)(0,1,1) to ARIMA(1,1,1)(1,0,0),
// both given the values that the first loses to differencing. The first has a
// season that lasts, fixed or drifting, and the second one that fades, or none.
// It is NaN if the series cannot bear them.
func seasonalGain(y []float64, period int) (float64, error) {
	lasting := arima{Orders: sarima.Orders{P: 1, D: 1, Q: 1, SD: 1, SQ: 1, Period: period}}
	fading := arima{Orders: sarima.Orders{P: 1, D: 1, Q: 1, SP: 1, Period: period}}
	var (
		deviances [2]float64
		given     []float64
	)
	for i, m := range []arima{lasting, fading} {
		err := m.check(len(y))
		var l *exactLikelihood
		if err == nil {
			l, err = m.likelihood(y)
		}
		if errors.Is(err, spec.ErrTooShort) {
			return math.NaN(), nil
		} else if err != nil {
			return 0, err
		}
		theta, ok := l.maximize([][]float64{{0, -0.3, -0.5 * float64(m.SQ)}}, candidateTolerance)
		if !ok {
			return math.NaN(), nil
		}
		variance := l.Run(theta)
		deviances[i] = float64(l.Count) * (math.Log(variance) + l.MeanLog + 1)
		if m == lasting {
			given = lostValues(y, l)
			continue
		}
		first := sarima.NewFilter(given, m.Orders, false)
		first.Exact = first.Exact && l.Exact
		if squares := first.Run(theta); first.Count > 0 {
			deviances[i] -= float64(first.Count) * (math.Log(variance) + first.MeanLog + squares/variance)
		}
	}
	return (deviances[1] - deviances[0]) / 2, nil
}

// lostValues returns the start of y, up to the last value that had no part in the
// likelihood although it is there. Those that had a part are missing.
func lostValues(y []float64, l *exactLikelihood) []float64 {
	lost, end := slices.Clone(y), l.Lost()
	for t, counted := range l.Counted {
		if t += l.Lost(); counted {
			lost[t] = math.NaN()
		} else if !math.IsNaN(y[t]) {
			end = t + 1
		}
	}
	floats.AddConst(-l.origin, lost)
	return lost[:end]
}
