package nb

import (
	"fmt"

	"github.com/specnb/specnb/spec/model"
)

// Model is a class of models for [Series.Fit]. Signs follow R:
// Xₜ = Σ φⱼ·Xₜ₋ⱼ + εₜ + Σ θⱼ·εₜ₋ⱼ.
type Model interface {
	resolve() (model.Model, error)
}

// plainModel is a model with no settings.
type plainModel struct{ model model.Model }

func (m plainModel) resolve() (model.Model, error) { return m.model, nil }

// ARModel is an autoregression.
type ARModel struct{ order int }

// AR is the autoregression of order p, fitted by tapered Yule-Walker. AR(0) is white noise.
func AR(p int) ARModel { return ARModel{p} }

// LeastSquares fits it by least squares with an intercept instead, and no taper.
func (m ARModel) LeastSquares() Model { return plainModel{model.LeastSquaresAR(m.order)} }

func (m ARModel) resolve() (model.Model, error) { return model.AR(m.order), nil }

// MA is the moving average of order q, fitted by Whittle's likelihood. The fit is invertible.
func MA(q int) Model { return plainModel{model.MA(q)} }

// ARMA is the ARMA(p, q) model, fitted by Whittle's likelihood. The fit is causal and invertible.
func ARMA(p, q int) Model { return plainModel{model.ARMA(p, q)} }

// GivenARMA is the ARMA model with these coefficients. Only its mean and variance are estimated.
func GivenARMA(ar, ma []float64) Model { return plainModel{model.GivenARMA(ar, ma)} }

// Family is a parametric family of spectra of your own; see [model.Family].
type Family = model.Family

// Custom is the model whose spectrum is a member of family, fitted by Whittle's likelihood.
func Custom(family Family) Model { return plainModel{model.Custom(family)} }

// TARModel is a threshold autoregression.
type TARModel struct{ order, delay int }

// TAR is the threshold autoregression with two regimes of that order, fitted by
// least squares. The value delay steps back decides which regime holds. The
// threshold is estimated unless [TARModel.Threshold] gives it.
func TAR(order, delay int) TARModel { return TARModel{order, delay} }

// Threshold sets the value up to which the lower regime holds.
func (m TARModel) Threshold(at float64) Model { return plainModel{model.TARAt(m.order, m.delay, at)} }

func (m TARModel) resolve() (model.Model, error) { return model.TAR(m.order, m.delay), nil }

// AutoModel is a model whose order the data choose. Its simulated tests allow for that choice, and the others warn that they do not.
type AutoModel struct {
	arma      bool
	criterion model.Criterion
	maxOrder  *int
}

// AutoAR is the autoregression whose order, up to 10·log₁₀ T, has the best AIC.
func AutoAR() AutoModel { return AutoModel{} }

// AutoARMA is the ARMA model whose two orders, each up to 3, have the best AIC.
// It discards models that gain little from roots that nearly cancel or lie near the unit circle.
func AutoARMA() AutoModel { return AutoModel{arma: true} }

// BIC chooses by BIC instead, which favours lower orders.
func (m AutoModel) BIC() AutoModel {
	m.criterion = model.BIC
	return m
}

// MaxOrder sets the highest order to try.
func (m AutoModel) MaxOrder(order int) AutoModel {
	m.maxOrder = &order
	return m
}

func (m AutoModel) resolve() (model.Model, error) {
	most := -1
	if m.maxOrder != nil {
		if most = *m.maxOrder; most < 0 {
			return model.Model{}, mistake(fmt.Sprintf("the highest order %d is negative", most), "use 0 or more")
		}
	}
	if m.arma {
		return model.AutoARMA(m.criterion, most), nil
	}
	return model.AutoAR(m.criterion, most), nil
}
