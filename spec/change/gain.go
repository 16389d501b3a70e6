package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

// sides are the values before a change and after it, less their means, through one filter. That leaves the ratio
// of their spectra as it is, and keeps the peaks that they share from leaking into the other frequencies.
type sides struct {
	before, after []float64
	phi           []float64
}

// whitenedSides takes the whitener of the flatter side, so that what came or went stands out in full.
func whitenedSides(before, after []float64) sides {
	before, after = burg.Centered(slices.Clone(before)), burg.Centered(slices.Clone(after))
	s, flattest := sides{}, 0.0
	for _, x := range [][]float64{before, after} {
		if check(x, shortestPart) != nil {
			return sides{before: before, after: after}
		}
		phi := autoregression(x, 0, min(longestMemory, min(len(before), len(after))/8))
		left := stat.Variance(vec.Observed(residuals(x, phi)), nil) / stat.Variance(vec.Observed(x), nil)
		if left > flattest {
			s.phi, flattest = phi, left
		}
	}
	s.before, s.after = residuals(before, s.phi)[len(s.phi):], residuals(after, s.phi)[len(s.phi):]
	return s
}

// gains returns the tones, and those of the bands whose interval leaves no doubt of their direction.
func (s sides) gains(bands []Band) (clear []Band) {
	for _, b := range bands {
		if b.From < b.To {
			b = s.gain(b)
		}
		if b.Lower > 1 || b.Upper < 1 {
			clear = append(clear, b)
		}
	}
	return clear
}

// gain gives a band the ratio of the powers in it, with a 95% interval. Each power is taken for a multiple of χ²
// (Satterthwaite). The band was chosen for its ratio, so the interval is widened for a choice of one in bandChoices.
func (s sides) gain(b Band) Band {
	const bandChoices = 2
	before, early := s.power(s.before, b)
	after, late := s.power(s.after, b)
	if !(before > 0 && after > 0) {
		return b
	}
	f, tail := distuv.F{D1: late, D2: early}, spec.Level/2/bandChoices
	b.Ratio = after / before
	b.Lower, b.Upper = b.Ratio/f.Quantile(1-tail), b.Ratio/f.Quantile(tail)
	return b
}

// power returns the mean density of a side in the band, with the filter undone, and its degrees of freedom.
// It leaves out the frequencies that the shorter side is too short to show.
func (s sides) power(e []float64, b Band) (power, freedom float64) {
	present := float64(burg.Present(e))
	padded := make([]float64, fft.FastLength(2*len(e)))
	for t, v := range e {
		if !math.IsNaN(v) {
			padded[t] = v
		}
	}
	lowest := max(b.From, 2*math.Pi/float64(min(len(s.before), len(s.after))))
	var densities []float64
	for j, z := range fft.Real(padded) {
		if lambda := 2 * math.Pi * float64(j) / float64(len(padded)); lambda >= lowest && lambda <= b.To {
			densities = append(densities, vec.Power(z)/present/vec.Power(poly.At(s.phi, poly.AR, poly.Unit(lambda))))
		}
	}
	// An ordinate's mean square is twice its mean's, which a sum of few of them understates by their own part in it.
	sum, squares := floats.Sum(densities), floats.Dot(densities, densities)*float64(len(padded))/present
	return sum / float64(len(densities)), 2 * max(1, 2*sum*sum/squares-1)
}
