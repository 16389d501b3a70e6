package series

import (
	"fmt"
	"slices"

	"github.com/specnb/specnb/spec/model"
)

// Residuals returns the series of the residuals of a fit to d.
func (d Data) Residuals(fit *model.Fit) (Data, error) {
	residuals, err := fit.Residuals()
	d.Line, d.Values = d.Line.Slice(len(d.Values)-len(residuals), len(d.Values)), residuals
	d.Name = fmt.Sprintf("%s, residuals of %v", d.Name, fit.Model())
	return d, err
}

// Summary is that of a fit to d, with the warnings and notes of the series.
func (d Data) Summary(fit *model.Fit) model.Summary {
	s := fit.Summary()
	s.Warnings, s.Notes = slices.Concat(d.Warnings, s.Warnings), slices.Concat(s.Notes, Notes([]Data{d}))
	return s
}
