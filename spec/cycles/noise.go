package cycles

import (
	"math"
	"math/bits"
	"slices"
)

// noise is the working model: white noise of variance 1, plus up to two
// Ornstein-Uhlenbeck processes, which are AR(1) at any times. Between them they
// follow a knee, long memory and a random walk. Its job is to keep the slow
// swings of a series from leaking through the ends and the gaps into other frequencies.
type noise [2]component

// component is an AR(1) process. The zero value is none.
type component struct {
	logMemory float64 // of the time in which its correlation falls by e
	logSize   float64 // of the variance of its innovation over one interval
	sign      float64 // of its correlation at lag 1
}

const (
	worthwhile  = 3    // the log likelihood that a component must add
	largestSize = 12   // of logSize: the white noise is then as good as absent
	mostFitted  = 8192 // values; the neighbours of each frequency correct what more would
)

func (c component) variance() float64 {
	return math.Abs(c.sign) * math.Exp(c.logSize) / -math.Expm1(-2*math.Exp(-c.logMemory))
}

func (c component) decay(interval float64) float64 {
	r := math.Abs(c.sign) * math.Exp(-interval*math.Exp(-c.logMemory))
	if c.sign < 0 && int(interval)%2 == 1 {
		return -r
	}
	return r
}

// whitener is Kalman's filter of a noise model at given times. It starts afresh where they do.
type whitener []struct {
	decay, gain [2]float64
	weight      float64 // one over the standard deviation of the innovation
}

func (w whitener) set(m noise, t []float64) {
	v0, v1 := m[0].variance(), m[1].variance()
	p00, p01, p11 := v0, 0.0, v1
	last, r0, r1 := math.NaN(), 1.0, 1.0
	for i := range t {
		if i > 0 && t[i]-t[i-1] != last {
			last = t[i] - t[i-1]
			if r0, r1 = m[0].decay(last), m[1].decay(last); last <= 0 { // another recording starts
				r0, r1 = 0, 0
			}
		}
		p00, p01, p11 = r0*r0*p00+v0*(1-r0*r0), r0*r1*p01, r1*r1*p11+v1*(1-r1*r1)
		precision := 1 / (1 + max(p00+2*p01+p11, 0))
		c0, c1 := p00+p01, p01+p11
		w[i].decay, w[i].gain, w[i].weight = [2]float64{r0, r1}, [2]float64{c0 * precision, c1 * precision}, math.Sqrt(precision)
		p00, p01, p11 = p00-c0*c0*precision, p01-c0*c1*precision, p11-c1*c1*precision
	}
}

// apply replaces x and y by their standardised innovations. Two go as fast as one.
func (w whitener) apply(x, y []float64) {
	var x0, x1, y0, y1 float64
	for i := range w {
		f := &w[i]
		x0, x1, y0, y1 = f.decay[0]*x0, f.decay[1]*x1, f.decay[0]*y0, f.decay[1]*y1
		ex, ey := x[i]-x0-x1, y[i]-y0-y1
		x0, x1, y0, y1 = x0+f.gain[0]*ex, x1+f.gain[1]*ex, y0+f.gain[0]*ey, y1+f.gain[1]*ey
		x[i], y[i] = f.weight*ex, f.weight*ey
	}
}

// likelihood is the restricted log likelihood of x about a straight line in each part, at the best scale.
func (w whitener) likelihood(parts []part, t, x []float64) float64 {
	var logs, left, free float64
	for _, p := range parts {
		if p.to-p.from > 2 { // thinning may have left fewer
			own, squares := w[p.from:p.to].aboutLine(p.of(t), p.of(x))
			logs, left, free = logs+own, left+squares, free+float64(p.to-p.from-2)
		}
	}
	if !(left > 0) || math.IsNaN(logs) || math.IsInf(logs, 1) {
		return math.Inf(-1)
	}
	return logs - free/2*math.Log(left)
}

