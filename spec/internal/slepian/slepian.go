package slepian

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// Most is the greatest number of tapers.
const Most = 100

// Family is the first tapers of one length, for the half-bandwidth W = (count+1)/2n
// cycles. That is the usual choice, count = 2nW − 1. It is for one goroutine.
type Family struct {
	full, short equation
	sinc        []float64 // sin(2πW·d)/(π·d) at the distance d
}

// New returns count tapers of length n, where count is from 1 to [Most] and below n/2.
func New(n, count int) *Family {
	f := &Family{full: newEquation(n, count), short: newEquation(min(n, 64*max(count, 8)), count), sinc: make([]float64, n)}
	f.sinc[0] = float64(count+1) / float64(n)
	for d := 1; d < n; d++ {
		f.sinc[d] = math.Sin(math.Pi*f.sinc[0]*float64(d)) / (math.Pi * float64(d))
	}
	return f
}

// Taper writes taper k, from 0, to v. It starts positive, and its squares sum to 1.
// The concentration is the share of its energy that lies within W of frequency 0.
func (f *Family) Taper(v []float64, k int) (concentration float64) {
	// χ hardly depends on the length, so a short taper finds it and secant steps finish it.
	chi, parity := f.short.bisect(v, k), float64(1-2*(k%2))
	miss := f.full.shoot(v, chi, parity)
	for step, tries := 1e-6*(1+chi), 0; f.short.n < f.full.n && math.Abs(step) > 1e-11*(1+chi) && tries < 8; tries++ {
		chi += step
		next := f.full.shoot(v, chi, parity)
		if next == miss {
			break
		}
		step, miss = step*next/(miss-next), next
	}
	n := f.full.n
	for t := range n / 2 {
		v[n-1-t] = parity * v[t]
	}
	floats.Scale(1/floats.Norm(v, 2), v)

	// A taper is also an eigenvector of the sinc kernel. One row gives its eigenvalue.
	top := floats.MaxIdx(v)
	sum := floats.Dot(v[top:], f.sinc[:n-top]) + parity*floats.Dot(v[n-top:], f.sinc[1:top+1])
	return min(sum/v[top], 1)
}

// equation is that of the package's comment, on the first half of n values.
type equation struct {
	n         int
	potential []float64 // what multiplies v[t], but for χ
	give      []float64 // 1/b(t+1)
}

func newEquation(n, count int) equation {
	e := equation{n, make([]float64, (n+1)/2), make([]float64, (n+1)/2)}
	sine := math.Sin(math.Pi * float64(count+1) / float64(2*n))
	for t := range e.potential {
		d := sine * (float64(t) - float64(n-1)/2)
		e.potential[t], e.give[t] = 2*d*d, 2/(float64(t+1)*float64(n-t-1))
	}
	return e
}

// shoot fills v to the middle, and returns how far the next value is from its mirror image.
func (e equation) shoot(v []float64, chi, parity float64) (miss float64) {
	value, flux := 1.0, 0.0
	for t, potential := range e.potential {
		v[t] = value
		flux += (potential - chi) * value
		value += flux * e.give[t]
	}
	return value - parity*v[e.n-1-len(e.potential)]
}

// bisect returns χ of taper k. By Sturm's theorem, v changes sign once for each
// taper of the same parity that has a lower one.
func (e equation) bisect(v []float64, k int) float64 {
	_, chi := vec.Bisect(0, float64(k*(k+1)/2+1)+e.potential[0], 52, func(chi float64) bool {
		half, changes := len(e.potential), 0
		v[half] = e.shoot(v, chi, float64(1-2*(k%2)))
		for t := range half {
			if (v[t] < 0) != (v[t+1] < 0) {
				changes++
			}
		}
		return changes <= k/2
	})
	return chi
}
