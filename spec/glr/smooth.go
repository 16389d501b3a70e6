package glr

import (
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/band"
)

// Smooth estimates the spectrum of x, which needs 16 values, by local
// likelihood (2.4): around each frequency a line is fitted to the log spectrum
// by Whittle's likelihood. It follows steep slopes and the ends of the range
// better than [spec.Smooth] does.
//
// With no bandwidth set, it takes that of the tests' grid with the best AIC. The
// band starts from the variance of the local line; see [spec.Spectrum] for what it adds.
func Smooth(x []float64, opts spec.SmoothOptions) (spec.Spectrum, error) {
	if err := spec.Check(x, minLength); err != nil {
		return spec.Spectrum{}, err
	}
	level, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return spec.Spectrum{}, err
	}
	bandwidths := []float64{opts.Bandwidth}
	if opts.Bandwidth == 0 {
		bandwidths = grid(len(x))
	} else if err := spec.CheckBandwidth(opts.Bandwidth, len(x), 2); err != nil {
		return spec.Spectrum{}, err
	}
	s, err := spec.Periodogram(x, opts.Taper)
	if err != nil {
		return spec.Spectrum{}, err
	}
	var best localFit
	s.Density, _, best = estimateLocally(s.Density, len(x), opts.Taper, bandwidths...)
	s.Bandwidth, s.Confidence = best.bandwidth, level
	s.Lower, s.Upper = band.Around(s.Density, s.Frequencies, x, level, func(x []float64) (density, freedom []float64) {
		raw, _ := spec.Periodogram(x, opts.Taper) // it varies, and has the length that served before
		density, freedom, _ = estimateLocally(raw.Density, len(x), opts.Taper, s.Bandwidth)
		return density, freedom
	})
	return s, nil
}

// estimateLocally returns the estimate at the best of the bandwidths, and its degrees of freedom.
func estimateLocally(raw []float64, length int, taper spec.Taper, bandwidths ...float64) (density, freedom []float64, best localFit) {
	ordinates := slices.Clone(raw)
	scale, inflation := normalize(ordinates), taper.Inflation(length)
	for i, bandwidth := range bandwidths {
		fit := fitLocally(newWindow(bandwidth, len(ordinates), length, fine), ordinates, inflation)
		if i == 0 || fit.criterion < best.criterion {
			best = fit
		}
	}
	spreads := make([]float64, len(best.sites))
	for j, site := range best.sites {
		spreads[j] = site.spread
	}
	density, freedom = make([]float64, len(raw)), make([]float64, len(raw))
	for k := range raw {
		density[k] = scale * math.Exp(best.at(best.logs, k))
		freedom[k] = 2 / (inflation * math.Pow(best.at(spreads, k), 2))
	}
	return density, freedom, best
}

// localFit is the local likelihood estimate at one bandwidth.
type localFit struct {
	*window
	logs      []float64 // of the density at each bin
	criterion float64   // half the AIC
}

func fitLocally(w *window, ordinates []float64, inflation float64) localFit {
	fit, y := localFit{window: w, logs: make([]float64, len(w.sites))}, w.newRow()
	w.bin(y.values, ordinates)
	w.likelihood(fit.logs, y, exact)
	logs(fit.logs)
	for k, v := range ordinates {
		m := w.at(fit.logs, k)
		fit.criterion += m + v*math.Exp(-m)
	}
	// The weights that the bins have in their own fits sum to the degrees of freedom.
	for _, s := range w.sites {
		own, _ := s.line()
		fit.criterion += inflation * own
	}
	return fit
}

// at interpolates values given at the bins to ordinate k, counted from 0.
func (w *window) at(values []float64, k int) float64 {
	position := (float64(k)+0.5)/w.perBin - 0.5
	j := min(max(int(position), 0), len(values)-2)
	return values[j] + (position-float64(j))*(values[j+1]-values[j])
}
