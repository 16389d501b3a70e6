package delay

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
)

const (
	// A richer response is reported if it gains proven in log likelihood, as chance does about once in 500.
	// If it gains hinted, as chance does once in 20, the interval allows for it.
	proven, hinted = 4.5, 1.35
)

// Result is how the second series follows the first. Times are in values, and positive if the first leads.
type Result struct {
	Delay spec.Estimate // the pure delay, or the dead time of a response that is clearly gradual
	Onset spec.Estimate // the same, with an interval that allows for a gradual response even if nothing hints at one

	Gradual  float64 // the mean lag that such a response adds; negative if it is the first series that is slow
	Opposite bool    // whether one clearly falls as the other rises
	Mixed    bool    // whether the phase strays from the response, which has widened the intervals
	Lag      int     // the whole shift that brings the series together best

	best response
}

// Phase is that by which the fitted response lags.
func (r Result) Phase(lambda float64) float64 { return r.best.phase(lambda) }

// Align estimates the cross-spectrum of two series, after moving them together by their delay. That is looked for
// only if they are clearly related, or a test has rejected that they are not. The result is otherwise empty.
func Align(x, y coupling.Series, window coupling.Window, rejected bool) (e coupling.Estimate, found Result) {
	related, lag := coupling.Clear(x, y, window), 0
	if related || rejected {
		found = Find(x, y, coupling.Reach(len(x.Values)))
		if lag = found.Lag; found.Vague(window) {
			lag = coupling.ClearLag(x, y)
		}
	}
	return coupling.Aligned(x, y, window, lag, related), found
}

// Vague reports whether the delay is so unsure that to move the series by it may take them a window apart.
func (r Result) Vague(window coupling.Window) bool {
	return r.Delay.Upper-r.Delay.Lower >= float64(window.Length)/2
}

// Find looks for a delay of up to reach values either way. If the data say nothing, the interval is all of those.
func Find(x, y coupling.Series, reach int) Result {
	p := newPair(x, y)
	var s *spectrum
	lags := append(p.starts(reach), 0, coupling.ClearLag(x, y))
	slices.Sort(lags)
	for _, lag := range slices.Compact(lags) {
		next := p.spectrum(response{dead: float64(lag), sign: 1})
		if s == nil || next.evidence*float64(len(next.taper)) > s.evidence*float64(len(s.taper)) {
			s = next
		}
	}
	if peaks := s.peaks(reach); peaks != nil {
		s = p.spectrum(s.choose(peaks).best.response)
	}
	return s.result(reach)
}

func (s *spectrum) result(reach int) (r Result) {
	peaks := s.peaks(reach)
	if peaks == nil {
		return untold(0, reach)
	}
	c := s.choose(peaks)
	r = untold(c.best.dead, reach)
	r.Lag, r.best = whole(c.line.dead, reach), c.best.response
	if s.repeats(peaks) {
		return r
	}
	others, drop := rivals(c.best, peaks[1:], c.unit), c.stray*s.drop(c.best.response)
	lower, upper, opposite := interval(c.best, c.allowed, others, drop)
	r.Delay, r.Opposite = within(r.Delay, lower, upper), opposite
	soonest, latest, _ := interval(c.best, c.possible, others, drop)
	r.Onset = within(r.Onset, min(soonest, lower), max(latest, upper))
	r.Gradual, r.Mixed = c.best.lag*(1+c.best.second), c.stray > 1
	return r
}

// whole is the nearest lag within the reach.
func whole(delay float64, reach int) int { return min(max(int(math.Round(delay)), -reach), reach) }

// untold is the result whose intervals leave out no delay that was looked at.
func untold(delay float64, reach int) Result {
	far := max(float64(reach), math.Abs(delay)) + 1
	e := spec.Estimate{Name: "delay", Value: delay, Confidence: 1 - spec.Level}
	e.Lower, e.Upper, e.StdErr = -far, far, far/normal
	return Result{Delay: e, Onset: e}
}

// within narrows an interval. The standard error is the one that tells the same.
func within(e spec.Estimate, lower, upper float64) spec.Estimate {
	e.Lower, e.Upper = max(e.Lower, lower), min(e.Upper, upper)
	e.StdErr = (e.Upper - e.Lower) / (2 * normal)
	return e
}

// choice is the simplest response that the data allow.
type choice struct {
	best, line        fit
	allowed, possible []fit   // those that the intervals of the delay and of the onset allow for
	stray             float64 // see [spectrum.stray]
	unit              float64 // of height, that is worth 1 of log likelihood
}

func (s *spectrum) choose(peaks []fit) choice {
	var variance float64 // of the slope of the log likelihood
	for j, v := range s.variances {
		variance += v * s.frequency(j) * s.frequency(j)
	}
	line, gradual := s.fits(peaks, normal*normal/2*variance/peaks[0].curvature)
	richest := highest(append(slices.Concat(gradual...), line))
	c := choice{best: line, line: line, allowed: []fit{line}, possible: []fit{line}, stray: s.stray(richest.response)}
	c.unit = c.stray * variance / max(richest.curvature, line.curvature)
	for stages, fits := range gradual {
		if top := highest(fits); top.height > c.best.height+proven*c.unit {
			c.best, c.allowed, c.possible = top, slices.Clip(fits), slices.Clip(fits)
			continue
		}
		// It takes proof to believe that the series which leads is also the slower.
		fits = slices.DeleteFunc(fits, func(f fit) bool { return c.best.lag == 0 && f.lag*line.dead < 0 })
		c.possible = append(c.possible, fits...)
		hint := slices.ContainsFunc(fits, func(f fit) bool { return f.height > c.best.height+hinted*c.unit })
		if hint || stages == 0 && s.filtered() {
			c.allowed = append(c.allowed, fits...)
		}
	}
	return c
}
