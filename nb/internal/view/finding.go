package view

import (
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// Finding is a test that has run.
type Finding struct {
	Result spec.Result
	About  []series.Data
	Fit    *model.Fit // if it is a test of one

	// more, if set, draws figures to follow the result's own. It runs only for display.
	more func() []display.Figure

	// If set, own draws the figures in place of those of the result's Evidence, and
	// where adds sentences to a rejection in place of where a curve leaves its band.
	own   func() []display.Figure
	where func() string
}

// WithFit records the fit, and adds its spectrum if the test's figures leave a row half empty.
func (f Finding) WithFit(fit *model.Fit) Finding {
	f.Fit = fit
	return f.filled(func() display.Figure { return fitFigure(f.About[0], fit) })
}

// WithSeries adds the series over time, if the test's figures leave a row half empty.
func (f Finding) WithSeries() Finding {
	return f.filled(func() display.Figure { return seriesBeside(f.About[0]) })
}

// drawn returns the evidence that is worth a figure. The p-values by bandwidth
// are not, when every one is the least that the replicates can give.
func (f Finding) drawn() []spec.Evidence {
	floor := 1 / float64(len(f.Result.Replicates)+1)
	return slices.DeleteFunc(slices.Clone(f.Result.Evidence), func(e spec.Evidence) bool {
		return e.Domain == spec.Bandwidth && !slices.ContainsFunc(e.Curves, func(c spec.Curve) bool {
			return c.Role == spec.Observed && slices.Max(c.Y) > floor
		})
	})
}

func (f Finding) filled(figure func() display.Figure) Finding {
	if len(f.drawn())%2 == 0 { // the null distribution makes it odd
		f.more = func() []display.Figure { return []display.Figure{figure()} }
	}
	return f
}

// WithSpectra adds the spectrum of one series, or the spectra and the coherence
// of several. Any that cannot be estimated is left out.
func (f Finding) WithSpectra(coherence func() (spec.Evidence, error)) Finding {
	f.more = func() (figures []display.Figure) {
		first := f.About[0]
		if len(f.About) == 1 {
			if spectra, err := first.Spectra(series.Smoother{}, 0); err == nil {
				figures = append(figures, spectrumFigure(first, spectra))
				figures[0].Title = "Spectrum"
			}
			return figures
		}
		if figure, err := joinedSpectraFigure(f.About); err == nil {
			figure.Half = true
			figures = append(figures, figure)
		}
		if evidence, err := coherence(); err == nil {
			figure := evidenceFigure(evidence, first)
			figure.Y.Max = 1
			figures = append(figures, figure)
		}
		return figures
	}
	return f
}
