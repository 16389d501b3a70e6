package glr

import (
	"math"

	"github.com/specnb/specnb/spec/internal/smooth"
	"github.com/specnb/specnb/spec/internal/vec"
)

// window is the Epanechnikov kernel laid over a row of ordinates, and cut off
// at its ends. Under a wide kernel the ordinates are first averaged in equal
// bins, which bounds the cost of each local fit. It is safe for concurrent use.
type window struct {
	bandwidth float64 // in radians
	spacing   float64 // of the ordinates, in radians
	perBin    float64 // ordinates in a bin: 1, or any number above about 2
	width     float64 // the kernel's half-width in bins

	vec.Window
	means       []vec.Lanes // those of the sites, a quarter of them in each lane
	sites       []site
	leastSpread float64 // of the sites
}

// site describes the kernel centred on one bin. Away from the ends all are alike.
type site struct {
	share, mean, variance float64 // 1/ΣK, and the moments of u under K
	spread                float64 // the standard deviation of a local linear fit, for ordinates of variance 1
}

// newWindow lays the kernel over the first n ordinates of a series of that
// length. A half-width of over twice resolution ordinates is binned to resolution.
func newWindow(bandwidth float64, n, length int, resolution float64) *window {
	w := &window{bandwidth: bandwidth, spacing: 2 * math.Pi / float64(length)}
	bins, width := n, bandwidth/w.spacing
	if width > 2*resolution {
		bins = int(math.Ceil(float64(n) * resolution / width))
	}
	w.perBin = float64(n) / float64(bins)
	w.width, w.PerWidth = width/w.perBin, w.perBin/width
	w.Taps, w.sites = make([][5]float64, min(smooth.Reach(w.width), bins-1)), make([]site, bins)
	for i := range w.Taps {
		k, u := smooth.Weight(i+1, w.width), float64(i+1)/w.width
		w.Taps[i] = [5]float64{k, k * u, k * u * u, k * u * u * u, k * u * u * u * u}
	}
	reach := len(w.Taps)
	w.means = make([]vec.Lanes, w.quarter())
	for j := range w.sites {
		if left, right := min(j, reach), min(bins-1-j, reach); j > reach && right == reach {
			w.sites[j] = w.sites[reach]
		} else {
			w.sites[j] = w.site(left, right)
		}
		w.means[j%len(w.means)][j/len(w.means)] = w.sites[j].mean
		if j == 0 || w.sites[j].spread < w.leastSpread {
			w.leastSpread = w.sites[j].spread
		}
	}
	return w
}

// site describes the kernel that reaches that many bins to each side.
func (w *window) site(left, right int) site {
	var k, kk [3]float64 // the moments of K and of K²
	for d := -left; d <= right; d++ {
		weight, u := smooth.Weight(d, w.width), float64(d)/w.width
		for i, power := range [3]float64{1, u, u * u} {
			k[i] += weight * power
			kk[i] += weight * weight * power
		}
	}
	s := site{share: 1 / k[0], mean: k[1] / k[0]}
	s.variance = k[2]/k[0] - s.mean*s.mean
	a, b := s.line()
	s.spread = math.Sqrt((a*a*kk[0] + 2*a*b*kk[1] + b*b*kk[2]) / w.perBin)
	return s
}

// line returns a and b such that a local linear fit gives the weight K(u)·(a + b·u).
func (s site) line() (a, b float64) {
	b = -s.mean * s.share / s.variance
	return s.share - b*s.mean, b
}

// frequencies returns the centre of each bin.
func (w *window) frequencies() []float64 {
	centres := make([]float64, len(w.sites))
	for j := range centres {
		centres[j] = w.spacing * (0.5 + (float64(j)+0.5)*w.perBin)
	}
	return centres
}

// bin writes the mean of each bin to dst. An ordinate on a border is shared.
func (w *window) bin(dst, ordinates []float64) {
	if len(dst) == len(ordinates) {
		copy(dst, ordinates)
		return
	}
	var carried float64
	next, scale := 0, 1/w.perBin
	for j := range dst {
		border := float64(j+1) * w.perBin
		last := min(int(border), len(ordinates)-1)
		sum := carried
		for _, v := range ordinates[next:last] {
			sum += v
		}
		share := min(border-float64(last), 1)
		dst[j] = (sum + share*ordinates[last]) * scale
		carried, next = (1-share)*ordinates[last], last+1
	}
}

// row holds a value for each bin, between margins of zeros as wide as the kernel's reach.
type row struct {
	padded, values []float64
	lanes          []vec.Lanes // room for its four quarters side by side, with their margins
}

// quarter is the number of bins in each lane.
func (w *window) quarter() int { return (len(w.sites) + 3) / 4 }

func (w *window) newRow() row {
	reach := len(w.Taps)
	padded := make([]float64, 4*w.quarter()+2*reach)
	return row{padded, padded[reach : reach+len(w.sites)], make([]vec.Lanes, w.quarter()+2*reach)}
}

// leastSquares writes the local linear fit of y to dst.
func (w *window) leastSquares(dst []float64, y row) {
	reach := len(w.Taps)
	for j, s := range w.sites {
		near := y.padded[j : j+2*reach+1]
		m0, m1 := near[reach], 0.0
		for i := range w.Taps {
			right, left := near[reach+1+i], near[reach-1-i]
			m0 += w.Taps[i][0] * (right + left)
			m1 += w.Taps[i][1] * (right - left)
		}
		a, b := s.line()
		dst[j] = a*m0 + b*m1
	}
}
