package change

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/internal/vec"
)

// shortSeries is the length below which rough series are rejected too often.
const shortSeries = 256

func (r *Result) warn(w advice.Warning) {
	r.Overall.Advice, r.Overall.Warnings = r.Overall.Advice.With(w)
}

// doubt says what else may lie behind the changes that were found in x. rest is x with its stills missing.
func (r *Result) doubt(x, rest []float64) {
	if spreadDrifts(rest, r.Changes) {
		r.warn(advice.Warn(advice.Transient,
			"The spread also grows or dies away between the changes. A gradual change comes out as "+
				"sudden ones, so the times and their intervals may mean little, and the sizes include that drift."))
	}
	if period := schedule(r.Changes); period > 0 {
		r.warn(advice.Warn(advice.Cycle, "The changes keep to a schedule that repeats about every %.0f sampling "+
			"intervals. They may be the turns of one steady on-off cycle, such as days and nights.", period))
	}
	// What is too often taken for a change is a warning where the evidence is weak.
	short := len(vec.Observed(x)) < shortSeries
	doubt := "A spread that swings slowly, as that of market returns does, can pass for a change."
	if short {
		doubt += fmt.Sprintf(" In fewer than %d values, so can a burst of variance or a slow swing under noise.",
			shortSeries)
	}
	doubt += " If your series may have that, ask for a p-value well under 0.01."
	if r.Overall.PValue > 0.01 {
		r.warn(advice.Warn(advice.Marginal, "%s", doubt))
	} else if short || slices.ContainsFunc(r.Changes, burstLike) {
		r.Overall.Notes = append(r.Overall.Notes, doubt)
	}
}

// burstLike reports whether a change is one of spread, and no end of a still.
func burstLike(c Change) bool {
	return slices.Contains(c.Kinds, Spread) && c.Before.StdDev > 0 && c.After.StdDev > 0
}

// schedule returns the period of changes that each undo the last and come back at even times, or else 0.
func schedule(changes []Change) (period float64) {
	const fewest, slack = 5, 0.1 // two whole turns, and the share of one by which a change may be off
	if len(changes) < fewest {
		return 0
	}
	var waits []float64
	for i, c := range changes[2:] {
		last, now := changes[i+1].Before.Mean-changes[i+1].After.Mean, c.Before.Mean-c.After.Mean
		if !slices.Contains(c.Kinds, Level) {
			last, now = changes[i+1].Before.StdDev-changes[i+1].After.StdDev, c.Before.StdDev-c.After.StdDev
		}
		if last*now >= 0 {
			return 0
		}
		waits = append(waits, float64(c.At-changes[i].At))
	}
	if period = median(waits); math.Max(slices.Max(waits)-period, period-slices.Min(waits)) > slack*period {
		return 0
	}
	return period
}

// drift is the evidence for a slope: the products of values and times, and their variance. Those of pieces add up.
type drift struct{ cross, variance float64 }

func (d drift) plus(e drift) drift { return drift{d.cross + e.cross, d.variance + e.variance} }

func (d drift) clear() bool { return d.cross*d.cross > clearScore*d.variance }

// driftOf returns that of sizes, as shares of their mean, and what their line leaves.
func driftOf(sizes []float64) (d drift, left []float64) {
	n := float64(len(sizes))
	left = floats.ScaleTo(make([]float64, len(sizes)), 1/(mean(sizes)+leastNoise), sizes)
	times := floats.Span(make([]float64, len(sizes)), (1-n)/2, (n-1)/2)
	cross, squares := floats.Dot(times, left), floats.Dot(times, times)
	floats.AddScaled(left, -cross/squares, times)
	return drift{cross, squares * longRunVariance(left, 0)}, left
}

// spreadDrifts reports whether the size of the residuals has a clear slope between changes, in one piece or in all.
// A step that was missed can cancel a slope, so each piece is also tried on both sides of its likeliest.
func spreadDrifts(x []float64, changes []Change) bool {
	var whole, split drift
	from := 0
	for _, c := range append(slices.Clip(changes), Change{At: len(x)}) {
		piece := x[from:c.At]
		if from = c.At; check(piece, shortestPart) != nil {
			continue
		}
		sizes := magnitudes(whitened(tamed(piece)))
		own, left := driftOf(sizes)
		if whole = whole.plus(own); own.clear() {
			return true
		}
		if len(sizes) >= shortestPart {
			cut := stepProfile(left, nil, 0).best
			early, _ := driftOf(sizes[:cut])
			late, _ := driftOf(sizes[cut:])
			own = early.plus(late)
		}
		split = split.plus(own)
	}
	return whole.clear() || split.clear()
}
