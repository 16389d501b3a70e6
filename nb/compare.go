package nb

import (
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/bands"
	"github.com/specnb/specnb/spec/compare"
	"github.com/specnb/specnb/spec/resample"
)

// CompareTest is a bootstrap test of the gap between the cumulative
// periodograms of two independent series, of any lengths (Hainz and Dahlhaus).
type CompareTest struct{ test }

// CompareShape tests whether two independent series have spectra of the same
// shape, whatever their variances. See [compare.Shape].
func (s Series) CompareShape(other Series) CompareTest { return comparison(s, other, true) }

// CompareSpectrum tests whether two independent series have the same spectrum,
// variance included. See [compare.Spectrum]. For correlated series use [Joined.EqualSpectra].
func (s Series) CompareSpectrum(other Series) CompareTest {
	t := comparison(s, other, false)
	t.basis = ofVariance()
	return t
}

func comparison(a, b Series, shape bool) CompareTest {
	engine := compare.Spectrum
	if shape {
		engine = compare.Shape
	}
	return CompareTest{test{basis: simulated(), run: func(ctx context.Context, set settings) (view.Finding, error) {
		opts := set.compare
		opts.Options = set.sim
		found, err := Join(a, b).examine(func(pair []series.Data) (spec.Result, error) {
			x, y := pair[0], pair[1]
			if x.Taper != 0 && y.Taper != 0 && x.Taper != y.Taper {
				return spec.Result{}, mistake(fmt.Sprintf("the two series have different tapers, %g and %g", x.Taper.Proportion(), y.Taper.Proportion()),
					"set Taper on one of them, and it holds for both")
			}
			if opts.Taper = x.Taper; x.Taper == 0 {
				opts.Taper = y.Taper
			}
			opts.Names, opts.Gaps, opts.SecondGaps = [2]string{x.Name, y.Name}, x.Gaps(), y.Gaps()
			return engine(ctx, x.Values, y.Values, opts)
		})
		return found.WithBands(func() (bands.Result, error) {
			return compareBands(ctx, slices.Clone(found.About), bands.Options{Options: resample.Options{Seed: opts.Seed}, Shape: shape})
		}, words.OnlyIf(shape, " at the same level")), err
	}}}
}

// Resamples sets the number of replicates. The default is 2000.
func (t CompareTest) Resamples(n int) CompareTest {
	t.setResamples(n)
	return t
}

// Seed sets the seed of the replicates. The default is 0.
func (t CompareTest) Seed(seed uint64) CompareTest {
	t.sim.Seed = seed
	return t
}

// Robust is as for [GoodnessTest.Robust].
func (t CompareTest) Robust() CompareTest {
	t.setRobust()
	return t
}

// Bandwidth sets the half-width, in radians, of the kernel behind the spectrum
// that replicates are drawn around. It does not change the statistic.
func (t CompareTest) Bandwidth(radians float64) CompareTest {
	t.fail(positive(radians, "bandwidth"))
	t.compare.Bandwidth = radians
	return t
}

// ResampleResiduals draws replicates from each periodogram's own residuals, as
// the paper does, in place of the exponential distribution.
func (t CompareTest) ResampleResiduals() CompareTest {
	t.compare.ResampleResiduals = true
	robustInstead(&t.basis)
	return t
}

// Calibrate corrects the level on that many simulated pairs, such as 1000, and draws the calibration curve.
func (t CompareTest) Calibrate(series int) CompareTest {
	t.fail(atLeastOne(series, "pseudo-series"))
	t.compare.Calibration = series
	robustInstead(&t.basis)
	return t
}
