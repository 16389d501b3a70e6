package glr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
)

// Smooth estimates the spectrum of x, which needs 16 values, by local
// likelihood (2.4): around each frequency a line is fitted to the log spectrum
// by Whittle's likelihood. It follows steep slopes and the ends of the range
// better than [spec.Smooth] does.
//
// With no bandwidth set, it takes that of the tests' grid with the best AIC. The
// band takes the log estimate as normal, and does not allow for its bias.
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
	ordinates := slices.Clone(s.Density)
	scale, inflation := normalize(ordinates), opts.Taper.Inflation(len(x))
	var best localFit
	for i, bandwidth := range bandwidths {
		fit := fitLocally(newWindow(bandwidth, len(ordinates), len(x), fine), ordinates, inflation)
		if i == 0 || fit.criterion < best.criterion {
			best = fit
		}
	}

	s.Bandwidth, s.Confidence = best.bandwidth, level
	s.Lower, s.Upper = make([]float64, len(ordinates)), make([]float64, len(ordinates))
	spreads := make([]float64, len(best.sites))
	for j, site := range best.sites {
		spreads[j] = site.spread
	}
	z := distuv.UnitNormal.Quantile((1+level)/2) * math.Sqrt(inflation)
	for k := range ordinates {
		margin := math.Exp(z * best.at(spreads, k))
		s.Density[k] = scale * math.Exp(best.at(best.logs, k))
		s.Lower[k], s.Upper[k] = s.Density[k]/margin, s.Density[k]*margin
	}
	return s, nil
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
