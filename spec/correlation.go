package spec

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// mostDirectLags is about where two transforms become cheaper than a dot product a lag.
	mostDirectLags = 200
	// mostPartialLags bounds Levinson's recursion, which is quadratic.
	mostPartialLags = 50_000
)

// Autocovariances returns Σ hₜxₜ·hₜ₊ᵤxₜ₊ᵤ / Σhₜ² at the lags u = 0..lags, with
// the mean removed. With [NoTaper] these are the usual ones, divided by T.
func Autocovariances(x []float64, lags int, taper Taper) ([]float64, error) {
	if err := Check(x, 2); err != nil {
		return nil, err
	}
	if lags < 0 || lags >= len(x) {
		return nil, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("a series of %d values has no lag %d", len(x), lags),
			Cure: fmt.Sprintf("ask for 1 to %d lags", len(x)-1)}
	}
	y, h2, err := taper.apply(x)
	if err != nil {
		return nil, err
	}
	cov := make([]float64, lags+1)
	if lags <= mostDirectLags {
		vec.Lagged(cov, y)
	} else {
		padded := vec.Padded(y, fft.FastLength(len(y)+lags))
		power := fft.Real(padded)
		for k, d := range power {
			power[k] = complex(vec.Power(d), 0)
		}
		copy(cov, fft.InverseReal(power, len(padded)))
	}
	floats.Scale(1/h2, cov)
	return cov, nil
}

// Correlogram holds correlations at the lags 1, 2, and so on.
type Correlogram struct {
	Values []float64 // Values[0] is lag 1
	Bound  float64   // each stays within ±Bound 95% of the time for independent data
	Length int

	// Bounds, where large values come in bursts, takes the place of Bound at each lag. [ACF] and [PACF] do not set it.
	Bounds []float64 `json:",omitempty"`
}

// ACF returns the sample autocorrelations of x, untapered. Zero lags means 10·log₁₀ T.
func ACF(x []float64, lags int) (Correlogram, error) {
	if lags == 0 && len(x) > 0 {
		lags = min(len(x)-1, int(10*math.Log10(float64(len(x)))))
	}
	cov, err := Autocovariances(x, lags, NoTaper)
	if err != nil {
		return Correlogram{}, err
	}
	floats.Scale(1/cov[0], cov)
	bound := distuv.UnitNormal.Quantile(0.975) / math.Sqrt(float64(len(x)))
	return Correlogram{Values: cov[1:], Bound: bound, Length: len(x)}, nil
}

// PACF returns the partial autocorrelations that follow from [ACF] by Levinson's recursion.
func PACF(x []float64, lags int) (Correlogram, error) {
	if lags > mostPartialLags {
		return Correlogram{}, &Error{Kind: ErrLimit,
			Cause: fmt.Sprintf("%d lags exceed the limit of %d for partial autocorrelations", lags, mostPartialLags), Cure: "ask for fewer"}
	}
	c, err := ACF(x, lags)
	if err != nil {
		return Correlogram{}, err
	}
	acf := append([]float64{1}, c.Values...)
	if poly.Levinson(make([]float64, len(c.Values)), c.Values, acf) == 0 {
		return Correlogram{}, &Error{Kind: ErrConstant, Cause: "the series is predicted without error by its own past", Cure: "ask for fewer lags"}
	}
	return c, nil
}
