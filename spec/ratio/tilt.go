package ratio

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// tilted is a family of spectra that runs through f̂, with a member for each value a of a ratio statistic:
//
//	1/fₐ = 1/f̂ − τ·(φ − a),   with τ such that ∫φ·fₐ / ∫fₐ = a
//
// That is the spectrum nearest to f̂, in Whittle's likelihood, that has the value a. An interval holds each a
// whose own spectrum makes the estimate likely. Where a few ordinates decide the statistic, its spread and its
// skewness both change with a, and errors drawn around f̂ alone would show neither as it is at the interval's ends.
type tilted struct {
	weight
	terms  []float64 // of the integral of f̂
	atZero float64   // the same for the half cell above 0

	sizes []float64 // scratch space
}

// halfCell is the width of the cell above frequency 0, which has no ordinate.
const halfCell = 0.5

// score is the normal quantile at which an estimate lies, if the spectrum is the member with that true value and
// the ordinates have inflation times the variance of exponentials. The estimate is exceeded where
// Σ (φⱼ − estimate)·Iⱼ > 0, and Barndorff-Nielsen's r* is the saddlepoint approximation to the chance of that.
func (t tilted) score(truth, estimate, inflation float64) float64 {
	d := t.sizes
	for j, f := range t.terms {
		d[j] = (t.values[j] - truth) * f
	}
	// The half cell moves with the first ordinate. On its own it could take any share, unseen.
	d[0] = (d[0] + (t.nearZero-truth)*t.atZero) / (1 + halfCell)
	tilt, _ := balance(d, 1+halfCell)
	if math.IsInf(tilt, 0) {
		return -tilt // no member has so extreme a value
	}
	for j, f := range t.terms {
		d[j] = (t.values[j] - estimate) * f / (1 - tilt*d[j])
	}
	saddle, curvature := balance(d, 1)
	if math.IsInf(saddle, 0) {
		return saddle
	}
	r := math.Copysign(math.Sqrt(max(2*logProduct(d, saddle)/inflation, 0)), saddle)
	const central = 1e-3 // within which the correction is rounding error over rounding error
	if math.Abs(r) < central {
		return r
	}
	return r + math.Log(saddle*math.Sqrt(curvature/inflation)/r)/r
}

// steps bounds a search. Halving alone exhausts a float64 in fewer.
const steps = 100

// balance returns the τ at which Σ dⱼ/(1 − τ·dⱼ) is 0, and the slope of that sum there.
// The first term counts so many times. τ is infinite if all have one sign.
func balance(d []float64, first float64) (tau, slope float64) {
	least, most := floats.Min(d), floats.Max(d)
	if least >= 0 || most <= 0 {
		return math.Copysign(math.Inf(1), -(least + most)), 0
	}
	const settled = 1e-9 // standard deviations of the sum
	lo, hi := 1/least, 1/most
	for range steps {
		sum := d[0] / (1 - tau*d[0])
		sum, slope = first*sum, first*sum*sum
		for _, v := range d[1:] {
			v /= 1 - tau*v
			sum, slope = sum+v, slope+v*v
		}
		if sum*sum < settled*settled*slope {
			break
		} else if sum > 0 {
			hi = tau
		} else {
			lo = tau
		}
		next := tau - sum/slope
		if !(lo < next && next < hi) {
			next = (lo + hi) / 2
		}
		if !(next*least < 1 && next*most < 1) || next == tau {
			break // it has met a pole, to the last digit
		}
		tau = next
	}
	return tau, slope
}

// logProduct is Σ log(1 − τ·dⱼ), with few logarithms.
func logProduct(d []float64, tau float64) (sum float64) {
	const large = 1e30
	product := 1.0
	for _, v := range d {
		if product *= 1 - tau*v; product > large || product < 1/large {
			sum, product = sum+math.Log(product), 1
		}
	}
	return sum + math.Log(product)
}

// end returns the true value under which the estimate has that score, starting from a guess.
// The search is by secants, on the logit of the value between the least and the greatest weight.
func (t tilted) end(estimate, score, inflation, guess float64) float64 {
	const (
		farthest = 30   // logits, beyond which the value is its bound to 13 digits
		settled  = 1e-7 // in the score
		probe    = 1e-3 // the first step, in logits
	)
	least, most := t.bounds()
	value := func(logit float64) float64 { return least + (most-least)/(1+math.Exp(-logit)) }
	lo, hi := -farthest*1.0, farthest*1.0
	at := math.Log((guess - least) / (most - guess))
	if !(lo < at && at < hi) {
		at = 0
	}
	var last, lastExcess float64
	for i := 0; i < steps && hi-lo > settled; i++ {
		excess := t.score(value(at), estimate, inflation) - score // which falls as the value rises
		if math.Abs(excess) < settled {
			break
		} else if excess > 0 {
			lo = at
		} else {
			hi = at
		}
		next := at + math.Copysign(probe, excess)
		if i > 0 {
			next = at - excess*(at-last)/(excess-lastExcess)
		}
		if !(lo < next && next < hi) {
			next = (lo + hi) / 2
		}
		last, lastExcess, at = at, excess, next
	}
	return value(at)
}

// inside moves an estimate to within the range that sums over the ordinates can have.
// An autocorrelation is an integral, and that of a strict cycle may lie just beyond.
func (t tilted) inside(estimate float64) float64 {
	const margin = 1e-12
	least, most := floats.Min(t.values), floats.Max(t.values)
	return min(max(estimate, least+margin*(most-least)), most-margin*(most-least))
}
