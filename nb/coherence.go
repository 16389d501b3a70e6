package nb

import (
	"context"
	"errors"
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cross"
)

// Tests of how two series relate. Series that have times are aligned by them, and
// the result says what that left out. Missing values are passed over.
type (
	// CoherenceTest is the test of their coherence, with phase, gain and delay.
	CoherenceTest struct{ test }

	// CrossCorrelationTest is the test of their prewhitened correlation at each lag.
	CrossCorrelationTest struct{ test }
)

// Coherence tests whether two series are related, and says at which frequencies,
// with what phase and gain, and which leads by how long. See [cross.Coherence].
func (s Series) Coherence(other Series) CoherenceTest {
	s, other = s.within(toCohere), other.within(toCohere)
	return CoherenceTest{s.related(other, func(ctx context.Context, pair []series.Data, opts cross.Options) (view.Finding, error) {
		r, err := cross.Coherence(ctx, pair[0].Values, pair[1].Values, opts)
		return view.Coherence(r, pair), err
	})}
}

// CrossCorrelation tests whether two series are correlated at any lag, and draws the
// correlations with a band that holds for all lags at once. At a positive lag this series leads.
// Both are prewhitened, or their own correlation would pass for a relation. See [cross.Correlation].
func (s Series) CrossCorrelation(other Series) CrossCorrelationTest {
	s, other = s.within(toCorrelate), other.within(toCorrelate)
	return CrossCorrelationTest{s.related(other, func(ctx context.Context, pair []series.Data, opts cross.Options) (view.Finding, error) {
		r, err := cross.Correlation(ctx, pair[0].Values, pair[1].Values, opts)
		return view.CrossCorrelation(r, pair), err
	})}
}

func (s Series) related(other Series, engine func(context.Context, []series.Data, cross.Options) (view.Finding, error)) test {
	return test{basis: onAnySpectrum(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		given, err := Join(s, other).data()
		if err != nil {
			return view.Finding{}, err
		}
		pair, err := series.OnOneGrid(given...)
		if err != nil {
			return view.Finding{}, err
		}
		set.cross.Options, set.cross.Names = set.sim, [2]string{pair[0].Name, pair[1].Name}
		found, err := engine(ctx, pair, set.cross)
		if shared := len(pair[0].Values); errors.Is(err, spec.ErrTooShort) && shared < min(len(given[0].Values), len(given[1].Values)) {
			err = fmt.Errorf("the series share only %s, %s: %w", words.Counted(shared, "time"), pair[0].Span(), err)
		}
		return found, err
	}}
}

// Delay runs the test, and returns by how long the first series leads the second,
// in their unit of time, with a 95% interval. It is negative if the second leads.
// If the response is clearly gradual, this is the dead time after which it begins.
// Where the data do not tell which leads, the interval holds 0.
//
// Series that the test does not find related have no delay, and that is an error. So it is
// for two that share only a steady cycle, which tells a delay only up to whole periods.
func (t CoherenceTest) Delay() (spec.Estimate, error) {
	found, err := t.forUser()
	if err != nil {
		return spec.Estimate{}, err
	}
	if r := found.Result; !r.Rejected() {
		return spec.Estimate{}, mistake(fmt.Sprintf("%s are not clearly related (%s), so they have no delay", series.Names(found.About), words.PEquals(r.PValue)),
			"use longer series that share more than a steady cycle, or ask Result() first whether the test rejects")
	}
	return found.Result.Estimates[0], nil
}

// Window sets the number of values in each window. A longer one tells frequencies
// apart better, and needs a higher coherence to be sure of. The default is about 1.5·√T, or T/128 if that is more.
func (t CoherenceTest) Window(values int) CoherenceTest {
	t.fail(atLeastOne(values, "values in a window"))
	t.cross.Window = values
	return t
}

// Lags sets the greatest lag, in values. The default is 10·log₁₀ T, within T/4.
func (t CrossCorrelationTest) Lags(n int) CrossCorrelationTest {
	t.fail(atLeastOne(n, "lags"))
	t.cross.Lags = n
	return t
}

// Resamples sets the number of replicates. The default is 2000 up to 4000 values, and falls to 199 at 40,000.
func (t CoherenceTest) Resamples(n int) CoherenceTest {
	t.setResamples(n)
	return t
}

// Resamples is as for [CoherenceTest.Resamples].
func (t CrossCorrelationTest) Resamples(n int) CrossCorrelationTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t CoherenceTest) Seed(seed uint64) CoherenceTest {
	t.sim.Seed = seed
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t CrossCorrelationTest) Seed(seed uint64) CrossCorrelationTest {
	t.sim.Seed = seed
	return t
}
