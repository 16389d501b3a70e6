package bands

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

// faintest is the power, on the common scale, below which there is only rounding error.
const faintest = 1e-150

// spectra are the mean periodograms of the segments as a user knows them, with their tones at full height.
type spectra struct {
	frequencies []float64
	means       [2][]float64
}

func (c comparison) spectra() (s spectra) {
	s.frequencies = floats.Span(make([]float64, c.length+1), 0, math.Pi)
	slope := burg.Fit(min(c.order, 1), 0, c.z[:]...) // which would leak, and is put back
	response := slope.Response(s.frequencies)
	response[0] = response[1]
	for i, z := range c.z {
		segments := periodograms(cut(burg.Centered(slope.Apply(z)), c.places[i], c.length), 1)
		for _, row := range segments {
			for j, h := range response {
				row[j] = max(row[j]*c.levels[i]/vec.Power(h), faintest)
			}
		}
		s.means[i] = mean(segments)
	}
	return s
}

func (c comparison) evidence(differences []Difference, names [2]string) []spec.Evidence {
	s := c.spectra()
	x := s.frequencies[1:]
	both := spec.Evidence{Title: "The two spectra", Domain: spec.Frequency, Quantity: "spectral density", Log: true}
	for i, mean := range s.means {
		both.Curves = append(both.Curves, spec.Curve{Name: names[i], Role: spec.Observed, X: slices.Clone(x), Y: floats.ScaleTo(make([]float64, len(x)), c.unit/(2*math.Pi), mean[1:])})
	}
	each := spec.Curve{Name: "at each frequency", Role: spec.Raw, X: x}
	for j := range x {
		each.Y = append(each.Y, 10*math.Log10(s.means[0][j+1]/s.means[1][j+1]))
	}
	gap := spec.Evidence{Title: "Difference", Domain: spec.Frequency, Quantity: names[0] + " over " + names[1] + " (dB)",
		Curves: []spec.Curve{each, {Name: "equal", Role: spec.Expected, X: []float64{0, math.Pi}, Y: []float64{0, 0}}}}
	for _, d := range differences {
		found := spec.Curve{Name: "differs", Role: spec.Chosen, X: []float64{d.Tone}}
		if d.Tone == 0 {
			found.X = []float64{d.From, d.To}
		}
		for range found.X {
			found.Y, found.Lower, found.Upper = append(found.Y, d.Decibels.Value), append(found.Lower, d.Decibels.Lower), append(found.Upper, d.Decibels.Upper)
		}
		gap.Curves = append(gap.Curves, found)
	}
	return []spec.Evidence{gap, both}
}
