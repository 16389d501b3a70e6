package delay

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	mostOrder = 32 // of the common filter, which need only stop leakage
	ramps     = 16 // the taper rises over this part of each unbroken stretch
)

// pair is two series after one filter.
type pair struct {
	raw, white [2][]float64
	usable     [2][]bool
	filter     burg.Filter
	shared     float64 // see [sharedError]
}

func newPair(x, y coupling.Series) (p pair) {
	first, second := fill(x.Rest, x.Filter), fill(y.Rest, y.Filter)
	p.raw, p.usable = [2][]float64{first.values, second.values}, [2][]bool{first.usable, second.usable}
	vec.Standardize(first.values)
	vec.Standardize(second.values)
	p.shared = sharedError(first, second)
	n := len(x.Rest)
	p.filter = burg.Fit(min(n/8, mostOrder), math.Log(float64(n)), p.raw[0], p.raw[1])
	for i, z := range p.raw {
		p.white[i] = p.filter.Apply(z)
		for t, v := range p.white[i] {
			if math.IsNaN(v) {
				p.white[i][t], p.usable[i][t] = 0, false
			}
		}
	}
	return p
}

// starts are the lags from which to look: those of the greatest correlation with no filter, which suits
// smooth signals, and with the common one, which suits broad ones.
func (p pair) starts(reach int) (lags []int) {
	for _, z := range [][2][]float64{p.raw, p.white} {
		sums := coupling.NewLagged(z[0], reach).Sums(nil, z[1])
		lags = append(lags, floats.MaxIdx(vec.Map(sums, math.Abs))-reach)
	}
	return lags
}

// tapered returns the filtered series at mean 0 and under one taper. The second is moved back by the lag,
// and the stages of the response are undone, so that the taper cuts the same out of both.
func (p pair) tapered(lag int, r response) (x, y, taper []float64) {
	from, end := max(-lag, 0), len(p.white[0])-max(lag, 0)
	x, y = slices.Clone(p.white[0][from:end]), slices.Clone(p.white[1][from+lag:end+lag])
	if r.lag > 0 {
		r.undo(y)
	} else if r.lag < 0 {
		r.undo(x)
	}
	taper = make([]float64, len(x))
	for first, t := 0, 0; t <= len(x); t++ {
		if t < len(x) && p.usable[0][from+t] && p.usable[1][from+lag+t] {
			continue
		}
		ramp := max(float64(t-first)/ramps, 2)
		for s := first; s < t; s++ {
			taper[s] = (1 - math.Cos(math.Pi*min((float64(min(s-first, t-1-s))+0.5)/ramp, 1))) / 2
		}
		first = t + 1
	}
	if total := floats.Sum(taper); total > 0 {
		for _, z := range [][]float64{x, y} {
			floats.AddConst(-floats.Dot(z, taper)/total, z)
		}
	}
	floats.Mul(x, taper)
	floats.Mul(y, taper)
	return x, y, taper
}
