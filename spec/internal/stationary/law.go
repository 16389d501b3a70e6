package stationary

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/vec"
)

// Law is a limit distribution, given by the chance of exceeding x.
type Law func(x float64) float64

// The names of the laws. Those of Dickey and Fuller are of minus the t-ratio.
const (
	DickeyFullerLevel = "Dickey-Fuller"
	DickeyFullerTrend = "Dickey-Fuller with a trend"
	KPSSLevel         = "KPSS"
	KPSSTrend         = "KPSS with a trend"
)

// Named returns the law of that name, or nil.
func Named(name string) Law {
	switch name {
	case DickeyFullerLevel:
		return surface{-1.61, 2.74, [4]float64{2.1659, 1.4412, 0.038269}, [4]float64{1.7339, 0.93202, -0.12745, -0.010368}}.survival
	case DickeyFullerTrend:
		return surface{-2.89, 0.7, [4]float64{3.2512, 1.6047, 0.049588}, [4]float64{2.5261, 0.61654, -0.37956, -0.060285}}.survival
	case KPSSLevel:
		return bridge{func(s float64) float64 { return math.Sin(s) / s }, func(k float64) float64 { return 2 * k * math.Pi }, math.Pi}.survival
	case KPSSTrend:
		determinant := func(s float64) float64 { return 12 * (2 - s*math.Sin(s) - 2*math.Cos(s)) / (s * s * s * s) }
		return bridge{determinant, func(k float64) float64 {
			u := (k + 0.5) * math.Pi
			for range 12 { // to the root of tan u = u
				u = k*math.Pi + math.Atan(u)
			}
			return 2 * u
		}, 0}.survival
	}
	return nil
}

// Quantile returns the value below which the share p of the law lies.
func (l Law) Quantile(p float64) float64 {
	_, quantile := vec.Bisect(-4, 16, 40, func(x float64) bool { return l(x) > 1-p })
	return quantile
}

// Density returns the mean density over a short step about x.
func (l Law) Density(x float64) float64 {
	step := 0.02 * max(math.Abs(x), 0.01)
	return (l(x-step) - l(x+step)) / (2 * step)
}

// surface is MacKinnon's (1994) approximation to the law of the Dickey-Fuller t:
// its normal score is one polynomial up to the joint and another beyond. The
// coefficients are as statsmodels lists them.
type surface struct {
	joint, most  float64
	lower, upper [4]float64
}

func (s surface) survival(x float64) float64 {
	t, c := min(-x, s.most), s.upper
	if t <= s.joint {
		t, c = max(t, -s.lower[1]/(2*s.lower[2])), s.lower // the parabola turns there
	}
	return distuv.UnitNormal.CDF(c[0] + t*(c[1]+t*(c[2]+t*c[3])))
}

// bridge is the law of the integral of a squared Brownian bridge, which is a
// weighted sum of χ² variables. Its Fredholm determinant at s² is negative
// from s = 2kπ − lead to end(k), for k = 1, 2, and so on.
type bridge struct {
	determinant func(s float64) float64
	end         func(k float64) float64
	lead        float64
}

// survival is Smirnov's alternating sum of integrals over those stretches.
// Chebyshev's nodes take up the poles at their ends.
func (b bridge) survival(x float64) float64 {
	const nodes = 48
	if x < 0.002 {
		return 1
	}
	var sum float64
	for k, sign := 1.0, 1.0; ; k, sign = k+1, -sign {
		from, to := 2*k*math.Pi-b.lead, b.end(k)
		var term float64
		for j := range nodes {
			sin, cos := math.Sincos(math.Pi * (float64(j) + 0.5) / nodes)
			s := (from+to)/2 + cos*(to-from)/2
			term += sin * (to - from) * math.Exp(-s*s*x/2) / (s * math.Sqrt(-b.determinant(s)) * nodes)
		}
		if sum += sign * term; !(term > 1e-12*sum) {
			return min(sum, 1)
		}
	}
}
