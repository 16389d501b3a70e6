package model

import (
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// Summary is a fit as plain data.
//
// Standard errors are asymptotic, and allow for the taper, which multiplies variances by a factor γ: 1 for
// none, 1.06 by default, 1.94 for a full one.
//
// AIC and BIC are on the scale of R's arima for every kind of model: minus twice the Gaussian log likelihood of
// the untapered values at the fit's coefficients, plus 2 or log T for each coefficient, the mean and the variance.
// The likelihood is exact for a stationary ARMA model. For any other it is that of the errors of prediction, and
// a first value that has none counts as an average one. Compare them only between fits to the same values with the
// same differences.
type Summary struct {
	Model  string
	Method string

	// Coefficients are named ar1.., ma1.., sar1.., sma1.., theta1.. for a family, intercept, mean and drift.
	// Their standard errors assume the right model and independent innovations; but see [Fit.RobustSummary].
	Coefficients []spec.Estimate
	Mean         float64
	Variance     float64 // of the innovations
	AIC, BIC     float64 // comparable between fits to the same values, with the same differences

	LogLikelihood float64 `json:",omitempty"` // of a fit by exact likelihood, whose AIC and BIC are then R's

	// Textbook has the standard errors for independent innovations, where those of the Coefficients allow for more.
	Textbook []float64 `json:",omitempty"`

	Length int
	Taper  float64 // the proportion tapered

	// Of a threshold model.
	Threshold float64  `json:",omitempty"`
	Delay     int      `json:",omitempty"`
	Regimes   []Regime `json:",omitempty"` // the lower, then the upper

	Evidence []spec.Evidence `json:",omitempty"` // how an order or a threshold was chosen
	Notes    []string        `json:",omitempty"`
	Warnings []string        `json:",omitempty"`

	Advice advice.List `json:"-"` // as in [spec.Result]
}

// Regime is one part of a threshold model.
type Regime struct {
	Name     string
	Indices  []int   // of the values that it predicts
	Variance float64 // of its residuals
}

// Summary returns the coefficients with their standard errors, and how they were found.
func (f *Fit) Summary() Summary {
	s := Summary{
		Model: f.model.String(), Mean: f.mean, Variance: f.variance, Length: len(f.x),
		Evidence: slices.Clone(f.evidence), Notes: slices.Clone(f.notes), Warnings: f.Warnings(), Advice: f.Advice(),
	}
	if !f.leastSquares {
		s.Taper = f.taper.Proportion()
	}
	f.process.describe(f, &s)
	if !f.ownLikelihood {
		deviance := f.deviance()
		s.AIC, s.BIC = s.AIC+deviance, s.BIC+deviance
	}
	return s
}

// setCriteria starts them at their penalties, which count the mean and the variance too.
func (s *Summary) setCriteria(coefficients int) {
	k := float64(coefficients + 2)
	s.AIC, s.BIC = k*AIC.penalty(s.Length, 0), k*BIC.penalty(s.Length, 0)
}

// setCoefficients lists those of a linear fit. A variance of 0 stands for none.
func (s *Summary) setCoefficients(f *Fit, variances []float64) {
	for i, name := range f.Names() {
		s.Coefficients = append(s.Coefficients, spec.Estimate{Name: name, Value: f.theta[i], StdErr: math.Sqrt(variances[i])})
	}
	if f.Parameters() > 0 && slices.Contains(variances, 0) {
		s.Advice, s.Warnings = s.Advice.With(advice.Warn(advice.Unidentified, "The data do not pin down every coefficient, so some have no standard error.").
			Offer(advice.Try("Use a lower order, or drop any parameter that only scales the spectrum.")))
	}
}
