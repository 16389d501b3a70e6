package series

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Residuals returns the series of the residuals of a fit to d.
func (d Data) Residuals(fit *model.Fit) (Data, error) {
	residuals, err := fit.Residuals()
	// A filter spreads the gaps beyond where replicates can follow.
	d.Warnings, d.Gaps = d.doubts("No test of its residuals as a series allows for that; Diagnose of the fit itself does."), nil
	d.Line, d.Values = d.Line.Slice(len(d.Values)-len(residuals), len(d.Values)), residuals
	d.Name = fmt.Sprintf("%s, residuals of %v", d.Name, fit.Model())
	return d, err
}

// Summary is that of a fit to d, with the warnings and notes of the series and its screens.
func (d Data) Summary(fit *model.Fit) model.Summary {
	s := fit.Summary()
	claim := screen.Claim{Cure: "Bootstrap().Robust() gives intervals that allow for that."}
	if fit.Parameters() == 0 {
		claim.Cure = "" // there is no standard error to doubt
	} else if !fit.Linear() {
		claim.Cure = "Log() evens out a spread that grows with the level; Diagnose() holds either way."
	}
	s.Warnings, s.Notes = d.Screened(claim, fit, s.Warnings), slices.Concat(s.Notes, Notes([]Data{d}))
	return s
}
