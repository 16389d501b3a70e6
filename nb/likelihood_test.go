package nb_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/nb/internal/bundled"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

func ExampleFit_ResidualGLR() {
	lynx := nb.Lynx().Log10()
	for _, m := range []nb.Model{nb.AR(2).LeastSquares(), nb.TAR(2, 2).Threshold(3.25)} {
		r, _ := lynx.Fit(m).ResidualGLR().Bandwidth(0.23).Result()
		fmt.Printf("%s = %.6f, rejected: %v\n", r.Symbol, r.Statistic, r.Rejected())
	}
	// Output:
	// T_R = 14.410514, rejected: true
	// T_R = 7.858241, rejected: false
}

func ExampleFit_GLR() {
	changes := nb.BeveridgeRaw().Log().Diff()
	for _, m := range []nb.Model{nb.AR(1), nb.ARMA(1, 2)} {
		r, _ := changes.Fit(m).GLR().Resamples(199).Result()
		fmt.Printf("%s: %v\n", r.Null, !r.Rejected())
	}
	// Output:
	// the spectrum has the shape of AR(1): false
	// the spectrum has the shape of ARMA(1, 2): true
}

func ExampleSeries_GLR() {
	r, _ := nb.Sunspots().GLR().Resamples(999).Result()
	fmt.Printf("%s: p = %g\n", r.Null, r.PValue)
	// Output: the series is white noise: p = 0.001
}

func ExamplePeriodogram_LocalLikelihood() {
	s, _ := nb.Lynx().Log10().Periodogram().LocalLikelihood().Smoothed()
	fmt.Printf("at %.2f radians the density is %.2f to %.2f\n", s.Frequencies[7], s.Lower[7], s.Upper[7])
	// Output: at 0.44 radians the density is 0.02 to 0.12
}

func ExampleFit_SplitResiduals() {
	sides, _ := nb.Lynx().Log10().Fit(nb.AR(2).LeastSquares()).SplitResiduals().Result()
	for _, side := range sides {
		fmt.Printf("%s: %d residuals, sum of squares %.3f\n", side.Name, len(side.Indices), side.Variance*float64(len(side.Indices)))
	}
	// Output:
	// below the mean: 56 residuals, sum of squares 3.985
	// above the mean: 56 residuals, sum of squares 1.797
}

func TestGLRSettingsReachTheEngine(t *testing.T) {
	fit, err := model.Estimate(bundled.Sunspots().Values, model.AR(2), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	base := nb.Sunspots().Fit(nb.AR(2)).GLR().Bandwidth(0.3).Resamples(19).Seed(7)
	for _, c := range []struct {
		test nb.GLRTest
		opts glr.Options
	}{
		{base.SimulateOrdinates(), glr.Options{Source: glr.Ordinates}},
		{base.SimulateSeries(), glr.Options{Source: glr.Series}},
		{base.ChiSquared(), glr.Options{Source: glr.ChiSquared}},
		{base.LeastSquares(), glr.Options{LeastSquares: true}},
		{base.Uncorrected(), glr.Options{Uncorrected: true}},
	} {
		c.opts.Bandwidth, c.opts.Options = 0.3, resample.Options{Resamples: 19, Seed: 7}
		want, _ := glr.Spectrum(t.Context(), fit, c.opts)
		got, err := c.test.Result()
		if got.Notes, got.Warnings, got.Advice = want.Notes, want.Warnings, want.Advice; err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %v, %v; want %v", c.opts, got, err, want)
		}
	}
	if got := base.Bandwidth(0).String(); !strings.Contains(got, "the bandwidth 0 is not positive") {
		t.Errorf("a bandwidth of 0 gives %q", got)
	}
}

func TestLynxInWords(t *testing.T) {
	moran := nb.Lynx().Log10().Fit(nb.AR(2).LeastSquares())
	for want, got := range map[string]fmt.Stringer{
		"greatest at a period of 6.59 years (0.152 cycles per year)": moran.ResidualGLR().Bandwidth(0.23),
		"0.07116 below the mean and 0.0321 above":                    moran.SplitResiduals(),
	} {
		if text := got.String(); !strings.Contains(text, want) {
			t.Errorf("want %q in:\n%s", want, text)
		}
	}
}
