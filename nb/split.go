package nb

import (
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/model"
)

// ResidualSplit compares a fit's residuals where the series is low and where it is high.
type ResidualSplit struct{ fit Fit }

// SplitResiduals shows whether the fit is worse below the mean of the series or
// above it, which hints at a threshold model. It is a description, not a test.
func (f Fit) SplitResiduals() ResidualSplit { return ResidualSplit{f} }

// Result returns the two sides, the lower first. See [model.Fit.Split].
func (s ResidualSplit) Result() ([]model.Regime, error) {
	_, fit, err := s.fit.tested()
	if err != nil {
		return nil, err
	}
	return fit.Split()
}

// Show draws each residual against its value, with the sum of squares on each side.
func (s ResidualSplit) Show() { show(s) }

// String returns the sums of squares as text.
func (s ResidualSplit) String() string { return text(s) }

// Save writes the figure (.html, .pdf, .png, .svg) or the two sides (.csv, .json).
func (s ResidualSplit) Save(path string) error { return save(s, path) }

func (s ResidualSplit) page() (view.Page, error) {
	d, fit, err := s.fit.tested()
	if err != nil {
		return view.Page{}, err
	}
	sides, err := fit.Split()
	if err != nil {
		return view.Page{}, err
	}
	return view.Split(d, fit, sides)
}
