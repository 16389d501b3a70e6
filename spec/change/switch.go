package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// account is how a model accounts for a series.
type account struct {
	misfits      []float64 // −2 log likelihood of each value, NaN where it lacks a lag
	scale        float64   // the logarithm of the variance, which is part of each
	coefficients int
	excess       float64 // how many times more the squares of its residuals vary than normal ones
}

// accountOf fits an autoregression to a part of y, whose mean there is 0, and runs it over the whole.
func accountOf(y []float64, part stretch) (a account, ok bool) {
	phi := whitener(y[part.from:part.to])
	e := residuals(y, phi)
	own := vec.Observed(e[part.from:part.to])
	if len(own) < margin {
		return a, false
	}
	variance := floats.Dot(own, own)/float64(len(own)) + leastShare
	// The square of a normal value has twice its mean's square for a variance.
	excess := longRunVariance(floats.MulTo(make([]float64, len(own)), own, own), 0) / (2 * variance * variance)
	scale := math.Log(variance)
	for t, v := range e {
		e[t] = v*v/variance + scale
	}
	return account{misfits: e, scale: scale, coefficients: len(phi), excess: excess}, true
}

// rescaling is what the account would gain from another variance from the index t on, less Akaike's price.
func (a account) rescaling(t int) (gain float64) {
	for _, side := range [][]float64{a.misfits[:t], a.misfits[t:]} {
		if side = vec.Observed(side); len(side) > 0 {
			ratio := max(mean(side)-a.scale, leastShare)
			gain += float64(len(side)) * (ratio - 1 - math.Log(ratio))
		}
	}
	return gain - 2*a.excess
}

// likeliestSwitch seeks a switch between two autoregressions, each with its mean and variance, from each of these
// starts. Its score is how much likelier it is than one autoregression with a step of level at the index step,
// leaving aside what it owes to its variances alone: those place a change far less well than a jump does.
//
// It draws on all frequencies, where a scan has one band. And it tells a series that wanders on one
// side only, whose swings look like steps of level to a scan that takes one model for the whole.
func likeliestSwitch(x []float64, step int, starts ...int) (c Change, score float64) {
	const rounds = 3 // of fitting and placing
	rival, ok := accountOf(levelled(x, step), stretch{0, len(x)})
	if !ok {
		return c, 0
	}
	s := switches{x: x, rival: rival, profile: profile{at: places(x)}}
	s.gain = slices.Repeat([]float64{math.Inf(-1)}, len(s.at))
	for _, t := range starts {
		for range rounds {
			if t, ok = s.try(t); !ok {
				break
			}
		}
	}
	if !(s.gain[s.best] > 0) {
		return c, 0
	}
	// Fits to the best time make any other look worse than its own would, so each end of the interval gets those.
	for range rounds {
		c = s.change(Shape)
		s.try(c.Earliest)
		s.try(c.Latest)
	}
	c = s.change(Shape)
	return c, (s.gain[s.best] - max(rival.rescaling(c.At), 0)) / s.before
}

// switches gathers the profile of a switch: at each place, twice the log likelihood of the best pair of
// autoregressions so far, less that of a rival and Akaike's price. Where bursts or heavy tails make the
// squares of the residuals vary more than normal ones, it counts for that much less.
type switches struct {
	profile
	x     []float64
	rival account
	tried []int
}

// try adds the pair that fits before the index t and from there on. It returns their own best time, and whether
// that is worth a fit in its turn.
func (s *switches) try(t int) (next int, hopeful bool) {
	if slices.Contains(s.tried, t) {
		return t, false
	}
	s.tried = append(s.tried, t)
	var leads [2][]float64 // over the rival, summed; a value that lacks a lag adds nothing
	var sides [2]account
	for i, side := range []stretch{{0, t}, {t, len(s.x)}} {
		ok := check(s.x[side.from:side.to], shortestPart) == nil
		if ok {
			y := slices.Clone(s.x)
			floats.AddConst(-mean(vec.Observed(y[side.from:side.to])), y)
			sides[i], ok = accountOf(y, side)
		}
		if !ok {
			return t, false
		}
		leads[i] = make([]float64, len(s.at)+1)
		for j, t := range s.at {
			if leads[i][j+1] = leads[i][j]; !math.IsNaN(s.rival.misfits[t] + sides[i].misfits[t]) {
				leads[i][j+1] += s.rival.misfits[t] - sides[i].misfits[t]
			}
		}
		sides[i].misfits = nil // frees their memory
	}
	before, after := sides[0], sides[1]
	excess := max((before.excess+after.excess)/2, 1)
	price := 2 * excess * float64(1+before.coefficients+after.coefficients-s.rival.coefficients)
	own := profile{gain: floats.SubTo(leads[0], leads[0], leads[1])[:len(s.at)]}
	floats.AddConst(leads[1][len(s.at)]-price, own.gain)
	if own.choose(); own.gain[own.best] > s.gain[s.best] {
		s.best, s.before, s.after = own.best, excess, excess
		s.late = after.coefficients // it misses until all its lags lie on its side
	}
	for j := margin; j <= len(s.at)-margin; j++ {
		s.gain[j] = max(s.gain[j], own.gain[j])
	}
	return s.at[own.best], own.gain[own.best] > -clearScore
}
