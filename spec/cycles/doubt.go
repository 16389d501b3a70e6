package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// A line has three readings: a sinusoid on a smooth background, a sinusoid on a resonance, and the highest ordinate of
// a resonance alone. The curvature of the fit gives the interval for the first. On a resonance the fit absorbs noise
// that the neighbours understate, and the top of one may lie well off its highest ordinate. Likewise a rhythm may be
// only a spur of a wider one. So Whittle's likelihood weighs a grid of resonances, and an interval spans them.
const (
	// Lines and resonances are as likely as each other, and their heights over
	// the background are even in the logarithm: so many steps, each of that factor.
	heightSteps, heightFactor = 8, 3

	// pedestal is the odds that a sinusoid stands on a resonance. That is seldom by chance: a cycle whose size varies
	// makes its own, and a machine is driven where it resonates. So a narrow one is as likely as a wide one.
	pedestal = 0.25
)

// reading is one account of a line or a rhythm.
type reading struct {
	weight float64
	noise  float64 // the factor on the variance of the fit

	// If there is no sinusoid, the top of the resonance lies off radians from the estimate, give or take spread.
	off, spread float64
}

// harmonicEvidence is what the other harmonics of a line have beyond what it took to list them. A resonance has none.
func (f *family) harmonicEvidence(l *line) (evidence float64) {
	for _, m := range f.members {
		if m.harmonic > 0 && m.line != l {
			evidence += max(m.evidence-faintest, 0)
		}
	}
	return evidence
}

// readings weighs those of a line of a family. It has no other if the calendar or sharp harmonics show that it is
// strict: its skirts are then its own changes of size and timing, of which the estimates are the means.
func (f *finding) readings(family *family, l *line) (all []reading) {
	harmonics := family.harmonicEvidence(l)
	if harmonics > sharp || f.search.onCalendar(family.members[0].line) {
		return nil
	}
	v := f.vicinity(l.lambda, 1, l)
	if v.count < nearest {
		return nil
	}
	own := float64(f.trusted)
	each := own / f.unrest.bunching(f.sampling, nearest*f.ordinate())
	logRange, logBeta := math.Log(heightSteps*math.Log(heightFactor)), mathext.Lbeta(own, each*v.count)
	for r := range v.resonances {
		logs, level := v.likelihood(r)
		if logs = each*logs + math.Log(r.prior); r.height == 0 {
			all = append(all, reading{weight: logs - logRange, noise: 1})
			continue
		}
		top := level * (1 + r.at(0))
		noise := max(top/l.noise(), 1)
		all = append(all, reading{weight: logs + math.Log(pedestal) - logRange, noise: noise})
		if r.halfWidth < v.ordinate/2 { // on its own, so narrow a resonance is a line
			continue
		}
		// The line's share of all that power has a beta distribution, and crests grow as the root of their height.
		ratio := own * l.power / (each * v.count * top)
		asCrest := own*math.Log(ratio) - (own+each*v.count)*math.Log1p(ratio) - logBeta + math.Log1p(l.power/top)/2
		all = append(all, reading{logs + asCrest - harmonics + v.logRoom(r), noise, r.centre, r.spread()})
	}
	return normalised(all)
}

// rhythmReadings weighs those of a rhythm, whose ordinates are fewer than they seem by that
// factor. The spectrum that lies nearer to another of the peaks is that one's.
func (f *finding) rhythmReadings(own rhythm, bunching float64, peaks []peak) (all []reading) {
	const detail = 4 // the bins in its half-width
	v := f.vicinity(own.centre, max(int(own.halfWidth/f.ordinate()/detail), 1), nil)
	for _, p := range peaks {
		if p != own.peak {
			v.endAt(((float64(p.from)+float64(p.width-1)/2)*fine*f.step - own.centre) / 2)
		}
	}
	for r := range v.resonances {
		if r.height > 0 && v.count >= nearest {
			logs, _ := v.likelihood(r)
			all = append(all, reading{f.independence()/bunching*logs + v.logRoom(r), 0, r.centre, r.spread()})
		}
	}
	return normalised(all)
}

// normalised turns log weights into shares, and drops those that could not move an interval.
func normalised(all []reading) []reading {
	if all == nil {
		return nil
	}
	logs := make([]float64, len(all))
	for i, r := range all {
		logs[i] = r.weight
	}
	total := floats.LogSumExp(logs)
	for i := range all {
		all[i].weight = math.Exp(logs[i] - total)
	}
	return slices.DeleteFunc(all, func(r reading) bool { return r.weight < 1e-9 })
}

// ofSinusoid returns the readings that have one, as shares of them alone.
func ofSinusoid(readings []reading) (kept []reading) {
	for _, r := range readings {
		if r.spread == 0 {
			r.weight = math.Log(r.weight)
			kept = append(kept, r)
		}
	}
	return normalised(kept)
}

// widened returns the standard error whose interval holds the truth as often, over
// all the readings, as the one given would on a smooth background. It is never less than that one.
func widened(stdErr float64, readings []reading) float64 {
	z := distuv.UnitNormal.Quantile((1 + confidence) / 2)
	missed := func(reach float64) (chance float64) {
		for _, r := range readings {
			spread := math.Hypot(stdErr*math.Sqrt(r.noise), r.spread) * math.Sqrt2
			chance += r.weight * (math.Erfc((reach-r.off)/spread) + math.Erfc((reach+r.off)/spread)) / 2
		}
		return chance
	}
	low, high := stdErr, 2*stdErr
	for high > 0 && missed(z*high) > 1-confidence {
		low, high = high, 2*high
	}
	for range 30 {
		if middle := (low + high) / 2; missed(z*middle) > 1-confidence {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
