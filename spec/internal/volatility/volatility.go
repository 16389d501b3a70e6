// Package volatility follows the size of uncorrelated errors through time, by the GARCH(1, 1) of Bollerslev (1986).
package volatility

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
)

const (
	fewest = 32   // errors, below which their size counts as steady
	most   = 4000 // the latest errors that are searched, which is twenty times the longest finite memory

	// least is the share of the usual variance that is always expected, lest a run of zeros leave none.
	least = 1e-8
)

// The grid that is searched. A persistence of 1 is a size that never comes back, as that of a transient.
var (
	persistences = [...]float64{0.3, 0.6, 0.8, 0.9, 0.95, 0.98, 0.995, 1}
	reactions    = [...]float64{0.03, 0.06, 0.1, 0.16, 0.25, 0.4, 0.6}
)

// Model is vₜ₊₁ = 1 + Persistence·(vₜ − 1) + Reaction·(eₜ² − vₜ), for errors whose mean square is 1.
type Model struct {
	Persistence, Reaction float64

	// Evidence is twice the log likelihood that it gains on a steady size. It is scaled for heavy tails, so that for
	// independent errors it is no larger than χ² on 2 degrees of freedom.
	Evidence float64
}

// Fit returns the model with the greatest Gaussian likelihood.
func Fit(errors []float64) Model {
	best, size := Model{}, floats.Norm(errors, 2)/math.Sqrt(float64(len(errors)))
	if len(errors) < fewest || !(size > 0) {
		return best
	}
	squares := floats.ScaleTo(make([]float64, min(len(errors), most)), 1/size, errors[max(len(errors)-most, 0):])
	floats.Mul(squares, squares)
	n, scaled := float64(len(squares)), make([]float64, len(squares))
	steady, gained := n*math.Log(stat.Mean(squares, nil)), 0.0
	for _, persistence := range persistences {
		for _, reaction := range reactions {
			if reaction > persistence {
				continue
			}
			m := Model{Persistence: persistence, Reaction: reaction}
			logs := m.run(scaled, squares)
			level := stat.Mean(scaled, nil)
			if gain := steady - logs - n*math.Log(level); gain > gained {
				m.Evidence = gain / max(stat.Variance(scaled, nil)/(2*level*level), 1)
				best, gained = m, gain
			}
		}
	}
	return best
}

// run writes each square over its variance to scaled, and returns the sum of the log variances.
func (m Model) run(scaled, squares []float64) (logs float64) {
	const run = 16 // variances share a logarithm, and their product stays in range
	v := stat.Mean(squares[:fewest], nil)
	constant, kept, product := 1-m.Persistence, m.Persistence-m.Reaction, 1.0
	for t, square := range squares {
		if v < least {
			v = least
		}
		if scaled[t], product = square/v, product*v; t%run == 0 {
			logs, product = logs+math.Log(product), 1
		}
		v = constant + m.Reaction*square + kept*v
	}
	return logs + math.Log(product)
}

// Shape is the spectrum of the squared errors, up to a factor. They are ARMA(1, 1).
func (m Model) Shape(lambda float64) float64 {
	const slowest = 0.999 // a root that no record tells from 1, and that leaves the spectrum finite
	gain := func(root float64) float64 { return 1 + root*root - 2*root*math.Cos(lambda) }
	return gain(m.Persistence-m.Reaction) / gain(min(m.Persistence, slowest))
}

// Transient returns a warning if so small a share of the time holds the power of the errors that they have no steady
// variance. harm is a clause. Each eighth is sized by its mean deviation, which a lone outlier moves little.
func Transient(errors []float64, harm string) advice.List {
	const (
		parts = 8
		brief = 0.4 // the share of errors that die away evenly to a thirteenth of their size
	)
	n := len(errors)
	if n < fewest {
		return nil
	}
	power := make([]float64, parts)
	for i := range power {
		power[i] = math.Pow(floats.Norm(errors[i*n/parts:(i+1)*n/parts], 1)/floats.Norm(errors, 1), 2)
	}
	share := math.Pow(floats.Sum(power), 2) / (parts * floats.Dot(power, power))
	if !(share < brief) {
		return nil
	}
	return advice.List{advice.Warn(advice.Transient, "The power comes in a transient, in about %.0f%% of the length. "+
		"The series has no steady variance, so %s.", 100*share, harm)}
}
