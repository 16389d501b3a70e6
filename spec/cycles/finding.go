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

// finding is a search with its replicates, from which the cycles follow.
type finding struct {
	input
	search     *search
	replicates []float64
	critical   float64
	handicap   float64 // taken off the score of every peak

	colour  []float64 // the spectrum of the working model, at each frequency
	density []float64 // that of the residuals
	rhythms []rhythm
	faster  float64 // a frequency beyond the search of which a cycle is only the alias, or 0
}

// calibrate makes one score of each replicate's best line and best peak. Bursts and
// outliers make peaks far more than lines, and must not raise the bar for both.
func (f *finding) calibrate(lines, peaks []float64) {
	high := func(scores []float64) float64 { return resample.Quantile(slices.Sorted(slices.Values(scores)), 0.9) }
	f.handicap = max(0, high(peaks)-high(lines)+0.5)
	for b := range lines {
		lines[b] = max(lines[b], peaks[b]-f.handicap)
	}
	f.replicates, f.critical = lines, resample.Critical(lines)
}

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

// searched keeps the lines that are significant, and looks for peaks in what they leave.
func (f *finding) searched() (statistic float64, cycles []Cycle) {
	s := f.search
	for s.prune(func(family *family) bool { return family.score(f.sampling) > f.critical }) {
	}
	statistic = min(s.runnerUp, f.critical)
	f.recolour()
	var doubted []peak
	s.prune(func(family *family) bool {
		first, score := family.members[0], family.score(f.sampling)
		if statistic = max(statistic, score); first.harmonic != 1 || !s.rings(first.line, f.density) {
			return true
		}
		doubted = append(doubted, peak{int(first.lambda / f.step / fine), 2, score, first.lambda})
		return false
	})
	for s.prune(func(family *family) bool { return family.score(f.sampling) > f.critical }) {
	}
	scores := make([]float64, len(s.families))
	for i, family := range s.families {
		scores[i] = family.score(f.sampling)
	}
	s.complete()
	s.lock(s.families...)
	f.recolour()
	for i, family := range s.families {
		cycles = append(cycles, f.strict(family, scores[i]))
	}
	peaks := newScanner(f.sampling)
	peaks.set(f.density)
	peaks.handicap = f.handicap
	for _, p := range peaks.peaks(min(statistic, f.critical), doubted) {
		if statistic = max(statistic, p.score); p.score > f.critical {
			cycles = f.withRhythm(cycles, f.fitRhythm(f.density, p))
		}
	}
	return statistic, cycles
}

// tested judges the period that was named.
func (f *finding) tested(named *family) (statistic float64, cycles []Cycle) {
	statistic = named.members[0].evidence
	f.search.families = []*family{named}
	f.search.complete()
	f.search.lock(named)
	f.recolour()
	c := f.strict(named, statistic)
	c.Period = spec.Estimate{Name: "period", Value: c.Period.Value}
	return statistic, []Cycle{c}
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
	c.Peak = f.interval * crestOf(c.Waves, family.lambda)
	if f.gain != nil {
		c.Shaped = f.unshaped(best.line)+score-best.evidence <= f.critical
	}
	if f.named == 0 {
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
		Shaped: f.gain != nil && f.unshapedPeak(r.peak) <= f.critical,
	})
}
