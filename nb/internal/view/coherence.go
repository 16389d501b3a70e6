package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cross"
)

// Coherence is the finding of that test. If it rejects, the first estimate is the delay in the series' unit of time.
func Coherence(r cross.CoherenceResult, pair []series.Data) Finding {
	f, d := Finding{Result: r.Result, About: pair}.withCycles(r.Cycles), pair[0]
	if r.Rejected() {
		f.Result.Estimates = []spec.Estimate{leadEstimate(r.Delay, pair)}
		f = f.withOnset(r)
	}
	f.where = func() string {
		return responseInWords(r.Delay, r.Gradual, pair) +
			words.OnlyIf(r.Mixed, " No one delay fits all frequencies, so that is an average.") +
			words.OnlyIf(r.Opposite, " One falls as the other rises.") + whereCoherent(r.Evidence[0], d)
	}
	f.own = func() (figures []display.Figure) {
		for i, e := range r.Evidence {
			figure := evidenceFigure(e, d)
			if i == 0 {
				figure.Y.Max = 1
				if plain := slices.IndexFunc(e.Curves, func(c spec.Curve) bool { return c.Role == spec.Raw }); plain > 0 {
					figure.Layers[1], figure.Layers[plain] = figure.Layers[plain], figure.Layers[1] // it lies behind
				}
			} else {
				figure.Layers = inRuns(figure.Layers, d.Cycles(r.Evidence[0].Curves[1].X[0]))
			}
			figures = append(figures, figure)
		}
		return figures
	}
	return f
}

// CrossCorrelation is the finding of that test.
func CrossCorrelation(r cross.CorrelationResult, pair []series.Data) Finding {
	f := Finding{Result: r.Result, About: pair}.withCycles(r.Cycles)
	when := fmt.Sprintf("at lag %d", r.Lag)
	if r.Confirmed && r.Lag != 0 {
		when = "when " + leads(float64(r.Lag), pair)
	}
	f.Result.Estimates = []spec.Estimate{{Name: "clearest correlation, " + when, Value: r.Correlation}}
	if r.Rejected() && !r.Confirmed {
		f.Result.Estimates = append(f.Result.Estimates, leadEstimate(r.Delay, pair))
	}
	f.where = func() string {
		return fmt.Sprintf(" The clearest correlation is %.2f, %s.", r.Correlation, when) + words.OnlyIf(!r.Confirmed,
			" One lag does not settle the delay, which is taken from all."+
				responseInWords(r.Delay, r.Gradual, pair))
	}
	f.own = func() []display.Figure {
		figure := evidenceFigure(r.Evidence[0], pair[0])
		figure.X.Label = "lag (values by which " + pair[0].Name + " leads)"
		return []display.Figure{figure}
	}
	return f
}

// withCycles notes the steady cycles that both series have.
func (f Finding) withCycles(frequencies []float64) Finding {
	if frequencies == nil {
		return f
	}
	cycles := "a steady cycle"
	if len(frequencies) > 1 {
		cycles = "steady cycles"
	}
	if !f.Result.Rejected() { // a pass must not seem to deny what anyone can see
		f.Result.Null += ", apart from " + cycles + " that both have"
	}
	f.Result.Notes = append(slices.Clip(f.Result.Notes), "Both series have "+cycles+" of "+words.Few(frequencies, mostSpoken, "", f.About[0].Period)+
		". Any two cycles of one period keep in step, related or not, so the p-value leaves them out."+
		" So does any delay, which a cycle tells only up to whole periods.")
	return f
}

// whereCoherent is a sentence on where the coherence is above its threshold: first at steady cycles,
// and then in the stretches that span the most octaves.
func whereCoherent(coherence spec.Evidence, d series.Data) string {
	threshold, curve, marks := coherence.Curves[0].Upper[0], coherence.Curves[1], coherence.Curves[len(coherence.Curves)-1]
	step := curve.X[0]
	type run struct{ from, to float64 }
	var cycles, runs []run
	for j, c := range marks.Y {
		if marks.Role == spec.Chosen && c > threshold {
			cycles = append(cycles, run{marks.X[j], marks.X[j]})
		}
	}
	var above int
	for j, c := range curve.Y {
		if c <= threshold {
			continue
		}
		if above++; runs == nil || curve.X[j]-runs[len(runs)-1].to > 2.5*step {
			runs = append(runs, run{from: curve.X[j]})
		}
		runs[len(runs)-1].to = curve.X[j]
	}
	switch {
	case above == 0:
		return " The relation is clear at no one frequency on its own."
	case above == len(curve.Y):
		return " They are coherent at all frequencies."
	}
	runs = slices.DeleteFunc(runs, func(r run) bool {
		return r.from == r.to && slices.ContainsFunc(cycles, func(c run) bool { return math.Abs(c.from-r.from) < step })
	})
	span := func(r run) float64 { return (r.to + step/2) / (r.from - step/2) }
	slices.SortStableFunc(runs, func(a, b run) int { return cmp.Compare(span(b), span(a)) })
	named := min(len(cycles), 1) + 2
	runs = append(cycles, runs...)
	var parts []string
	for _, r := range runs[:min(len(runs), named)] {
		if r.from < r.to && r.from < 1.5*step {
			r.from = 0
		}
		if r.from < r.to && r.to > math.Pi-1.5*step {
			r.to = math.Pi
		}
		parts = append(parts, stretch(d, r.from, r.to))
	}
	if len(runs) > len(parts) {
		parts = append(parts, "elsewhere")
	}
	return fmt.Sprintf(" They are coherent %s. That is %d of %d frequencies.", words.Listed(parts), above, len(curve.Y))
}

// inRuns leaves a gap in each curve and band wherever it skips a step of X, and marks a value that then stands alone.
func inRuns(layers []display.Layer, step float64) (drawn []display.Layer) {
	band, line := layers[len(layers)-2], layers[len(layers)-1]
	alone := display.Layer{Name: line.Name, Kind: display.Intervals, Color: line.Color}
	var x, y, lower, upper []float64
	for j, at := range line.X {
		starts, ends := j == 0 || at-line.X[j-1] > 1.5*step, j == len(line.X)-1 || line.X[j+1]-at > 1.5*step
		if starts && ends {
			alone.X, alone.Y, alone.Lower, alone.Upper = append(alone.X, at), append(alone.Y, line.Y[j]), append(alone.Lower, band.Lower[j]), append(alone.Upper, band.Upper[j])
			continue
		}
		x, y, lower, upper = append(x, at), append(y, line.Y[j]), append(lower, band.Lower[j]), append(upper, band.Upper[j])
		if nan := math.NaN(); ends {
			x, y, lower, upper = append(x, at+step/2), append(y, nan), append(lower, nan), append(upper, nan)
		}
	}
	band.X, band.Lower, band.Upper, line.X, line.Y = x, lower, upper, x, y
	return slices.DeleteFunc(append(layers[:len(layers)-2], band, line, alone), func(l display.Layer) bool { return l.X == nil })
}
