package cross

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/delay"
	"github.com/specnb/specnb/spec/internal/vec"
)

// CoherenceResult is the test of [Coherence], with what it says of the relation.
type CoherenceResult struct {
	spec.Result
	Cycles []float64 // the frequencies of steady cycles that both series have, which the test leaves out

	// The rest is set only if the test rejects. Times are in values, and positive if the first series leads.

	// Delay is the pure delay or, if Gradual is not 0, the dead time after which the response begins.
	// Its interval spans every delay that fits nearly as well, and holds 0 if the data do not tell which series leads.
	Delay    spec.Estimate
	Opposite bool // whether the second series clearly falls when the first has risen

	// Gradual is the mean lag that a clearly gradual response adds to its dead time.
	// It is negative if the first series is the slow one.
	Gradual float64

	// Onset is Delay, with an interval that allows for a gradual response even where nothing hints at one.
	// In a smooth signal, a quick one looks like a longer pure delay.
	Onset spec.Estimate

	// Mixed is whether the phase strays from that of any one response. Delay is then an average, with a wider interval.
	Mixed bool
}

// Coherence tests whether two series are unrelated at every frequency. Each needs 32 values.
//
// The estimate is Welch's, with Hann windows that overlap by half, of the
// prewhitened series. If they are related at some lag up to T/4, they
// are first moved together by it. The statistic Q is about −log of the least of four
// p-values: of the greatest coherence, of the mean coherence, of the clearest lag, and of the clearest lag at only
// those frequencies where both spectra stand above their noise. The last finds smooth signals and pulses.
//
// The first Evidence is the coherence, with a threshold that holds for all
// frequencies at once and, if nothing is missing, the plain estimate of [Welch]. Where
// it is above the threshold, two more hold the phase by which the second
// series lags and its gain over the first, with bands that hold for all frequencies too.
// If the series are clearly related, all three include the cycles that both have.
//
// The delay is fitted to the phase of the whole series, less their steady cycles, since a cycle fits a delay only
// up to whole periods. The phase is λd for a pure delay d. A gradual response adds that of one or two stages
// yₜ = a·yₜ₋₁ + (1 − a)·xₜ. Frequencies count by their coherence (Hannan and Thomson 1973).
func Coherence(ctx context.Context, x, y []float64, opts Options) (CoherenceResult, error) {
	p, err := newPair(x, y, opts)
	if err != nil {
		return CoherenceResult{}, err
	}
	window, err := chooseWindow(len(x), opts.Window)
	if err != nil {
		return CoherenceResult{}, err
	}
	tested, _, _, err := p.test(ctx, opts.Options, coupling.Reach(len(x)), func() statistic {
		return coupling.NewRelation(p.x, p.y, window, p.permuted).Score
	})
	if err != nil {
		return CoherenceResult{}, err
	}
	r := CoherenceResult{Result: tested, Cycles: coupling.Cycles(p.x, p.y, window)}
	r.Method, r.Symbol, r.Null, r.Taper = "Coherence", "Q", "the two series are unrelated at every frequency", 1

	aligned, found := delay.Align(p.x, p.y, window, r.Rejected())
	if r.Rejected() {
		r.Delay, r.Onset, r.Opposite = found.Delay, found.Onset, found.Opposite
		r.Gradual, r.Mixed = found.Gradual, found.Mixed
		if coupling.OneEvent(p.x, p.y, window) {
			r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Transient, "Most of the relation comes from one "+
				"stretch of time, as with one pulse or one step. Unrelated series that each had such an event "+
				"would look the same. The delay is that between the two events."))
		}
	}
	e := estimate{p.names, aligned, window, window.Frequencies()}
	note := fmt.Sprintf("The windows have %d values, and are worth %.0f independent ones.", window.Length, e.Segments)
	if e.Lag != 0 {
		note += fmt.Sprintf(" The series were first moved together by %d.", max(e.Lag, -e.Lag))
	}
	if !r.Rejected() {
		note += fmt.Sprintf(" A delay of over %d values was not looked for.", coupling.Reach(len(x)))
	}
	r.Notes = append(r.Notes, note)
	threshold := e.Threshold(r.Critical, window)
	r.Evidence = []spec.Evidence{coupling.Evidence(threshold, curve("coherence", spec.Observed, e.Cross, window))}
	if !slices.ContainsFunc(x, math.IsNaN) && !slices.ContainsFunc(y, math.IsNaN) {
		r.Evidence[0].Curves = append(r.Evidence[0].Curves, plain(x, y, window))
	}
	if e.Cycles != nil {
		marks := spec.Curve{Name: "a steady cycle of both", Role: spec.Chosen, X: e.Cycles}
		marks.Y = vec.Map(e.Cycles, func(lambda float64) float64 { return e.Coherence(window.Nearest(lambda)) })
		r.Evidence[0].Curves = append(r.Evidence[0].Curves, marks)
	}
	if r.Rejected() {
		r.Evidence = append(r.Evidence, e.transfer(threshold, found)...)
	}
	return r, nil
}

// Welch returns the plain estimate of squared coherence, with no prewhitening and no
// test, at the frequencies 2πj/window strictly between 0 and π. Each segment has its
// mean taken off. It is that of scipy.signal.coherence(x, y, nperseg=window).
func Welch(x, y []float64, window int) (spec.Curve, error) {
	if err := cmp.Or(sameLength(x, y), spec.Check(x, minLength), spec.Check(y, minLength)); err != nil {
		return spec.Curve{}, err
	}
	w, err := chooseWindow(len(x), window)
	if err != nil {
		return spec.Curve{}, err
	}
	return plain(x, y, w), nil
}

func plain(x, y []float64, window coupling.Window) spec.Curve {
	return curve("plain Welch", spec.Raw, coupling.NewWelch(x, window, true).Against(y), window)
}

func curve(name string, role spec.Role, c *coupling.Cross, window coupling.Window) spec.Curve {
	return spec.Curve{Name: name, Role: role, X: window.Frequencies(), Y: c.Coherences()}
}

// chooseWindow leaves room for three segments after the greatest delay. One alone has a coherence of 1, whatever the series.
func chooseWindow(n, length int) (coupling.Window, error) {
	const shortest = 8
	longest := (n - coupling.Reach(n) - 1) / 2
	cure := fmt.Sprintf("give a window of %d to %d values, or leave it to the default", shortest, longest)
	switch {
	case length == 0:
		return coupling.WindowFor(n), nil
	case length < shortest:
		return coupling.Window{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("a window of %d values tells no frequencies apart", length), Cure: cure}
	case length > longest:
		return coupling.Window{}, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("series of %d values are too short for windows of %d, since coherence needs several", n, length), Cure: cure}
	}
	return coupling.Window{Length: length, Padded: length}, nil
}
