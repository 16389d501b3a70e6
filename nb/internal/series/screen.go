package series

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/screen"
)

// Subject is what a result is about.
type Subject struct {
	Series []Data
	Fit    *model.Fit // to the one series, if the result is of a fit

	// Given, if set, is the one series as the user gave it, before steps that the library took by itself.
	Given *Data
	Tried []advice.Call // what the library has tried for the user, beside those steps
	Fixed bool          // the user has no model to change
}

// Basis is what a result rests on, which decides what the screens warn it of.
type Basis struct {
	screen.Claim
	Cures []advice.Cure // for bursts of variance, heavy tails and sparse values; none if it holds under them

	Noise      bool // its hypothesis is white noise
	Bursty     bool // it holds under bursts, a change of spread and heavy tails, though not on sparse values
	Unscreened bool // it asks what the screens take for a fault: whether the level drifts
}

// After returns the basis of a test that gave that result.
func (b Basis) After(r spec.Result) Basis {
	b.Passed, b.Rejected = !r.Rejected(), r.Rejected()
	return b
}

// Warnings returns all those of a result: of the series themselves, of the screens, and of the engine.
func (s Subject) Warnings(b Basis, engine advice.List) advice.List {
	if !b.Unscreened {
		if engine = s.Screen(b).Merge(engine); engine.Has(advice.UnitRoot, advice.Season) {
			engine = engine.Without(advice.LongMemory) // which either passes for
		}
	}
	if b.Bursty || b.Clusters && engine.Has(advice.Transient) { // which says it better
		engine = engine.Without(advice.Bursts, advice.SpreadChange, advice.HeavyTails)
	}
	return slices.Concat(Warnings(s.Series), s.acrossOutages(), s.Advise(engine))
}

// Screen returns what the screens find, with every cure that they know.
func (s Subject) Screen(b Basis) advice.List {
	var all []screen.Series
	for _, d := range s.Series {
		one := d.screened()
		if b.Noise {
			one.Residuals = d.Values
		} else if s.Fit != nil {
			one.Residuals, _ = s.Fit.Residuals() // a fit that has none is screened as a bare series
		}
		all = append(all, one)
	}
	return s.onScale(screen.Find(b.Claim, b.Cures, all...))
}

// onScale says of the outliers that a warning quotes which steps they have been through, since the user's file has other values.
func (s Subject) onScale(found advice.List) advice.List {
	var scales []string
	for _, d := range s.Series {
		if scale := d.History.Describe(d.Name); scale != d.Name {
			scales = append(scales, scale)
		}
	}
	for i, w := range found {
		if scales != nil && (w.Cause == advice.Outliers || w.Cause == advice.DominantOutliers) {
			found[i].Text = advice.Say("%v The values are those of %s.", w.Text, words.Listed(scales))
		}
	}
	return found
}

// screened is the series as the screens take it.
func (d Data) screened() screen.Series {
	s := screen.Series{Values: d.Values, Name: d.Name, Time: d.Where}
	if d.whole != nil {
		s.Source = new(d.whole.screened())
	}
	return s
}

// Known is what the times and the steps of the series tell an automatic analysis.
func (d Data) Known() screen.Known {
	h := d.History
	known := screen.Known{
		Season: d.Season(), Only: d.Line.Unit() == "year",
		Rescaled: h.rescaled(), Differenced: h.Has(advice.Diff), Detrended: h.Has(advice.Detrend, advice.RelativeToMean), Adjusted: h.Has(advice.RemoveSeason),
	}
	for _, c := range h.Calls() {
		if c.Method == advice.SeasonalDiff {
			known.Lag = max(known.Lag, c.Args[0].(int))
		}
	}
	return known
}
