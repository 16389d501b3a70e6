package sarima

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// kalman is the room of Kalman's filter. Its state is the next r predictions of
// the series itself, undifferenced, so a missing value costs no other its place.
//
// The values that differencing takes are unknown. Their part of the covariance
// is infinite, and is kept apart (Koopman 1997): an observation that has a share
// in it only pins them down, and does not count in the likelihood.
type kalman struct {
	r                   int
	finite, infinite    []float64 // covariances, by rows
	spare               []float64
	state, ones, lastly []float64
	gain, wideGain      []float64
	psi                 []float64
	recursion
}

// start sets the covariances before the first value.
func (k *kalman) start(f *Filter, theta []float64) {
	r := k.r
	k.finite, k.infinite, k.spare = sized(k.finite, r*r), sized(k.infinite, r*r), sized(k.spare, r*r)
	k.state, k.ones, k.lastly = sized(k.state, r), sized(k.ones, r), sized(k.lastly, r)
	k.gain, k.wideGain = sized(k.gain, r), sized(k.wideGain, r)
	k.recursion = f.differenced(slices.Clone(f.ar)).recursion(k.recursion)
	k.psi = sized(k.psi, r)
	k.psi[0] = 1
	f.Drive(k.psi, theta)

	// The predictions of the differences lack the innovations that are yet to come.
	for distance, cov := range f.cov[:r] {
		for i := range r - distance {
			k.finite[i*r+i+distance], k.finite[(i+distance)*r+i] = cov, cov
			cov -= k.psi[i] * k.psi[i+distance]
		}
	}
	sums := f.differenced(lags{1}).recursion(nil)
	sums.run(k.psi, 0)
	for i := range r {
		sums.run(k.finite[i*r:][:r], 0)
		for _, t := range sums {
			if t.lag <= i {
				floats.AddScaled(k.finite[i*r:][:r], t.weight, k.finite[(i-t.lag)*r:][:r])
			}
		}
	}
	for unknown := range f.Lost() {
		path := sized(k.lastly, r)
		path[unknown] = 1
		sums.run(path, f.Lost())
		k.add(k.infinite, 1, path, path)
	}
}

// add adds c·a·bᵀ to a matrix.
func (k *kalman) add(matrix []float64, c float64, a, b []float64) {
	for i, v := range a {
		if v != 0 {
			floats.AddScaled(matrix[i*k.r:][:k.r], c*v, b)
		}
	}
}

// advance moves a state on by a step.
func (k *kalman) advance(state []float64) {
	last := k.next(state)
	copy(state, state[1:])
	state[k.r-1] = last
}

// advanced returns a covariance moved on by a step, and takes over its room.
func (k *kalman) advanced(matrix []float64) []float64 {
	r, moved := k.r, k.spare
	clear(k.lastly)
	for _, t := range k.recursion {
		floats.AddScaled(k.lastly, t.weight, matrix[(r-t.lag)*r:][:r])
	}
	k.advance(k.lastly)
	copy(moved, matrix[min(r+1, r*r):])
	copy(moved[(r-1)*r:], k.lastly)
	for i, v := range k.lastly {
		moved[i*r+r-1] = v
	}
	k.spare = matrix
	return moved
}

// update runs Kalman's filter over the series. If ahead is set it goes on for that many steps.
func (f *Filter) update(theta []float64, ahead []prediction) bool {
	k, lost := &f.kalman, f.Lost()
	if k.r = f.dimension(lost); !f.set(f.Orders, theta, k.r) {
		return false
	}
	k.start(f, theta)
	ramp := slices.Repeat([]float64{1}, len(f.y)+len(ahead)) // its differences are all 1
	f.Integrate(ramp)
	clear(f.Errors)
	clear(f.unit)
	clear(f.Counted)
	f.Count = 0
	sum, unknowns := logs{product: 1}, lost
	for t := range ramp {
		variance, unit := k.finite[0], ramp[t]-k.ones[0]
		unknown := unknowns > 0 && k.infinite[0] > 1e-7
		if t >= len(f.y) {
			if ahead[t-len(f.y)] = (prediction{k.state[0], unit, variance}); unknown {
				return false
			}
		} else if e := f.y[t] - k.state[0]; e == e {
			gain, total := append(k.gain[:0], k.finite[:k.r]...), variance
			if unknown {
				wide := append(k.wideGain[:0], k.infinite[:k.r]...)
				total, unknowns = wide[0], unknowns-1
				k.add(k.finite, variance/(total*total), wide, wide)
				k.add(k.finite, -1/total, gain, wide)
				k.add(k.finite, -1/total, wide, gain)
				k.add(k.infinite, -1/total, wide, wide)
				gain = wide
			} else {
				if !(variance > 0.999) || t < lost {
					return false
				}
				k.add(k.finite, -1/total, gain, gain)
				scale := 1 / math.Sqrt(variance)
				f.Errors[t-lost], f.unit[t-lost], f.Counted[t-lost] = e*scale, unit*scale, true
				f.Count++
				sum.add(variance)
			}
			floats.AddScaled(k.state, e/total, gain)
			floats.AddScaled(k.ones, unit/total, gain)
		}
		k.advance(k.state)
		k.advance(k.ones)
		k.finite = k.advanced(k.finite)
		if k.add(k.finite, 1, k.psi, k.psi); unknowns > 0 {
			k.infinite = k.advanced(k.infinite)
		}
	}
	f.MeanLog = (sum.sum + math.Log(sum.product)) / float64(f.Count)
	return true
}
