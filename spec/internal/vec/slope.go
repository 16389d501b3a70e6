package vec

import "math"

// Lanes is one value for each of four problems that are solved side by side.
type Lanes [4]float64

// Window is a symmetric kernel K with the weight 1 at its centre. u is a
// distance d from the centre, over the half-width.
type Window struct {
	Taps     [][5]float64 // K·uᵏ for k = 0..4, at d = 1, 2, ...
	PerWidth float64      // u at d = 1
}

// Steps, in log density over a half-width.
const (
	seriesStep  = 0.6 // the longest that the series improves
	longestStep = 3
)

// Step is one Newton step of a local likelihood fit to y, which is centred on
// the window. It seeks the t at which u has the given mean under the weights
// K·y·exp(t·u), from where exp(t·u) grows by growth from one value to the next.
//
// It returns the sum of those weights at the step's end, the factor by which the
// step changes the growth, and the step's size. One pass gives four cumulants
// of u, and they give all three. The sum is off by under a fiftieth of the size's fourth power.
func (w *Window) Step(y []float64, growth, mean float64) (sum, factor, size float64) {
	reach := len(w.Taps)
	before, after := y[:reach], y[reach+1:][:reach]
	decay := 1 / growth
	up, down := growth, decay
	m0 := y[reach]
	var m1, m2, m3, m4 float64
	for i := range w.Taps {
		k := &w.Taps[i]
		right, left := after[i]*up, before[len(before)-1-i]*down
		even, odd := right+left, right-left
		m0, m1, m2, m3, m4 = m0+k[0]*even, m1+k[1]*odd, m2+k[2]*even, m3+k[3]*odd, m4+k[4]*even
		up, down = up*growth, down*decay
	}

	scale := 1 / m0
	k1, m2, m3, m4 := m1*scale, m2*scale, m3*scale, m4*scale
	square := k1 * k1
	k2, k3 := m2-square, m3-k1*(3*m2-2*square)
	k4 := m4 - 4*k1*m3 - 3*m2*m2 + 6*square*(2*m2-square)
	k2 = max(k2, 1e-300) // one value can outweigh the rest beyond rounding
	scale = 1 / k2
	t := (mean - k1) * scale
	if size = math.Abs(t); size < seriesStep {
		a, b := k3*scale/2, k4*scale*(1.0/6)
		t *= 1 + t*(t*(2*a*a-b)-a)
	} else if size > longestStep {
		t = math.Copysign(longestStep, t)
	}
	return m0 * nearExp(t*(k1+t*(k2/2+t*(k3+t*k4/4)*(1.0/6)))), nearExp(t * w.PerWidth), size
}

// nearExp is Padé's approximation to exp(x). It is positive, rises for |x| < 3,
// and is off by x⁵/720.
func nearExp(x float64) float64 {
	even := 12 + x*x
	return (even + 6*x) / (even - 6*x)
}

// Steps is what [Window.Step] returns, for each lane.
type Steps struct{ Sum, Factor, Size Lanes }

// StepLanes is [Window.Step] for four problems at once.
func (w *Window) StepLanes(out *Steps, y []Lanes, growth, mean *Lanes) {
	reach := len(w.Taps)
	y = y[:2*reach+1]
	if avx2 && reach > 0 {
		step(out, &y[reach], &w.Taps[0], reach, growth, mean, w.PerWidth)
		return
	}
	var room [129]float64
	for lane := range growth {
		own := room[:0]
		for i := range y {
			own = append(own, y[i][lane])
		}
		out.Sum[lane], out.Factor[lane], out.Size[lane] = w.Step(own, growth[lane], mean[lane])
	}
}
