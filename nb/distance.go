package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/l2"
)

// The tests of Dette, Kinsvater and Vetter. Each measures the L² distance of
// the spectrum from its hypothesis, and needs no bandwidth, taper or resampling.
type (
	// WhiteNoiseTest is the L² test of a flat spectrum.
	WhiteNoiseTest struct{ test }

	// EqualSpectraTest is the L² test that several series have one spectrum.
	EqualSpectraTest struct{ test }

	// CrossSpectrumTest is an L² test of how several series move together.
	CrossSpectrumTest struct{ test }
)

// WhiteNoise tests whether the spectrum is flat, and gives an interval for its
// distance from flat. See [l2.WhiteNoise].
func (s Series) WhiteNoise() WhiteNoiseTest { return Join(s).WhiteNoise() }

// WhiteNoise tests whether no series is correlated with its own past or with
// another's. They may be correlated at the same time. See [l2.WhiteNoise].
func (j Joined) WhiteNoise() WhiteNoiseTest { return WhiteNoiseTest{distanceTest(j, l2.WhiteNoise)} }

// EqualSpectra tests whether series of equal length, correlated or not, have
// the same spectrum, variance included. See [l2.EqualSpectra].
func (j Joined) EqualSpectra() EqualSpectraTest {
	return EqualSpectraTest{distanceTest(j, l2.EqualSpectra)}
}

// Uncorrelated tests whether no two of the series are correlated, at any lag. See [l2.Uncorrelated].
func (j Joined) Uncorrelated() CrossSpectrumTest {
	return CrossSpectrumTest{distanceTest(j, l2.Uncorrelated)}
}

// Separable tests whether the spectra have one shape, and the series the same
// correlations at every frequency. See [l2.Separable].
func (j Joined) Separable() CrossSpectrumTest {
	return CrossSpectrumTest{distanceTest(j, l2.Separable)}
}

func distanceTest(j Joined, engine func([][]float64, l2.Options) (spec.Result, error)) test {
	return test{run: func(_ context.Context, set settings) (view.Finding, error) {
		opts := set.l2
		all, err := j.ready()
		if err != nil {
			return view.Finding{}, err
		}
		var values [][]float64
		for _, d := range all {
			values, opts.Names = append(values, d.Values), append(opts.Names, d.Name)
		}
		r, err := engine(values, opts)
		if err != nil {
			return view.Finding{}, err
		}
		r.Warnings = append(r.Warnings, series.Misaligned(all)...)
		return view.Finding{Result: r, About: all}.WithSpectra(func() (spec.Evidence, error) { return l2.Coherence(values, opts) }), nil
	}}
}

func spaced(t test, frequencies int) test {
	t.fail(atLeastOne(frequencies, "frequencies"))
	t.l2.Spacing = frequencies
	return t
}

// Spacing multiplies ordinates that many Fourier frequencies apart, in place of
// neighbours. About √T guards against slow swings in volatility.
func (t WhiteNoiseTest) Spacing(frequencies int) WhiteNoiseTest {
	return WhiteNoiseTest{spaced(t.test, frequencies)}
}

// Spacing is as for [WhiteNoiseTest.Spacing].
func (t EqualSpectraTest) Spacing(frequencies int) EqualSpectraTest {
	return EqualSpectraTest{spaced(t.test, frequencies)}
}

// Spacing is as for [WhiteNoiseTest.Spacing].
func (t CrossSpectrumTest) Spacing(frequencies int) CrossSpectrumTest {
	return CrossSpectrumTest{spaced(t.test, frequencies)}
}

// Confidence sets the level of the interval for the distance. The default is 0.95.
func (t WhiteNoiseTest) Confidence(level float64) WhiteNoiseTest {
	t.fail(positive(level, "confidence level"))
	t.l2.Confidence = level
	return t
}

// Published uses the paper's own statistic, for two series. It changes with
// their order, has less power, and fails where its variance comes out negative.
func (t EqualSpectraTest) Published() EqualSpectraTest {
	t.l2.Published = true
	return t
}
