package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
)

// recolour undoes the whitening in the frequency domain. The model's spectrum is
// one over its gain at these times. That is held to fall and then rise, so it makes no peak.
func (f *finding) recolour() {
	r := f.search.regression
	var knots []int
	var levels []float64
	for k := 1; ; k = min(k+1+min(k, f.count-k)/5, f.count-1) {
		if k > f.count-f.count/50 && !f.even {
			k = f.count - 1
		}
		f.circle(r.cos, r.sin, float64(k)*f.step)
		r.filter.apply(r.cos, r.sin)
		knots, levels = append(knots, k), append(levels, float64(len(f.t))/(floats.Dot(r.cos, r.cos)+floats.Dot(r.sin, r.sin)))
		if k == f.count-1 {
			break
		}
	}
	lowest := floats.MinIdx(levels)
	for i := 1; i < lowest; i++ {
		levels[i] = min(levels[i], levels[i-1])
	}
	for i := len(levels) - 2; i > lowest; i-- {
		levels[i] = min(levels[i], levels[i+1])
	}
	// Each value stands for its share of the span, so that the density adds up to the variance.
	scale := f.covered / float64(len(f.t)) / (2 * math.Pi)
	f.colour, f.density = make([]float64, f.count), make([]float64, f.count)
	for i, from := range knots[1:] {
		power := math.Log(levels[i+1]/levels[i]) / math.Log(float64(from)/float64(knots[i]))
		for k := knots[i]; k <= from; k++ {
			f.colour[k] = scale * levels[i] * math.Exp(power*math.Log(float64(k)/float64(knots[i])))
			f.density[k] = f.colour[k] * f.search.q[k]
		}
	}
}

// unshaped is the evidence for a line if its neighbours are raised by as much as the caller's gain favours it.
func (f *finding) unshaped(l *line) float64 {
	places, mean := f.around(nil, min(f.nearest(l.lambda), f.count-1)), 0.0
	for _, k := range places {
		mean += f.gain(float64(k)*f.step) / float64(len(places))
	}
	return l.evidence / max(f.gain(l.lambda)/mean, 1)
}

// unshapedPeak is the score of a peak once each of its means is divided by that of the caller's gain.
func (f *finding) unshapedPeak(p peak) float64 {
	gains := make([]float64, f.count)
	for k := fine; k < f.count; k += fine {
		gains[k] = f.gain(float64(k) * f.step)
	}
	data, gain := newScanner(f.sampling, f.trusted), newScanner(f.sampling, f.trusted)
	data.set(f.density)
	gain.set(gains)
	mean := func(from, to int) (float64, float64) {
		m, count := data.mean(from, to)
		g, _ := gain.mean(from, to)
		return m / g, count
	}
	return min(data.rise(p, mean, false), data.rise(p, mean, true)) - data.allowance(p.width) - f.handicap
}

// evidence is the spectrum with its lines, the background under them, and the height that a line must reach.
func (f *finding) evidence() spec.Evidence {
	s, unit := f.search, f.scale*f.scale
	raw := spec.Curve{Name: "spectrum", Role: spec.Raw}
	// A line's leak through the gaps is no feature of the series, so each is drawn on the residuals' spectrum as a spike.
	spikes := map[int]*line{}
	for _, l := range s.lines {
		spikes[min(f.nearest(l.lambda), f.count-1)] = l
	}
	onSpike := func(k int) bool {
		return spikes[k-2] != nil || spikes[k-1] != nil || spikes[k] != nil || spikes[k+1] != nil || spikes[k+2] != nil
	}
	const detailed = 256 * fine // further up, a log axis has no room for more than the ordinates
	for k := fine; k < f.count; k++ {
		if l := spikes[k]; l != nil {
			raw.X, raw.Y = append(raw.X, l.lambda), append(raw.Y, unit*f.colour[k]*l.power)
		} else if (k < detailed || k%fine == 0) && !onSpike(k) {
			raw.X, raw.Y = append(raw.X, float64(k)*f.step), append(raw.Y, unit*f.density[k])
		}
	}

	background, threshold := spec.Curve{Name: "background", Role: spec.Observed}, spec.Curve{Name: "5% threshold for a line", Role: spec.Expected}
	needed := f.critical
	if f.named == nil {
		needed += f.looks()
	}
	onRhythm := func(k int) bool {
		return slices.ContainsFunc(f.rhythms, func(r rhythm) bool { return math.Abs(float64(k)*f.step-r.centre) < 2*r.halfWidth })
	}
	for k := f.first; ; k = min(k+1+min(k/12, f.count/100), f.last) {
		var near []float64
		for _, j := range f.around(nil, k) {
			if !onRhythm(j) && !onSpike(j) {
				near = append(near, s.q[j])
			}
		}
		if n := float64(len(near)); n >= nearest {
			level := unit * f.colour[k] * capped(near)
			background.X, background.Y = append(background.X, float64(k)*f.step), append(background.Y, level)
			threshold.X, threshold.Y = background.X, append(threshold.Y, level*n*f.trusted.ofSum(needed, n))
		}
		if k == f.last {
			break
		}
	}
	background.Y, threshold.Y = evened(background.Y), evened(threshold.Y)
	curves := []spec.Curve{raw, background, threshold}
	return spec.Evidence{Title: "Spectrum", Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: curves}
}

// evened takes out the steps that single ordinates make as they enter and leave a mean.
func evened(y []float64) (even []float64) {
	for i := range y {
		reach := min(4, i, len(y)-1-i)
		even = append(even, stat.GeometricMean(y[i-reach:i+reach+1], nil))
	}
	return even
}
