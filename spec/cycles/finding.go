package cycles

import (
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// finding is a search with its replicates, from which the cycles follow.
type finding struct {
	input
	search     *search
	chosen     []*family // those of the periods that were named
	sample     resample.Sample
	replicates []float64
	critical   float64
	handicap   float64 // taken off the score of every peak

	colour  []float64 // the spectrum of the working model, at each frequency
	density []float64 // that of the residuals
	unrest  unrest    // of the residuals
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

// searched keeps the lines that are significant, and looks for peaks in what they leave.
func (f *finding) searched() (statistic float64, cycles []Cycle) {
	s := f.search
	f.dropInsignificant()
	statistic = min(s.runnerUp, f.critical)
	for _, family := range s.families {
		statistic = max(statistic, family.score(f.sampling))
	}
	doubted := f.demote()
	scores := make([]float64, len(s.families))
	for i, family := range s.families {
		scores[i] = family.score(f.sampling)
	}
	s.complete()
	s.lock()
	f.unrest = unrestOf(s.u)
	f.recolour()
	for i, family := range s.families {
		cycles = append(cycles, f.strict(family, scores[i]))
	}
	peaks := f.peaks(min(statistic, f.critical), doubted)
	significant := slices.DeleteFunc(slices.Clone(peaks), func(p peak) bool { return p.score <= f.critical })
	for _, p := range peaks {
		if p.score > f.critical {
			// The skirts of a line beyond the bounds can reach within them, and the dither has its own chance peaks.
			r := f.fitRhythm(f.density, p)
			if k := f.nearest(r.centre); k < f.first-1 || k > f.last+1 || r.height*r.halfWidth < 100*f.least*f.least {
				continue
			}
			cycles = f.withRhythm(cycles, r, significant)
		}
		statistic = max(statistic, p.score)
	}
	return statistic, cycles
}

func (f *finding) dropInsignificant() {
	for f.search.prune(func(family *family) bool {
		return family.score(f.sampling) > f.critical && family.strongest() > 10*f.least
	}) {
	}
}

func (f *finding) peaks(floor float64, known []peak) []peak {
	scan := newScanner(f.sampling, f.trusted)
	scan.handicap = f.handicap
	scan.set(f.density)
	return scan.peaks(floor, known)
}

// demote puts back the lines that may only be the top of a rhythm, and returns them as peaks:
// those in noise that rings, and those that leave a narrow peak and do not tower over it.
func (f *finding) demote() (doubted []peak) {
	s := f.search
	if len(s.families) == 0 {
		return nil
	}
	f.recolour()
	left := f.peaks(f.critical, nil)
	s.prune(func(family *family) bool {
		first := family.members[0]
		j := int(first.lambda / f.step / fine)
		covered := slices.ContainsFunc(left, func(p peak) bool { return p.width <= 4*nearest && j >= p.from-2 && j <= p.from+p.width+1 })
		if first.harmonic != 1 || s.onCalendar(first.line) || !(covered && first.power < resolved*first.background || s.rings(first.line, f.density)) {
			return true
		}
		doubted = append(doubted, peak{j, 2, family.score(f.sampling), first.lambda})
		return false
	})
	f.dropInsignificant()
	return doubted
}

// tested judges the periods that were named.
func (f *finding) tested(named []*family) (statistic float64, cycles []Cycle) {
	scores := make([]float64, len(named))
	for i, family := range named {
		scores[i] = family.members[0].evidence
	}
	f.search.families = named
	f.search.complete()
	f.search.lock()
	f.unrest = unrestOf(f.search.u)
	f.recolour()
	for i, family := range named {
		c := f.strict(family, scores[i])
		c.Period = spec.Estimate{Name: "period", Value: c.Period.Value}
		cycles = append(cycles, c)
	}
	return slices.Max(scores), cycles
}
