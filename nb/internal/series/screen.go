package series

import (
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
