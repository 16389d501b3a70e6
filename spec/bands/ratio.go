package bands

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
)

const decibel = 10 / math.Ln10 // in a natural logarithm

// briefest is the share of a series under which its power is taken for one event, and not for a sample of bursts
// that recur. An exponential decay is so from 22 dB over the series. Bursts would need a lasting kurtosis of 7.5.
const briefest = 0.4

// normal is how many standard errors a normal interval reaches to each side.
var normal = distuv.UnitNormal.Quantile(1 - spec.Level/2)

// pair is the two records, from which a rejection is described. Its bands count their ordinates.
type pair struct {
	records [2]record
	all     band    // the frequencies that both series can show
	step    float64 // between the frequencies of a segment, in ordinates
	paired  bool
	lasting float64 // the factor by which bursts that outlast a block raise the variance of a mean
	common  doubt   // what bursts do to all frequencies alike

	matched bool    // whether only shapes are compared; common is then the error of the offset
	offset  float64 // is taken off every log ratio
}

func (c comparison) resolve() pair {
	c.paired = c.paired && fadeAlike(c.power) // or each has an envelope of its own
	size := fft.FastLength(max(len(c.z[0]), len(c.z[1])))
	p := pair{step: float64(size) / float64(2*c.length), paired: c.paired, lasting: 1}
	p.all = band{size/(2*min(len(c.z[0]), len(c.z[1]))+1) + 1, size/2 + 1}
	for i, noise := range c.noise {
		p.records[i] = newRecord(noise, c.lines[i], c.levels[i], size, len(c.places[i]))
	}
	power := c.steadied()
	for i, r := range p.records {
		if share := r.filled(c.noise[i]); share < briefest && !p.paired {
			p.records[i].event, power[i] = share, nil
		}
	}
	if c.swing.found() && (power[0] != nil || power[1] != nil) {
		// Few segments show little of how long bursts last, and too low a guess costs far more than one too high.
		p.lasting += measureSwing(power, 1).excess
	}
	p.common = p.unsteady(p.records[0].whole(), p.records[1].whole())
	return p
}

// frequency is that at which the band of an ordinate starts.
func (p pair) frequency(j int) float64 {
	switch {
	case j <= p.all.first:
		return 0
	case j >= p.all.end:
		return math.Pi
	}
	return 2 * math.Pi * (float64(j) - 0.5) / float64(p.records[0].size)
}

// doubt is a part of the error of a log ratio.
type doubt struct {
	variance float64
	reach    float64 // of its interval, to each side
}

// unsteady is what the blocks show in the log ratio of two powers beyond what
// normal noise gives. It comes of heavy tails, bursts and tones that drift.
func (p pair) unsteady(x, y power) (d doubt) {
	parts := []power{x, y}
	if p.paired {
		gaps := floats.SubTo(make([]float64, len(x.blocks)), x.blocks, y.blocks)
		parts = []power{{variance: x.variance + y.variance, blocks: gaps}}
	}
	for i, part := range parts {
		if p.records[i].event > 0 {
			continue
		}
		n := float64(len(part.blocks))
		excess := p.lasting * max(floats.Dot(part.blocks, part.blocks)*n/(n-1)-part.variance, 0)
		freedom := (n - 1) * 2 / (p.lasting + 1/p.lasting) // of the variance of n values of an AR(1)
		t := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(1 - spec.Level/2)
		d = doubt{d.variance + excess, math.Hypot(d.reach, t*math.Sqrt(excess))}
	}
	return d
}

// decibels is the ratio of the powers in a band. bias is how far the choice of the band may have moved its logarithm
// away from 0. The noise gives an F interval, to which what is unsteady adds in squares.
func (p pair) decibels(b band, bias float64) spec.Estimate {
	x, y := p.records[0].power(b), p.records[1].power(b)
	value := math.Log(x.sum/y.sum) - p.offset
	below, above := logF(x.variance, y.variance), logF(y.variance, x.variance)
	if value > 0 {
		below += bias
	} else {
		above += bias
	}
	d := p.unsteady(x, y)
	switch {
	case p.matched:
		d = doubt{d.variance + p.common.variance, math.Hypot(d.reach, p.common.reach)}
	case d.reach < p.common.reach && p.records[0].tonesIn(b) == nil && p.records[1].tonesIn(b) == nil:
		d = p.common // which all frequencies together show more surely
	}
	return spec.Estimate{
		Value: decibel * value, StdErr: decibel * math.Sqrt(x.variance+y.variance+d.variance),
		Lower: decibel * (value - math.Hypot(below, d.reach)), Upper: decibel * (value + math.Hypot(above, d.reach)),
		Confidence: 1 - spec.Level,
	}
}

// logF is the logarithm of the upper end of the F distribution on 2/u and 2/v degrees of freedom, by Cochran's
// approximation. That holds however many there are, and no band has fewer than the 2 of one ordinate.
func logF(u, v float64) float64 {
	u, v = min(u, 1), min(v, 1)
	return 2*normal/math.Sqrt(4/(u+v)-(normal*normal+3)/6) - (u-v)*(normal*normal+2)/6
}

// transients warns of each series whose envelope the intervals take as given.
func (p pair) transients(names [2]string) (warnings advice.List) {
	for i, r := range p.records {
		if r.event > 0 {
			warnings = append(warnings, advice.Warn(advice.Transient, "The power of %s comes in a transient, in "+
				"about %.0f%% of its length. The dB are those of this one event, averaged over the whole series. "+
				"Their intervals do not allow for another event being stronger or weaker.",
				names[i], math.Ceil(100*r.event)))
		}
	}
	return warnings
}
