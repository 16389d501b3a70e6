package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/bands"
)

// BandsTest is a permutation test of two spectra in every band of frequency.
type BandsTest struct{ test }

// CompareBands says in which bands the spectra of two independent series differ,
// with the error rate held over all bands and widths. A strong tone hides nothing
// from it. The series may differ in length, have missing values, or be transients.
// Each difference is one of the result's Estimates: the ratio of the powers in
// that band, in dB. See [bands.Compare].
func (s Series) CompareBands(other Series) BandsTest {
	s, other = s.within(toCompare), other.within(toCompare)
	return BandsTest{test{basis: onAnySpectrum(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		pair, err := Join(s, other).data()
		if err == nil {
			err = series.SameSampling(pair)
		}
		if err != nil {
			return view.Finding{}, err
		}
		r, err := compareBands(ctx, pair, bands.Options{Options: set.sim})
		return view.Bands(r, pair), err
	}}}
}

// compareBands puts the pair on their even grids, in place, and compares what was observed of them.
func compareBands(ctx context.Context, pair []series.Data, opts bands.Options) (r bands.Result, err error) {
	for i, d := range pair {
		if pair[i], err = d.Observed().Gridded(); err != nil {
			return r, err
		}
		opts.Names[i] = d.Name
	}
	return bands.Compare(ctx, pair[0].Values, pair[1].Values, opts)
}

// Resamples sets the number of replicates. The default is 2000.
func (t BandsTest) Resamples(n int) BandsTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t BandsTest) Seed(seed uint64) BandsTest {
	t.sim.Seed = seed
	return t
}
