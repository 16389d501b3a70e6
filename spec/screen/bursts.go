package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
)

// scores are the squared errors, levelled off beyond about three standard
// deviations, less their mean. Being bounded, they give [clustering] much the
// same distribution whatever that of the errors.
func scores(e []float64) []float64 {
	sample := new(room).sizes(e)
	knee := 2.5 * nth(sample, len(sample)*9/10)
	s := make([]float64, len(e))
	if knee == 0 {
		return s
	}
	for t, v := range e {
		s[t] = v * v / (knee*knee + v*v)
	}
	floats.AddConst(-floats.Sum(s)/float64(len(s)), s)
	return s
}

// clustering is the score test of each square against a weighted mean of those
// before it. The weights mix memories from one value to some dozens, and so fall
// off about as 1/lag. It is close to standard normal for independent errors.
func clustering(s []float64) float64 {
	decays, weights := [...]float64{0, 0.75, 0.95}, [...]float64{0.45, 0.4, 0.15}
	var (
		last, recent, long float64 // the past under each decay
		sum                float64
	)
	for _, v := range s {
		sum += v * (weights[0]*last + weights[1]*recent + weights[2]*long)
		last, recent, long = v, decays[1]*recent+v, decays[2]*long+v
	}
	// The mean and the variance of the sum over all orders of the scores, to first order.
	n := float64(len(s))
	var total, squares float64
	for lag, powers := 1.0, weights; lag < min(n, 200); lag++ {
		w := powers[0] + powers[1] + powers[2]
		total, squares = total+w*(n-lag), squares+w*w*(n-lag)
		powers = [...]float64{0, powers[1] * decays[1], powers[2] * decays[2]}
	}
	variance := floats.Dot(s, s) / n
	if variance == 0 {
		return 0
	}
	return (sum/variance + total/(n-1)) / math.Sqrt(squares-2*total*total/(n*n))
}

// burstBar is the [clustering] that n independent errors pass about 1 time in 20
// at 256 or fewer. It rises beyond that, where bursts that do harm stand far above it.
func burstBar(n int) float64 {
	return max(1.75+0.5*max(math.Log(float64(n)/256), 0), 0.03*math.Sqrt(float64(n)))
}

// change is a lasting one in the spread.
type change struct {
	steady bool    // whether it is a drift
	at     int     // the first error after a break, if that has a clear place
	ratio  float64 // of the spread after it, or in the last third, to that before, or in the first
}

// findChange returns the break or the drift in the spread that leaves no clustering, if there is one.
func findChange(e []float64) (change, bool) {
	s := scores(e)
	n := len(s)
	var (
		at            int
		sum, explains float64
	)
	for t, v := range s[:n-n/20-1] {
		sum += v
		if gain := sum * sum * float64(n) / (float64(t+1) * float64(n-t-1)); t >= n/20 && gain > explains {
			at, explains = t+1, gain
		}
	}
	shape := make([]float64, n)
	floats.AddConst(1, shape[at:])
	before, after := e[:at], e[at:]
	// A break has its place to choose, and so must explain more than a line.
	time, variance := floats.Span(make([]float64, n), -1, 1), floats.Dot(s, s)/float64(n)
	if gain := math.Pow(floats.Dot(s, time), 2) / floats.Dot(time, time); gain+6*variance > explains {
		at, explains, shape, before, after = 0, gain, time, e[:n/3], e[n-n/3:]
	}
	shape, _ = spec.Center(shape)
	left := floats.AddScaledTo(shape, s, -floats.Dot(s, shape)/floats.Dot(shape, shape), shape)
	if explains < 16*variance || clustering(left) > max(1.5, clustering(s)/4) {
		return change{}, false
	}
	spread := func(e []float64) float64 { return math.Sqrt(floats.Dot(e, e) / float64(len(e))) }
	ratio := spread(after) / spread(before)
	c := change{steady: at == 0, ratio: ratio}
	if !c.steady {
		c.at = placeBreak(e)
	}
	return c, spread(before) > 0 && max(ratio, 1/ratio) > 1.3
}

// placeBreak returns the likeliest first error after one break in the spread, or 0 if its 95% confidence set reaches
// further than a twentieth of the errors from it. That set widens with whatever else the squares do, as their means
// over stretches show it.
func placeBreak(e []float64) int {
	const (
		stretches  = 16
		clearDrift = 3    // standard errors
		critical   = 7.35 // the 95% point of the likelihood ratio at the true place (Siegmund 1988)
	)
	n := len(e)
	squares := floats.MulTo(make([]float64, n), e, e)
	sums, edge := floats.CumSum(make([]float64, n), squares), max(n/40, 2)
	variances := func(at int) (before, after float64) {
		return sums[at-1] / float64(at), (sums[n-1] - sums[at-1]) / float64(n-at)
	}
	deviances := slices.Repeat([]float64{math.Inf(1)}, n)
	for at := edge; at <= n-edge; at++ {
		if before, after := variances(at); before > 0 && after > 0 {
			deviances[at] = float64(at)*math.Log(before) + float64(n-at)*math.Log(after)
		}
	}
	best := floats.MinIdx(deviances)
	if best == 0 {
		return 0
	}
	before, after := variances(best)
	floats.Scale(1/before, squares[:best])
	floats.Scale(1/after, squares[best:])
	// Where the spread drifts on both sides, the likeliest break only cuts that drift in two.
	time := slices.Concat(ramp(best), ramp(n-best))
	if math.Abs(floats.Dot(squares, time)) > clearDrift*stat.StdDev(squares, nil)*floats.Norm(time, 2) {
		return 0
	}
	var dispersion float64 // 1 for independent normal errors
	for i := range stretches {
		part := squares[i*n/stretches : (i+1)*n/stretches]
		dispersion += math.Pow(floats.Sum(part)-float64(len(part)), 2) / float64(2*n)
	}
	for at, deviance := range deviances {
		if deviance-deviances[best] < critical*max(dispersion, 1) && max(at-best, best-at) > n/20 {
			return 0
		}
	}
	return best
}

// ramp counts n steps, of 2 or more, from their middle.
func ramp(n int) []float64 { return floats.Span(make([]float64, n), float64(1-n)/2, float64(n-1)/2) }
