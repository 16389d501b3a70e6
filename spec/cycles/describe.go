package cycles

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

const confidence = 0.95

func interval(name string, value, stdErr, df float64) spec.Estimate {
	reach := stdErr * distuv.StudentsT{Sigma: 1, Nu: df}.Quantile((1+confidence)/2)
	return spec.Estimate{Name: name, Value: value, StdErr: stdErr, Lower: value - reach, Upper: value + reach, Confidence: confidence}
}

// periodOf is the period of a frequency with that standard error.
func (f *finding) periodOf(lambda, stdErr, df float64) spec.Estimate {
	e := interval("period", lambda, stdErr, df)
	e.Value, e.StdErr, e.Lower, e.Upper = f.period(lambda), f.period(lambda)*stdErr/lambda, f.period(e.Upper), f.period(max(e.Lower, f.ordinate()))
	return e
}

// strict describes a family of lines.
func (f *finding) strict(family *family, score float64) Cycle {
	c := Cycle{Strict: true, PValue: resample.PValue(score, f.replicates)}
	slices.SortStableFunc(family.members, func(a, b member) int { return cmp.Compare(uint(a.harmonic-1), uint(b.harmonic-1)) })
	best := slices.MaxFunc(family.members, func(a, b member) int { return cmp.Compare(a.evidence, b.evidence) })
	first := family.members[0]
	c.Period = f.periodOf(family.lambda, 1/math.Sqrt(family.precision), 2*float64(best.neighbours))
	c.Amplitude = interval("amplitude", f.scale*first.amplitude(), f.scale*math.Sqrt(first.background/first.norm), 2*float64(first.neighbours))
	c.Amplitude.Lower = max(c.Amplitude.Lower, 0)
	wave := make([]float64, len(f.t))
	for _, m := range family.members {
		phase := math.Remainder(math.Atan2(m.b, m.a)+m.lambda*f.origin, 2*math.Pi)
		c.Waves = append(c.Waves, Wave{m.harmonic, m.lambda, f.scale * m.amplitude(), phase})
		f.circle(f.search.cos, f.search.sin, m.lambda)
		f.search.add(wave, m.line, 1)
	}
	for _, v := range wave {
		c.Share += v * v / float64(len(wave))
	}
	c.Share, c.Swing = min(c.Share, 1), f.scale*(slices.Max(wave)-slices.Min(wave))
	c.PeakTime = f.interval * crestOf(c.Waves, family.lambda)
	if f.gain != nil {
		c.Induced = f.unshaped(best.line)+score-best.evidence <= f.critical
	}
	if f.named == nil {
		most := best.gain + best.doubt()
		for _, other := range f.search.rivals(best.line, f.open) {
			if len(family.members) == 1 && other.gain > best.gain-best.doubt() { // harmonics settle it
				c.Aliases = append(c.Aliases, f.period(other.lambda))
			}
			if f.open && f.nearest(other.lambda) >= f.count && other.gain > most {
				f.faster, most = other.lambda, other.gain
			}
		}
	}
	return c
}

// crestOf returns the time in the first period at which the harmonics add up to most.
func crestOf(waves []Wave, lambda float64) (crest float64) {
	shape := Cycle{Waves: slices.DeleteFunc(slices.Clone(waves), func(w Wave) bool { return w.Harmonic == 0 })}
	period, most := 2*math.Pi/lambda, math.Inf(-1)
	from, step := 0.0, period/float64(8*shape.Waves[len(shape.Waves)-1].Harmonic)
	for reach := period; step > 1e-5*period; from, reach, step = crest-step, 2*step, step/8 {
		for t := from; t <= from+reach; t += step {
			if v := shape.At(t); v > most {
				crest, most = t, v
			}
		}
	}
	return math.Mod(crest+period, period)
}

// withRhythm adds a peak to the cycles, unless one of them accounts for it.
func (f *finding) withRhythm(cycles []Cycle, r rhythm) []Cycle {
	share := 0.0
	for k := f.nearest(r.centre / 2); k < f.nearest(2*r.centre); k++ {
		share += 2 * f.step * r.at(float64(k)*f.step)
	}
	f.rhythms = append(f.rhythms, r)
	reach := 2*r.stdErr + f.ordinate()*max(1.5, float64(r.width)/2)
	for i := range cycles {
		c := &cycles[i]
		lambda := f.period(c.Period.Value)
		k := math.Round(r.centre / lambda)
		off := math.Abs(r.centre - k*lambda)
		switch {
		case share > c.Share || k == 0:
		case c.Strict && off < reach && reach < lambda && follows(int(k), slices.MaxFunc(c.Waves, func(a, b Wave) int { return a.Harmonic - b.Harmonic }).Harmonic):
			c.Varies = true
			return cycles
		case !c.Strict && k >= 2 && follows(int(k), slices.Max(append(c.Harmonics, 1))) && off < min(reach+2*k*lambda*c.Period.StdErr/c.Period.Value, lambda/4):
			c.Harmonics, c.Share = append(c.Harmonics, int(k)), min(c.Share+share, 1)
			return cycles
		}
	}
	return append(cycles, Cycle{
		Period: f.periodOf(r.centre, r.stdErr, 2*float64(r.width)), PValue: resample.PValue(r.score, f.replicates),
		Amplitude: spec.Estimate{Name: "amplitude", Value: f.scale * math.Sqrt(2*min(share, 1))}, Share: min(share, 1),
		Shortest: f.period(r.centre + r.halfWidth), Longest: f.period(max(r.centre-r.halfWidth, f.ordinate())),
		Induced: f.gain != nil && f.unshapedPeak(r.peak) <= f.critical,
	})
}
