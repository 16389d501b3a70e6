package spec

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/stationary"
)

// Distribution is a null distribution in closed form. The zero value is none,
// and its methods mean nothing.
type Distribution struct {
	Family string  // "normal", "chi-squared", "Fisher's g", or the limit law of a test of a unit root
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
	} else if law := d.law(); law != nil {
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
	if law := d.law(); law != nil {
		return d.Shift + d.Scale*law.Quantile(p)
	}
	return d.Shift + d.Scale*distuv.UnitNormal.Quantile(p)
}

// Density returns the probability density at x.
func (d Distribution) Density(x float64) float64 {
	if d.DF > 0 {
		return distuv.ChiSquared{K: d.DF}.Prob((x-d.Shift)/d.Scale) / d.Scale
	}
	if law := d.law(); law != nil {
		return law.Density((x-d.Shift)/d.Scale) / d.Scale
	}
	return distuv.UnitNormal.Prob((x-d.Shift)/d.Scale) / d.Scale
}

// law returns the family's law if it is neither normal nor χ².
func (d Distribution) law() stationary.Law {
	if d.Family != "Fisher's g" {
		return stationary.Named(d.Family)
	}
	// The share of the greatest of n = 1/Scale exponential values exceeds g with the chance Σ (−1)^(k−1)·C(n, k)·(1 − kg)^(n−1).
	n := math.Round(1 / d.Scale)
	return func(x float64) (p float64) {
		g, ways := d.Shift+d.Scale*x, 0.0
		for k, sign := 1.0, 1.0; k*g < 1; k, sign = k+1, -sign {
			ways += math.Log((n - k + 1) / k)
			term := math.Exp(ways + (n-1)*math.Log1p(-k*g))
			if n*g <= 1 || k == 1 && term > 10 {
				return 1 // to four decimals, and the sum would lose more
			}
			if p += sign * term; term < 1e-12*p || term == 0 {
				break
			}
		}
		return min(p, 1)
	}
}
