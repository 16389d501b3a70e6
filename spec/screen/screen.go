package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

const (
	minLength   = 16
	shortSeries = 32
)

// Series is one that a result is about.
type Series struct {
	Values []float64

	// Residuals are what the hypothesis takes for white noise: a fit's, or the
	// values themselves. They are nil if it allows any spectrum.
	Residuals []float64

	// Source, if Values are its differences, is where outliers are looked for. NaN marks a missing value.
	Source *Series

	Name string             // given in warnings if there are several series
	Time func(i int) string // names a value's time; nil gives its index

	// Taken, if set, is what was taken off each value. An outlier is quoted with it put back.
	Taken []float64
}

// Claim is what a result says, and what it rests on. The zero value is an
// estimate that holds on rough data.
type Claim struct {
	Passed, Rejected bool // a test's verdict; both for several tests that differ

	// Cure is a sentence that names a call which holds on rough data: under
	// bursts of variance, heavy tails and sparse values. It is empty if this one does.
	Cure string

	Clusters bool // whether it holds under bursts all the same, but for a lasting change in the spread
	Variance bool // whether it is about the variance too, which even mildly heavy tails upset

	AnySpectrum bool // whether it holds with strong cycles and a wandering level, so that only outliers bear on it
}

// Warnings screens the series, and returns a warning for each cause that bears
// on the claim. A cause that another explains is left out.
func Warnings(claim Claim, series ...Series) []string {
	var cures []advice.Cure
	if claim.Cure != "" {
		cures = append(cures, advice.Cure{Words: claim.Cure})
	}
	return Find(claim, cures, series...).Sentences()
}

// Find is [Warnings] as values, for this module's own packages. The cures for rough data take the place of Claim.Cure.
func Find(claim Claim, cures []advice.Cure, series ...Series) advice.List {
	r := report{claim: claim, cures: cures, several: len(series) > 1}
	for _, s := range series {
		if spec.Check(s.Values, minLength) == nil {
			r.all = append(r.all, examine(s, claim, cures != nil))
		}
	}
	if r.all == nil {
		return nil
	}
	if claim.AnySpectrum {
		return r.outliers()
	}
	drift := r.drift()
	found := append(drift, r.cycles(drift == nil)...)
	if found == nil && cures != nil {
		found = r.roughness()
	}
	return append(r.outliers(), found...)
}

// Hiding returns the warnings of what can hide a change in x from a test of steadiness: a trend, a unit
// root or a strong season. It is for this module's own packages. NaN marks a missing value.
func Hiding(x []float64) advice.List {
	const manySeasons = 200 // from which each cell of that test holds two, and so averages them away
	known := bridge(x)      // closing the gaps up would put a season out of step
	if spec.Check(known, minLength) != nil {
		return nil
	}
	claim := Claim{Passed: true}
	s := examine(Series{Values: known}, claim, false)
	r := report{all: []signs{s}, claim: claim, steadiness: true}
	if len(known) >= manySeasons*s.season {
		return r.drift()
	}
	return append(r.drift(), r.season(s))
}

// signs are what the screens find in one series. All but the outliers are found without them.
type signs struct {
	Series
	clean    []float64
	outliers []int
	source   *signs  // of the Source, if there is one
	share    float64 // the outliers', of the pilot's squared errors

	drift
	season int
	peak   peak // of the residuals, or else of the series

	errors     []float64 // of the pilot
	errorTime  func(i int) string
	sparse     bool
	clustering float64
	tails      tails
}

// spot finds the outliers of a series.
func spot(series Series) signs {
	s := signs{Series: series, peak: peak{chance: 1}}
	var f filter
	s.clean, f, s.outliers, s.sparse = findOutliers(s.Values)
	s.errors = f.errors(s.clean)
	lost := len(s.Values) - len(s.errors)
	s.errorTime = func(i int) string { return series.time(lost + i) }
	if s.outliers != nil {
		with := f.errors(s.Values)
		// An outlier among the first values has no error of its own.
		s.share = 1 - floats.Dot(s.errors, s.errors)/(floats.Dot(with, with)+math.Pow(floats.Distance(s.Values[:len(f.ar)], s.clean[:len(f.ar)], 2), 2))
	}
	return s
}

// noise screens the residuals of a fit to a Source, where that has values. A short
// pilot cannot whiten seasonal differences, and would take a gap for a lull.
func (s Series) noise() (signs, bool) {
	if s.Source == nil {
		return signs{}, false
	}
	var known Series
	var places []int
	for i, e := range s.Residuals {
		if t := i + len(s.Source.Values) - len(s.Residuals); !math.IsNaN(s.Source.Values[t]) {
			known.Values, places = append(known.Values, e), append(places, t)
		}
	}
	if spec.Check(known.Values, minLength) != nil {
		return signs{}, false
	}
	known.Time = func(i int) string { return s.Source.time(places[i]) }
	found := spot(known)
	return found, spec.Check(found.clean, minLength) == nil
}

// differenced reports whether the values are differences of their Source.
func (s Series) differenced() bool { return s.Source != nil && len(s.Source.Values) > len(s.Values) }

// examine looks for every sign, but for those of rough data only if asked.
func examine(series Series, claim Claim, rough bool) signs {
	s := spot(series)
	if s.Source != nil {
		whole := *s.Source
		if whole.Values = bridge(whole.Values); spec.Check(whole.Values, minLength) == nil {
			source := spot(whole)
			source.outliers = slices.DeleteFunc(source.outliers, func(t int) bool { return math.IsNaN(s.Source.Values[t]) })
			s.source = &source
		}
	}
	if claim.AnySpectrum || spec.Check(s.clean, minLength) != nil {
		return s
	}
	var steady []float64
	s.drift, steady = findDrift(s.clean)

	// A test of noise that rejects has said all there is to say of a cycle.
	noise := len(s.Residuals) == len(s.Values) && floats.Equal(s.Residuals, s.Values)
	if len(s.Values) >= shortSeries && (!noise || claim.Passed || !claim.Rejected) {
		if len(s.Residuals) >= minLength {
			s.peak = findPeak(s.Residuals)
		} else {
			s.peak = findPeak(s.clean)
		}
		if s.peak.chance < 0.01 || s.drift != (drift{}) {
			s.season = season(steady)
		}
	}

	if rough {
		e := unruled(slices.Clone(s.errors), s.clean)
		if noise, ok := s.noise(); ok {
			e, s.errors, s.errorTime = noise.errors, noise.errors, noise.errorTime
		}
		s.sparse, s.clustering, s.tails = s.sparse || huddled(e), clustering(scores(e)), weigh(e)
	}
	return s
}
