package nb

import (
	"cmp"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/change"
)

// Spectrogram is the spectrum of a series in a moving window.
type Spectrogram struct {
	series  Series
	options change.SpectrogramOptions
	err     error
}

// Spectrogram shows how the spectrum moves over time, as a heat map. Gaps stay
// gaps, and so do values that FillGaps made. See [change.Spectrogram].
func (s Series) Spectrogram() Spectrogram { return Spectrogram{series: s} }

// Window sets the number of values in each window. A longer one tells frequencies
// apart better, and times worse. The default is the power of 2 nearest to 2√T.
func (s Spectrogram) Window(values int) Spectrogram {
	s.options.Window, s.err = values, cmp.Or(s.err, atLeastOne(values, "values in a window"))
	return s
}

// Hop sets the number of values from one window to the next. The default is half
// a window, or less in a short series. SciPy's noverlap is the window less the hop.
func (s Spectrogram) Hop(values int) Spectrogram {
	s.options.Hop, s.err = values, cmp.Or(s.err, atLeastOne(values, "values in a hop"))
	return s
}

// asObserved returns the series on its even grid, with NaN wherever a value was not observed.
func (s Series) asObserved() (series.Data, error) {
	d, err := s.data()
	if err != nil {
		return d, err
	}
	return d.Observed().Gridded()
}

func (s Spectrogram) run() (series.Data, change.Spectra, error) {
	d, err := s.series.asObserved()
	if err = cmp.Or(err, s.err); err != nil {
		return d, change.Spectra{}, err
	}
	spectra, err := change.Spectrogram(d.Values, s.options)
	return d, spectra, err
}

// Result returns the spectra. Their frequencies are in radians per observation,
// and their centres in sampling intervals from the first observed value.
//
// Times 4π, or 2π at the highest frequency of an even window, the densities are to nine digits those
// of scipy.signal.spectrogram(x, window="hann", nperseg=window, noverlap=window-hop).
func (s Spectrogram) Result() (change.Spectra, error) {
	d, spectra, err := s.run()
	if err == nil && d.Line.Shortened() {
		for i, centre := range spectra.Centres {
			spectra.Centres[i] += d.Line.SinceFirst(int(centre)) - float64(int(centre))
		}
	}
	return spectra, err
}

// Show draws the heat map.
func (s Spectrogram) Show() { show(s) }

// String describes the windows.
func (s Spectrogram) String() string { return text(s) }

// Save writes the figure (.html, .pdf, .png, .svg), a row for each time and frequency (.csv) or the spectra (.json).
func (s Spectrogram) Save(path string) error { return save(s, path) }

func (s Spectrogram) page() (view.Page, error) {
	d, spectra, err := s.run()
	if err != nil {
		return view.Page{}, err
	}
	return view.Spectrogram(d, spectra), nil
}
