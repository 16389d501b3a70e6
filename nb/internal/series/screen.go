package series

import (
	"fmt"
	"slices"
	"strings"

	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Subject is the series as the screens take it, with the residuals of a fit to it if there is one.
func (d Data) Subject(fit *model.Fit) screen.Series {
	s := screen.Series{Values: d.Values, Name: d.Name, Time: d.Where}
	if d.whole != nil {
		source := d.whole.Subject(nil)
		s.Source = &source
	}
	if fit != nil {
		s.Residuals, _ = fit.Residuals() // a fit that has none is screened as a bare series
	}
	return s
}

// Screened returns the warnings of a result on d: those of the series itself,
// of the screens, and of the engine. fit may be nil.
func (d Data) Screened(claim screen.Claim, fit *model.Fit, engine []string) []string {
	return append(Warnings([]Data{d}), screen.Merge(screen.Warnings(claim, d.Subject(fit)), engine)...)
}

// Known is what the times and the steps of the series tell an automatic analysis.
func (d Data) Known() screen.Known {
	did := func(phrases ...string) bool {
		return slices.ContainsFunc(d.Steps, func(step string) bool {
			return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.HasPrefix(step, phrase) })
		})
	}
	known := screen.Known{
		Season: d.Season(), Only: d.Line.Unit() == "year",
		Rescaled:    did("log", "differenced", "linear trend", "in percent", "season of", "passed through"),
		Differenced: slices.Contains(d.Steps, "differenced") || slices.Contains(d.Steps, "differenced at lag 1"),
		Detrended:   did("linear trend", "in percent"),
		Adjusted:    did("season of"),
	}
	for _, step := range d.Steps {
		var lag int
		if _, err := fmt.Sscanf(step, "differenced at lag %d", &lag); err == nil && lag > 1 {
			known.Lag = max(known.Lag, lag)
		}
	}
	return known
}
