package band

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/smooth"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// slowest is how many ordinates of the squares stand for their spectrum at 0. Bursts can last for a
	// good part of a series, so more would make it too low.
	slowest = 2
	student = 2.0 // the square of the 97.5% point of t on their 4 degrees of freedom, over that of the normal

	// mostVariance is that of a level known to ±3.5 dB. Power that is still less even is no chance swing
	// about a steady level but a transient, whose spectrum is its mean over the series.
	mostVariance = 0.17
)

// power is how the squares of uncorrelated residuals are spread over time.
type power struct {
	residuals []float64 // with the mean square 1, and 0 in the gaps
	count     int       // of those that are present
	mean      float64   // the mean square that they had

	// variance is what the relative variance of the mean square has beyond that of normal, steady noise.
	variance float64

	correlations []float64 // that the spread of the power puts between ordinates 0, 1, 2, … apart
	inflations   map[int]float64
}

// newPower takes residuals with the mean 0, in which NaN marks a gap.
func newPower(e []float64) *power {
	p := &power{residuals: make([]float64, len(e)), inflations: map[int]float64{}}
	for t, v := range e {
		if !math.IsNaN(v) {
			p.residuals[t], p.count = v, p.count+1
		}
	}
	count := float64(p.count)
	p.mean = meanSquare(e)
	floats.Scale(1/math.Sqrt(p.mean), p.residuals)
	shares, excess := make([]float64, len(e)), make([]float64, len(e))
	var chance float64 // the mean of the correlations, which shuffled squares have too
	for t, v := range p.residuals {
		if shares[t] = v * v / count; !math.IsNaN(e[t]) {
			excess[t] = shares[t] - 1/count
		}
		chance += math.Pow(shares[t]-1/float64(len(e)), 2)
	}
	for _, z := range fft.Real(shares) {
		p.correlations = append(p.correlations, vec.Power(z)-chance)
	}
	slow := fft.Real(excess)[1:]
	slow = slow[:min(slowest, len(slow))]
	for _, z := range slow {
		p.variance += vec.Power(z) / float64(len(slow))
	}
	p.variance = min(max(0, student*p.variance-2/count), mostVariance)
	return p
}

// inflation is the factor on the variance of an average of ordinates with so many degrees of freedom.
func (p *power) inflation(freedom float64) float64 {
	index, df := rounded(freedom)
	gamma, ok := p.inflations[index]
	if !ok {
		width := halfWidth(df)
		for k := 1; k < len(p.correlations) && float64(k) < 2*width; k++ {
			gamma += 2 * p.correlations[k] * smooth.Overlap(k, width)
		}
		gamma = 1 + max(0, gamma)
		p.inflations[index] = gamma
	}
	return gamma
}