// aboutLine returns the terms of the likelihood that are free of x, and the squares that a straight line leaves.
func (w whitener) aboutLine(t, x []float64) (logs, left float64) {
	var state [3][2]float64
	var oo, ot, tt, ox, tx, xx float64
	product, perSpan := 1.0, 1/t[len(t)-1]
	for i := range w {
		f, e := &w[i], [3]float64{1, t[i] * perSpan, x[i]}
		for j := range e {
			a, b := f.decay[0]*state[j][0], f.decay[1]*state[j][1]
			d := e[j] - a - b
			state[j], e[j] = [2]float64{a + f.gain[0]*d, b + f.gain[1]*d}, f.weight*d
		}
		oo, ot, tt, ox, tx, xx = oo+e[0]*e[0], ot+e[0]*e[1], tt+e[1]*e[1], ox+e[0]*e[2], tx+e[1]*e[2], xx+e[2]*e[2]
		if product *= f.weight; product < 1e-200 {
			logs, product = logs+math.Log(product), 1
		}
	}
	det := oo*tt - ot*ot
	return logs + math.Log(product) - math.Log(det)/2, xx - (tt*ox*ox-2*ot*ox*tx+oo*tx*tx)/det
}

// fitNoise adds components while each is worthwhile. Only even times allow a negative correlation.
func fitNoise(s *sampling, x []float64) noise {
	t, x := thinned(s.t), thinned(x)
	w, parts := make(whitener, len(t)), partsOf(t)
	likelihood := func(m noise) float64 {
		w.set(m, t)
		return w.likelihood(parts, t, x)
	}
	var kept noise
	reached, longest := likelihood(kept), math.Log(4*s.span)
	for j := range kept {
		best, most := kept, math.Inf(-1)
		try := func(m noise) bool {
			for k := range m {
				m[k].logMemory, m[k].logSize = min(max(m[k].logMemory, -1.5), longest), min(m[k].logSize, largestSize)
				if m[k].sign < 0 { // with a longer memory it would swallow a cycle of two values
					m[k].logMemory = min(m[k].logMemory, math.Log(s.span/10))
				}
			}
			value := likelihood(m)
			if !(value > most+0.02) {
				return false
			}
			best, most = m, value
			return true
		}
		unit := math.Log1p(math.Abs(kept[0].sign) * math.Exp(kept[0].logSize))
		for logMemory := 0.0; logMemory < longest; logMemory += 2 {
			for _, logSize := range []float64{-2*logMemory - 0.5, -logMemory, 4} {
				m := kept
				m[j] = component{logMemory, unit + logSize, 1}
				try(m)
				if m[j].sign = -1; s.even && logMemory <= 2 {
					try(m)
				}
			}
		}
		if most < reached+worthwhile/6 {
			break // no polishing would make it up
		}
		for step := 2.0; step > 0.2; {
			improved := false
			for k := range j + 1 {
				for _, move := range [][2]float64{{step, 0}, {-step, 0}, {0, step}, {0, -step}, {step / 2, -step}, {-step / 2, step}} {
					m := best
					m[k].logMemory, m[k].logSize = m[k].logMemory+move[0], m[k].logSize+move[1]
					improved = try(m) || improved
				}
			}
			if !improved {
				step /= 2
			}
		}
		if most < reached+worthwhile {
			break
		}
		kept, reached = best, most
	}
	return kept
}

// thinned keeps at most mostFitted values. It drops every other block at
// several sizes of block, so pairs of values are left at every distance.
func thinned(x []float64) []float64 {
	halvings, scales := bits.Len(uint((len(x)-1)/mostFitted)), bits.Len(uint(len(x)))-4
	mask := 0
	for j := range halvings {
		mask |= 4 << (j * (scales - 2) / halvings)
	}
	if mask == 0 {
		return x
	}
	i := -1
	return slices.DeleteFunc(slices.Clone(x), func(float64) bool { i++; return i&mask != 0 })
}
