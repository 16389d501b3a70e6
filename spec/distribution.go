package spec

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/stationary"
)

// Distribution is a null distribution in closed form. The zero value is none,
// and its methods mean nothing.
type Distribution struct {
	Family string  // "normal", "chi-squared", or the limit law of a test of a unit root
	DF     float64 `json:",omitempty"`
	Scale  float64 // the statistic is Shift plus Scale times a draw from the family
	Shift  float64 `json:",omitempty"`
}

// Normal is the standard normal distribution.
func Normal() Distribution { return Distribution{Family: "normal", Scale: 1} }

// ChiSquared is the distribution of scale times a χ² variable on df degrees of freedom.
// Both must be positive.
func ChiSquared(df, scale float64) Distribution {
	return Distribution{Family: "chi-squared", DF: df, Scale: scale}
}

// Result starts the result of a test whose statistic has this null distribution.
func (d Distribution) Result(statistic float64) Result {
	// The normal's Survival is 0 from about 8 on; its CDF keeps the far tail.
	p := distuv.UnitNormal.CDF((d.Shift - statistic) / d.Scale)
	if d.DF > 0 {
		p = distuv.ChiSquared{K: d.DF}.Survival((statistic - d.Shift) / d.Scale)
	} else if law := stationary.Named(d.Family); law != nil {
		p = law((statistic - d.Shift) / d.Scale)
	}
	return Result{
		Statistic: statistic,
		PValue:    max(p, math.SmallestNonzeroFloat64),
		Critical:  d.Quantile(1 - Level),
		Reference: d,
	}
}

// Quantile returns the value below which the share p of the distribution lies.
func (d Distribution) Quantile(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	if d.DF > 0 {
		return d.Shift + d.Scale*distuv.ChiSquared{K: d.DF}.Quantile(p)
	}
	if law := stationary.Named(d.Family); law != nil {
		return d.Shift + d.Scale*law.Quantile(p)
	}
	return d.Shift + d.Scale*distuv.UnitNormal.Quantile(p)
}

// Density returns the probability density at x.
func (d Distribution) Density(x float64) float64 {
	if d.DF > 0 {
		return distuv.ChiSquared{K: d.DF}.Prob((x-d.Shift)/d.Scale) / d.Scale
	}
	if law := stationary.Named(d.Family); law != nil {
		return law.Density((x-d.Shift)/d.Scale) / d.Scale
	}
	return distuv.UnitNormal.Prob((x-d.Shift)/d.Scale) / d.Scale
}
