package proxy

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/internal/volatility"
	"github.com/specnb/specnb/spec/model"
)

const (
	minLength = 16

	// fewestTestShifts give the 20 proxies that a p-value of 5% needs. At its
	// multiples, a test comes closest to that level.
	fewestTestShifts = 10

	// An interval's t on 80 degrees of freedom is as good as normal.
	fewestIntervalShifts, mostIntervalShifts = 2, 40
)

// checkShifts refuses an M beyond the shifts that differ. 0 is the default.
func checkShifts(shifts, length int) error {
	if most := (length - 1) / 2; shifts < 0 || shifts > most {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%d shifts do not suit a series of %d values", shifts, length),
			Cure: fmt.Sprintf("give 1 to %d, or set none", most)}
	}
	return nil
}

// testCandidates are the values of M that a test tries. They are the paper's
// 10..25 up to T = 200 and 10..40 at T = 500, and go on more thinly to about 1.8·√T.
func testCandidates(length int) []int {
	most := 25
	if length > 200 {
		most = 10 * int(math.Round(0.18*math.Sqrt(float64(length))))
	}
	most = min(most, length/4)
	candidates := []int{min(fewestTestShifts, (length-1)/2)}
	for m := fewestTestShifts + 1; m <= most; m++ {
		if m <= 40 || m == most || m%10 == 0 && 5*m >= 6*candidates[len(candidates)-1] {
			candidates = append(candidates, m)
		}
	}
	return candidates
}

// mostDrift is how far the mean variance of the proxies may fall below the statistic's.
const mostDrift = 0.04

// intervalCandidates are the values of M that an interval tries: those over
// which the variance of the proxies holds up. Cross-validation alone averages
// over a quarter of all shifts, and misses a narrow peak at 0.
//
// That variance is the spectrum of the products. An autoregression on them sees
// clustered volatility; normal, if not nil, is its value at r = 0, 1, ... for a
// normal series, which is known far better. Slow bursts
// are too faint at each lag for the first, and have a model of their own. drift is the fall at the fewest shifts.
func intervalCandidates(products, normal []float64, bursts volatility.Model) (candidates []int, drift float64) {
	most := min(mostIntervalShifts, len(products)/4)
	frequencies := floats.Span(make([]float64, most+1), 0, 2*math.Pi*float64(most)/float64(len(products)))
	observed := pilotDensity(products, model.BIC, frequencies)
	squares := vec.Map(frequencies, bursts.Shape)
	for m := fewestIntervalShifts; m <= most; m++ {
		fall := max(fall(observed, m), fall(normal, m), fall(squares, m), 0)
		if m == fewestIntervalShifts {
			drift = fall
		} else if fall > mostDrift {
			break
		}
		candidates = append(candidates, m)
	}
	return candidates, drift
}

// fall is the share by which the mean variance of the proxies of so many shifts is below the first
// variance, the statistic's.
func fall(variances []float64, shifts int) float64 {
	if variances == nil || !(variances[0] > 0) {
		return 0
	}
	return 1 - floats.Sum(variances[1:shifts+1])/(float64(shifts)*variances[0])
}

// pilotDensity is the spectrum of an autoregression fitted to x, or nil if x has no noise in it.
func pilotDensity(x []float64, criterion model.Criterion, frequencies []float64) []float64 {
	pilot, err := model.Estimate(x, model.AutoAR(criterion, -1), model.Options{})
	if err != nil {
		return nil
	}
	density, _ := pilot.Density(frequencies) // an autoregression always has one
	return density
}

// crossValidate returns the candidate M, among the multiples of step, under which
// each squared proxy is best predicted by the mean of the next M (§4), and the
// criterion's curve if there was a choice. The first candidate is such a
// multiple, and none is above a quarter of the length.
func (s sample) crossValidate(length int, candidates []int, step int) (int, []spec.Evidence) {
	if len(candidates) == 1 {
		return candidates[0], nil
	}
	count := length / 4
	power := make([]float64, count+candidates[len(candidates)-1]+1)
	for r := 1; r < len(power); r++ {
		power[r] = s.power(r)
	}
	totals := floats.CumSum(make([]float64, len(power)), power)
	// Differences of totals lose what lies below this, and the ratios must stay finite.
	floor := 1e-14*totals[len(totals)-1] + math.SmallestNonzeroFloat64
	curve := spec.Curve{Name: "criterion", Role: spec.Observed, X: make([]float64, len(candidates)), Y: make([]float64, len(candidates))}
	best := 0
	for i, m := range candidates {
		var sum float64
		for r := 1; r <= count; r++ {
			miss := float64(m)*power[r]/(totals[r+m]-totals[r]+floor) - 1
			sum += miss * miss
		}
		curve.X[i], curve.Y[i] = float64(m), 4*sum/float64(length)
		if m%step == 0 && curve.Y[i] < curve.Y[best] {
			best = i
		}
	}
	title := "Choice of M"
	if step > 1 {
		title += fmt.Sprintf(" among multiples of %d", step)
	}
	return candidates[best], []spec.Evidence{{
		Title: title, Domain: "number of shifts M", Quantity: "cross-validation error",
		Curves: []spec.Curve{curve, {Name: fmt.Sprintf("M = %d", candidates[best]), Role: spec.Chosen, X: []float64{curve.X[best]}, Y: []float64{curve.Y[best]}}},
	}}
}
