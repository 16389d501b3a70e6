package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec"
)

// Summary is a fit as plain data.
type Summary struct {
	Model  string
	Method string

	// Coefficients are named ar1.., ma1.., theta1.. for a family, and intercept.
	// Their standard errors hold if the model is right and its innovations independent.
	Coefficients []spec.Estimate
	Mean         float64
	Variance     float64 // of the innovations
	AIC, BIC     float64 // comparable between fits by one method to one series

	Length int
	Taper  float64 // the proportion tapered

	// Of a threshold model.
	Threshold float64  `json:",omitempty"`
	Delay     int      `json:",omitempty"`
	Regimes   []Regime `json:",omitempty"` // the lower, then the upper

	Evidence []spec.Evidence `json:",omitempty"` // how an order or a threshold was chosen
	Notes    []string        `json:",omitempty"`
	Warnings []string        `json:",omitempty"`
}

// Regime is one part of a threshold model.
type Regime struct {
	Name     string
	Indices  []int   // of the values that it predicts
	Variance float64 // of its residuals
}

var methodNames = map[method]string{
	yuleWalker: "Yule-Walker", leastSquares: "least squares", threshold: "least squares",
	whittle: "Whittle's likelihood", given: "given coefficients",
}

// Summary returns the coefficients with their standard errors, and how they were found.
func (f *Fit) Summary() Summary {
	s := Summary{
		Model: f.model.String(), Method: methodNames[f.model.method],
		Mean: f.mean, Variance: f.variance, AIC: f.score(AIC), BIC: f.score(BIC),
		Length: len(f.x), Notes: slices.Clone(f.notes), Warnings: f.Warnings(),
	}
	if f.criterion != nil {
		s.Evidence = []spec.Evidence{*f.criterion}
	}
	switch {
	case f.regimes != nil:
		s.Threshold, s.Delay = f.threshold, f.model.delay
		for i, r := range f.regimes {
			s.Coefficients = append(s.Coefficients, r.estimates(regimeNames[i]+" ", f.mean)...)
			s.Regimes = append(s.Regimes, Regime{Name: regimeNames[i], Variance: r.rss / float64(r.moments.count)})
		}
		for t := f.model.first(); t < len(f.x); t++ {
			regime := &s.Regimes[f.regime(f.x, t)]
			regime.Indices = append(regime.Indices, t)
		}
	case f.regression != nil:
		s.Coefficients = f.regression.estimates("", f.mean)
	default:
		s.Taper = f.taper.Proportion()
		variances := f.coefficientVariances()
		for i, name := range f.Names() {
			s.Coefficients = append(s.Coefficients, spec.Estimate{Name: name, Value: f.theta[i], StdErr: math.Sqrt(variances[i])})
		}
		if f.Parameters() > 0 && slices.Contains(variances, 0) {
			s.Warnings = append(s.Warnings,
				"The data do not pin down every coefficient, so some have no standard error. Use a lower order, or drop any parameter that only scales the spectrum.")
		}
	}
	return s
}

// Names returns the name of each of the [Fit.Coefficients].
func (f *Fit) Names() []string {
	names := make([]string, len(f.theta))
	for i := range names {
		switch {
		case f.model.family != nil:
			names[i] = fmt.Sprintf("theta%d", i+1)
		case i < f.model.p:
			names[i] = fmt.Sprintf("ar%d", i+1)
		default:
			names[i] = fmt.Sprintf("ma%d", i+1-f.model.p)
		}
	}
	return names
}

// Coefficients returns what shapes the spectrum: the AR and then the MA
// coefficients, or a family's parameters. A threshold model has none; see [Fit.Summary].
func (f *Fit) Coefficients() []float64 { return slices.Clone(f.theta) }

// coefficientVariances returns the asymptotic variances, raised by the taper's
// γ; 0 where there is none.
func (f *Fit) coefficientVariances() []float64 {
	k, length := len(f.theta), len(f.x)
	variances := make([]float64, k)
	inflation := f.taper.Inflation(length)
	switch {
	case f.Parameters() == 0:
	case f.model.method == yuleWalker:
		// σ²·Γ⁻¹/T, with Γ the matrix of autocovariances.
		cov, err := spec.Autocovariances(f.x, k, f.taper)
		if err != nil {
			break
		}
		gamma := mat.NewSymDense(k, nil)
		for i := range k {
			for j := range i + 1 {
				gamma.SetSym(i, j, cov[i-j]/f.variance)
			}
		}
		var cholesky mat.Cholesky
		if cholesky.Factorize(gamma) && cholesky.InverseTo(gamma) == nil {
			for i := range variances {
				variances[i] = inflation * gamma.At(i, i) / float64(length)
			}
		}
	default:
		if inverse, ok := inverseInformation(f.model, f.theta, spec.Frequencies(length), 0); ok {
			for i := range variances {
				variances[i] = inflation * inverse[i*k+i] / float64(length/2)
			}
		}
	}
	return variances
}
