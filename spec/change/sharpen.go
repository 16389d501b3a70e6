package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// sharpened places a change of shape again, by the likelihood of an autoregression on each side. That draws on all
// frequencies, where the scan had one band. It leaves the change as it is unless those clearly differ.
func sharpened(x []float64, c Change) Change {
	const rounds = 3 // of fitting and placing
	x = tamed(x)
	for range rounds {
		p, clear := switchProfile(x, c.At)
		if !clear {
			break
		}
		last := c.At
		if c = p.change(Shape); c.At == last {
			break
		}
	}
	return c
}

// switchProfile is twice the log likelihood of a switch, at each place, between the autoregressions that fit before
// the index t and from there on. Where bursts or heavy tails make the squares of the residuals
// vary more than normal ones, the profile counts for that much less.
func switchProfile(x []float64, t int) (p profile, clear bool) {
	var misfits [2][]float64
	coefficients, excess := 0, 0.0
	for i, side := range []stretch{{0, t}, {t, len(x)}} {
		if check(x[side.from:side.to], shortestPart) != nil {
			return p, false
		}
		y := slices.Clone(x)
		floats.AddConst(-mean(vec.Observed(x[side.from:side.to])), y)
		phi := whitener(y[side.from:side.to])
		e := residuals(y, phi)
		own := vec.Observed(e[side.from:side.to])
		if len(own) < margin {
			return p, false
		}
		variance := floats.Dot(own, own)/float64(len(own)) + leastShare
		// The square of a normal value has twice its mean's square for a variance.
		excess += longRunVariance(floats.MulTo(make([]float64, len(own)), own, own), 0) / (2 * variance * variance) / 2
		p.late = len(phi) // the later side's is kept: it misses until all its lags lie on that side
		scale := math.Log(variance)
		misfits[i], coefficients = vec.Map(e, func(v float64) float64 { return v*v/variance + scale }), coefficients+len(phi)
	}
	floats.Sub(misfits[1], misfits[0])
	p.at = places(misfits[1])
	u := vec.Observed(misfits[1])
	if len(u) < shortestPart {
		return p, false
	}
	p.gain = cumulate(nil, u)[:len(u)]
	p.choose()
	early, late := u[:p.best], u[p.best:]
	// Each autoregression beats the other on its own side by its coefficients, even if nothing changed.
	if !(min(floats.Sum(early), -floats.Sum(late)) > float64(clearScore+2*coefficients)) {
		return p, false
	}
	p.before, p.after = max(excess, 1), max(excess, 1)
	return p, true
}
