package nb

import (
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/l2"
)

// The tests of Dette, Kinsvater and Vetter. Each measures the L² distance of
// the spectrum from its hypothesis, and needs no bandwidth, taper or resampling.
// Series that have times are aligned by them. If the test cannot run on the times that they share,
// those of one length are paired by position, with a warning.
type (
	// WhiteNoiseTest is the L² test of a flat spectrum.
	WhiteNoiseTest struct{ test }

	// EqualSpectraTest is the L² test that several series have one spectrum.
	EqualSpectraTest struct{ test }

	// CrossSpectrumTest is a test of how several series move together.
	CrossSpectrumTest struct{ test }
)

// WhiteNoise tests whether the spectrum is flat, and gives an interval for its
// distance from flat. See [l2.WhiteNoise].
func (s Series) WhiteNoise() WhiteNoiseTest {
	return WhiteNoiseTest{Join(s).distance(l2.WhiteNoise, ofNoise())}
}

// WhiteNoise tests whether no series is correlated with its own past or with
// another's. They may be correlated at the same time. See [l2.WhiteNoise].
func (j Joined) WhiteNoise() WhiteNoiseTest {
	basis := ofNoise()
	basis.Cures = []advice.Cure{advice.Try("%v on each series allows for that, and so does Uncorrelated() on them all.", advice.RobustPortmanteau.With())}
	return WhiteNoiseTest{j.distance(l2.WhiteNoise, basis)}
}

// EqualSpectra tests whether series, correlated or not, have
// the same spectrum, variance included. See [l2.EqualSpectra].
func (j Joined) EqualSpectra() EqualSpectraTest {
	basis := ofVariance()
	basis.Cures = ifIndependent(advice.CompareSpectrum)
	return EqualSpectraTest{j.distance(l2.EqualSpectra, basis)}
}

// Uncorrelated tests whether no two of the series are correlated, at lag 0 or with
// either leading, and shows the clearest pair and lag. See [l2.Uncorrelated].
func (j Joined) Uncorrelated() CrossSpectrumTest {
	return CrossSpectrumTest{j.distance(l2.Uncorrelated, series.Basis{})}
}

// Separable tests whether the spectra have one shape, and the series the same
// correlations at every frequency. See [l2.Separable].
func (j Joined) Separable() CrossSpectrumTest {
	return CrossSpectrumTest{j.distance(l2.Separable, series.Basis{Cures: ifIndependent(advice.CompareShape)})}
}

func ifIndependent(comparison advice.Method) []advice.Cure {
	return []advice.Cure{advice.Try("For independent series, %v allows for that.", comparison.With(), advice.Robust.With())}
}

func (j Joined) distance(engine func([][]float64, l2.Options) (spec.Result, error), basis series.Basis) test {
	return test{basis: basis, run: func(_ context.Context, set settings) (view.Finding, error) {
		opts := set.l2
		var values [][]float64
		run := func(all []series.Data) (spec.Result, error) {
			values, opts.Names = nil, nil
			for _, d := range all {
				values, opts.Names = append(values, d.Values), append(opts.Names, d.Name)
			}
			return engine(values, opts)
		}
		found, err := j.arranged(series.Paired).examine(run)
		if err != nil { // as for two overlapping stretches of one series
			if beside, refusal := j.arranged(series.SideBySide).examine(run); refusal == nil {
				found, err = beside, nil
			}
		}
		return found.WithSpectra(func() (spec.Evidence, error) {
			if err := toCohere.reserve(0, found.About[0]); err != nil {
				return spec.Evidence{}, err
			}
			return l2.Coherence(values, opts)
		}), err
	}}
}

// arranged returns the series as that function pairs them.
func (j Joined) arranged(pair func([]series.Data) ([]series.Data, error)) Joined {
	return Joined{func() ([]series.Data, error) {
		all, err := j.data()
		if err != nil {
			return nil, err
		}
		return pair(all)
	}}
}

func (t test) spaced(frequencies int) test {
	t.fail(atLeastOne(frequencies, "frequencies"))
	t.l2.Spacing = frequencies
	return t
}

// Spacing multiplies ordinates that many Fourier frequencies apart, in place of
// neighbours. About √T guards against slow swings in volatility.
func (t WhiteNoiseTest) Spacing(frequencies int) WhiteNoiseTest {
	return WhiteNoiseTest{t.spaced(frequencies)}
}

// Spacing is as for [WhiteNoiseTest.Spacing].
func (t EqualSpectraTest) Spacing(frequencies int) EqualSpectraTest {
	return EqualSpectraTest{t.spaced(frequencies)}
}

// Spacing is as for [WhiteNoiseTest.Spacing]. It belongs to the L² tests, so
// on Uncorrelated it selects the form of [CrossSpectrumTest.Published].
func (t CrossSpectrumTest) Spacing(frequencies int) CrossSpectrumTest {
	return CrossSpectrumTest{t.ofPaper().spaced(frequencies)}
}

// Confidence sets the level of the interval for the distance. The default is 0.95.
func (t WhiteNoiseTest) Confidence(level float64) WhiteNoiseTest {
	t.fail(positive(level, "confidence level"))
	t.l2.Confidence = level
	return t
}

// Published is the paper's test and estimate, which take the variance as steady. Its
// interval is two-sided, and so may hold 0 where the one-sided test rejects.
func (t WhiteNoiseTest) Published() WhiteNoiseTest {
	t.l2.Published = true
	return t
}

// Published uses the paper's own statistic, for two series. It changes with
// their order, has less power, and fails where its variance comes out negative.
func (t EqualSpectraTest) Published() EqualSpectraTest {
	t.l2.Published = true
	return t
}

// Published makes Uncorrelated the paper's L² test, which covers all lags but has
// far less power at short ones. Separable has one form, and this changes nothing in it.
func (t CrossSpectrumTest) Published() CrossSpectrumTest {
	t.l2.Published = true
	return t.ofPaper()
}

// ofPaper gives up the robustness that only the default form of Uncorrelated has.
func (t CrossSpectrumTest) ofPaper() CrossSpectrumTest {
	if t.basis.Cures == nil {
		t.basis.Cures = []advice.Cure{advice.Try("Uncorrelated() with no Published or Spacing allows for that.")}
	}
	return t
}
