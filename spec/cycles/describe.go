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
	e.Value, e.StdErr = f.period(lambda), f.period(lambda)*stdErr/lambda
	e.Lower, e.Upper = f.period(min(e.Upper, octave*lambda)), f.period(max(e.Lower, lambda/octave, f.ordinate()))
	return e
}

// strict describes a family of lines.
func (f *finding) strict(family *family, score float64) Cycle {
	c := Cycle{Strict: true, PValue: resample.PValue(score, f.replicates)}
	slices.SortStableFunc(family.members, func(a, b member) int { return cmp.Compare(uint(a.harmonic-1), uint(b.harmonic-1)) })
	best := slices.MaxFunc(family.members, func(a, b member) int { return cmp.Compare(a.evidence, b.evidence) })
	first := family.members[0]
	readings, multiple := f.readings(family, best.line), float64(max(best.harmonic, 1))
	stdErr := math.Sqrt(f.unrest.atEnds(f.sampling) / family.precision)
	c.Period = f.periodOf(family.lambda, widened(multiple*stdErr, readings)/multiple, f.freedom(best.line))
	if first != best {
		readings = f.readings(family, first.line)
	}
	c.Amplitude = f.amplitudeOf(first.line, readings)
	wave := make([]float64, len(f.t))
	for _, m := range family.members {
		c.Waves = append(c.Waves, f.waveOf(m, f.longest))
		c.Waves[len(c.Waves)-1].Amplitude = f.scale * m.amplitude()
		f.circle(f.search.cos, f.search.sin, m.lambda)
		f.search.add(wave, m.waves, m.steadied())
	}
	for i := 0; i < len(f.parts) && len(f.parts) > 1; i++ {
		own := Recording{Start: f.origins[i]}
		for _, m := range family.members {
			own.Waves = append(own.Waves, f.waveOf(m, i))
		}
		c.Recordings = append(c.Recordings, own)
	}
	for _, v := range wave {
		c.Share += v * v / float64(len(wave))
	}
	c.Share, c.Swing = min(c.Share, 1), f.scale*(slices.Max(wave)-slices.Min(wave))
	since := 0.0
	if len(f.parts) > 1 {
		since = f.origins[f.longest]
	}
	c.PeakTime = f.interval * crestOf(c.Waves, family.lambda, since)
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

// freedom is that of a line's background, which noise of an unsteady size makes less.
func (f *finding) freedom(l *line) float64 {
	return max(l.freedom()/f.unrest.bunching(f.sampling, float64(l.neighbours)*f.ordinate()/2), 2)
}

// rhythmPeriod is where a rhythm is highest. A wide peak leans, and how far depends on what its
// shape is taken to be: a damped oscillator's own frequency lies about halfWidth²/2·centre off its top.
func (f *finding) rhythmPeriod(r rhythm, peaks []peak) spec.Estimate {
	bunching := max(f.unrest.bunching(f.sampling, r.halfWidth), f.unrest.bunchingAt(f.sampling, r.centre, r.halfWidth))
	stdErr := math.Hypot(r.stdErr*math.Sqrt(bunching), r.halfWidth*r.halfWidth/(2*r.centre))
	freedom := max(2*float64(r.width)/bunching, 4)
	// The readings have the doubt of the resonance's size in them, which is what Student's distribution stands for.
	excess := interval("", 0, 1, freedom).Upper / distuv.UnitNormal.Quantile((1+confidence)/2)
	return f.periodOf(r.centre, widened(stdErr*excess, f.rhythmReadings(r, bunching, peaks))/excess, freedom)
}

// amplitudeOf is that of a line, with its interval. Each further recording brings the noise of two more coefficients.
func (f *finding) amplitudeOf(l *line, readings []reading) spec.Estimate {
	size, variance := l.amplitude(), l.noise()/l.norm
	if further := float64(len(l.waves) - 1); further > 0 {
		variance *= 1 + further*variance/(size*size)
	}
	// A resonance that the line did not stand out from would make it no strict cycle, whatever its skirts allow.
	stdErr := min(widened(math.Sqrt(variance), ofSinusoid(readings)), math.Sqrt(max(variance, size*size/(2*faintest))))
	e := interval("amplitude", f.scale*size, f.scale*stdErr, f.freedom(l))
	e.Lower = max(e.Lower, 0)
	return e
}

// waveOf is a line as it is in one recording.
func (f *finding) waveOf(m member, recording int) Wave {
	w := m.waves[recording]
	phase := math.Remainder(math.Atan2(w.b, w.a)+m.lambda*f.origins[recording], 2*math.Pi)
	return Wave{m.harmonic, m.lambda, f.scale * math.Hypot(w.a, w.b), phase}
}

// crestOf returns the time, within a period from the one given, at which the harmonics add up to most.
func crestOf(waves []Wave, lambda, since float64) (crest float64) {
	shape := Cycle{Waves: slices.DeleteFunc(slices.Clone(waves), func(w Wave) bool { return w.Harmonic == 0 })}
	period, most := 2*math.Pi/lambda, math.Inf(-1)
	from, step := since, period/float64(8*shape.Waves[len(shape.Waves)-1].Harmonic)
	for reach := period; step > 1e-5*period; from, reach, step = crest-step, 2*step, step/8 {
		for t := from; t <= from+reach; t += step {
			if v := shape.At(t); v > most {
				crest, most = t, v
			}
		}
	}
	return since + math.Mod(crest-since+period, period)
}

// fitOf returns the resonance that a rhythm was listed from. The width of an interval has no say in what is listed.
func (f *finding) fitOf(c Cycle) rhythm {
	return f.rhythms[slices.IndexFunc(f.rhythms, func(r rhythm) bool { return f.period(r.centre) == c.Period.Value })]
}

// withRhythm adds a peak to the cycles, unless one of them accounts for it.
func (f *finding) withRhythm(cycles []Cycle, r rhythm, peaks []peak) []Cycle {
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
		case !c.Strict && k >= 2 && follows(int(k), slices.Max(append(c.Harmonics, 1))) &&
			off < min(reach+2*k*f.fitOf(*c).stdErr, lambda/4):
			c.Harmonics, c.Share = append(c.Harmonics, int(k)), min(c.Share+share, 1)
			return cycles
		}
	}
	return append(cycles, Cycle{
		Period: f.rhythmPeriod(r, peaks), PValue: resample.PValue(r.score, f.replicates),
		Amplitude: spec.Estimate{Name: "amplitude", Value: f.scale * math.Sqrt(2*min(share, 1))}, Share: min(share, 1),
		Shortest: f.period(r.centre + r.halfWidth), Longest: f.period(max(r.centre-r.halfWidth, f.ordinate())),
		Induced: f.gain != nil && f.unshapedPeak(r.peak) <= f.critical,
	})
}
