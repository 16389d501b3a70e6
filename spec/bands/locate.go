package bands

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/vec"
)

// locate returns the stretches in which the spectra differ. It goes from narrow
// bands to wide ones, and takes one only if the part not yet taken differs too.
// So one tone does not make every band around it a finding.
func (c comparison) locate(rungs [][]band, critical float64) (found []band) {
	signs := make([]float64, c.length+1)
	for _, rung := range rungs {
		before := slices.Clone(signs)
		// differs is 1 if the first series has more power at those frequencies, −1 if it has less, and 0 if that is not clear.
		differs := func(frequencies []int) float64 {
			if sum := c.lean(c.scores(frequencies)); c.rarity(sum, len(rung)) > critical {
				return math.Copysign(1, sum)
			}
			return 0
		}
		for _, b := range rung {
			sign := differs(b.indices())
			if rest := slices.DeleteFunc(b.indices(), func(j int) bool { return before[j] != 0 }); sign != 0 && differs(rest) == sign {
				for _, j := range rest {
					signs[j] = sign
				}
			}
		}
	}
	for j := 0; j < len(signs); {
		run := band{j, j}
		for run.end < len(signs) && signs[run.end] == signs[j] {
			run.end++
		}
		if last := len(found) - 1; signs[j] != 0 && last >= 0 && signs[found[last].first] == signs[j] && c.bridged(found[last], run, signs[j]) {
			found[last].end = run.end
		} else if signs[j] != 0 {
			found = append(found, run)
		}
		j = run.end
	}
	return found
}

// bridged reports whether two stretches that differ in that direction are one: what
// lies between is narrower than a segment can resolve, or differs by a third as much.
func (c comparison) bridged(low, high band, sign float64) bool {
	size := func(b band) float64 { return sign * c.decibels(b).Value }
	return high.first-low.end <= 2 || size(band{low.end, high.first}) > min(size(low), size(high))/3
}

// decibels is the ratio of the prewhitened power in a band, with the interval that the spread among segments gives.
func (c comparison) decibels(b band) spec.Estimate {
	return ratio(c.sums(0, b.indices()), c.sums(1, b.indices()))
}

// faintest is the power, on the common scale, below which there is only rounding error.
const faintest = 1e-150

func ratio(x, y []float64) spec.Estimate {
	var means, variances, shares [2]float64
	for i, power := range [][]float64{x, y} {
		mean, variance := stat.MeanVariance(power, nil)
		means[i] = max(mean, faintest)
		variances[i] = max(variance/(means[i]*means[i]*float64(len(power))), 1e-30)
		shares[i] = variances[i] * variances[i] / float64(len(power)-1)
	}
	variance := variances[0] + variances[1]
	e := spec.Estimate{Value: 10 * math.Log10(means[0]/means[1]), StdErr: 10 / math.Ln10 * math.Sqrt(variance), Confidence: 1 - spec.Level}
	half := e.StdErr * distuv.StudentsT{Sigma: 1, Nu: variance * variance / (shares[0] + shares[1])}.Quantile(1-spec.Level/2)
	e.Lower, e.Upper = e.Value-half, e.Value+half
	return e
}

// spectra are the periodograms of the segments as a user knows them, with their tones at full height.
type spectra struct {
	frequencies []float64
	segments    [2][][]float64
	means       [2][]float64
}

func (c comparison) spectra() (s spectra) {
	s.frequencies = floats.Span(make([]float64, c.length+1), 0, math.Pi)
	slope := burg.Fit(min(c.order, 1), 0, c.z[:]...) // which would leak, and is put back
	response := slope.Response(s.frequencies)
	response[0] = response[1]
	for i, z := range c.z {
		s.segments[i] = periodograms(cut(burg.Centered(slope.Apply(z)), c.places[i], c.length), 1)
		for _, row := range s.segments[i] {
			for j, h := range response {
				row[j] = max(row[j]*c.levels[i]/vec.Power(h), faintest)
			}
		}
		s.means[i] = mean(s.segments[i])
	}
	return s
}

// describe sizes a difference, and looks for a tone that accounts for it.
func (c comparison) describe(b band, s spectra) Difference {
	step := s.frequencies[1]
	d := Difference{From: max(float64(b.first)-0.5, 0) * step, To: min((float64(b.end)-0.5)*step, math.Pi), Decibels: c.decibels(b)}
	louder := 0
	if d.Decibels.Value < 0 {
		louder = 1
	}
	const lobe = 3 // the frequencies on each side over which a segment spreads a tone
	excess := floats.SubTo(make([]float64, b.end-b.first), s.means[louder][b.first:b.end], s.means[1-louder][b.first:b.end])
	peak := floats.MaxIdx(excess)
	if excess[peak] <= 0 || floats.Sum(excess[max(peak-lobe, 0):min(peak+lobe+1, len(excess))]) < 0.8*floats.Norm(excess, 1) {
		return d
	}
	peak += b.first
	if i := slices.IndexFunc(c.lines[louder], func(l burg.Line) bool { return math.Abs(l.Frequency-s.frequencies[peak]) < 1.5*step }); i >= 0 {
		d.Tone = burg.Snap(c.lines[louder][i].Frequency, step, len(c.z[louder]))
		var power [2][]float64
		for i, rows := range s.segments {
			for _, row := range rows {
				power[i] = append(power[i], row[peak])
			}
		}
		d.Decibels, d.From, d.To = ratio(power[0], power[1]), min(d.From, d.Tone), max(d.To, d.Tone)
	}
	return d
}

func (c comparison) evidence(s spectra, differences []Difference, names [2]string) []spec.Evidence {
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
