package glr

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

var sharpPeak = []float64{1.3435, -0.9025}

func simulated(t testing.TB, ar, ma []float64, length int, seed uint64) []float64 {
	t.Helper()
	series, err := study.ARMA(ar, ma).Simulate(resample.NewStream(seed, 0).Rand, length)
	if err != nil {
		t.Fatal(err)
	}
	return series[0]
}

func fitted(t testing.TB, x []float64, m model.Model) *model.Fit {
	t.Helper()
	fit, err := model.Estimate(x, m, model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func resamples(n int) resample.Options { return resample.Options{Resamples: n} }

type engine = func(context.Context, *model.Fit, Options) (spec.Result, error)

func whiteNoise(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
	return WhiteNoise(ctx, fit.Series(), opts)
}

var engines = map[string]engine{"Spectrum": Spectrum, "Residuals": Residuals, "WhiteNoise": whiteNoise}

func run(t testing.TB, test engine, fit *model.Fit, opts Options) spec.Result {
	t.Helper()
	r, err := test(t.Context(), fit, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestLynx(t *testing.T) {
	x := slices.Clone(fixture.Lynx())
	for i, v := range x {
		x[i] = math.Log10(v)
	}
	for _, c := range []struct {
		model     model.Model
		statistic float64
		rejected  bool
	}{{model.LeastSquaresAR(2), 14.410514, true}, {model.AR(2), 14.323715, true}, {model.TARAt(2, 2, 3.25), 7.858241, false}} {
		fit := fitted(t, x, c.model)
		for _, null := range []Source{0, Ordinates} {
			r := run(t, Residuals, fit, Options{Bandwidth: 0.23, Source: null})
			if !near.Equal(r.Statistic, c.statistic, 5e-7) || c.rejected && !(r.PValue < 0.01) ||
				!c.rejected && !(r.PValue > 0.1) {
				t.Errorf("%v, null %d: %v; want T_R = %v", c.model, null, r, c.statistic)
			}
			if r = run(t, Residuals, fit, Options{Source: null}); r.Rejected() != c.rejected {
				t.Errorf("%v, null %d, over the grid: %v", c.model, null, r)
			}
		}
	}
}

func TestEvidenceFindsTheMissedPeak(t *testing.T) {
	x := simulated(t, []float64{0.5}, nil, 600, 3)
	floats.AddScaled(x, 0.2, simulated(t, []float64{2 * 0.97 * math.Cos(2), -0.97 * 0.97}, nil, 600, 4))
	for name, opts := range variants {
		opts.Options = resamples(199)
		r := run(t, Spectrum, fitted(t, x, model.AR(1)), opts)
		band, curve := r.Evidence[0].Curves[0], r.Evidence[0].Curves[1]
		top := floats.MaxIdx(floats.SubTo(make([]float64, len(curve.Y)), curve.Y, band.Upper))
		if !r.Rejected() || !(curve.Y[top] > band.Upper[top]) || !near.Equal(curve.X[top], 2, 0.1) {
			t.Errorf("%s: %v; the curve is %.2f against %.2f at %.2f, want it outside at 2", name, r, curve.Y[top], band.Upper[top], curve.X[top])
		}
		if scan := r.Evidence[1]; scan.Domain != spec.Bandwidth || !slices.Equal(scan.Curves[1].X, grid(600)) || !slices.Contains(grid(600), r.Bandwidth) {
			t.Errorf("%s: the bandwidth is %v, and the scan %+v", name, r.Bandwidth, scan)
		}
	}
}

func rejections(t *testing.T, process study.Process, length, series int, m model.Model, test engine, opts Options) study.Rate {
	t.Helper()
	r, err := study.Run(t.Context(), process, []study.Test{{Name: "GLR", Run: func(ctx context.Context, x [][]float64, sim resample.Options) (spec.Result, error) {
		fit, err := model.Estimate(x[0], m, model.Options{})
		if err != nil {
			return spec.Result{}, err
		}
		own := opts
		own.Options = sim
		return test(ctx, fit, own)
	}}}, study.Options{Lengths: []int{length}, Runs: series, Resamples: 19})
	if err != nil {
		t.Fatal(err)
	}
	return r.Rates[0]
}

// outsideBand rejects where the observed curve leaves its band.
func outsideBand(ctx context.Context, fit *model.Fit, opts Options) (spec.Result, error) {
	r, err := Spectrum(ctx, fit, opts)
	if err != nil {
		return r, err
	}
	band := r.Evidence[0].Curves[0]
	for j, y := range r.Evidence[0].Curves[1].Y {
		if y < band.Lower[j] || y > band.Upper[j] {
			return spec.Result{PValue: 0}, nil
		}
	}
	return spec.Result{PValue: 1}, nil
}

func TestLevel(t *testing.T) {
	// With a high order and a wide kernel, the level is near 0 unless each replicate is fitted again.
	wide := Options{Bandwidth: 0.8}
	for _, c := range []struct {
		name  string
		ar    []float64
		order int
		test  engine
		opts  Options
	}{
		{"white noise over the grid", nil, 0, whiteNoise, Options{}},
		{"spectrum", []float64{0.5}, 4, Spectrum, wide},
		{"residuals", []float64{0.5}, 4, Residuals, wide},
		{"a peak that leaks", []float64{1.6, -0.92}, 2, Spectrum, wide},
		{"the band", []float64{0.5}, 1, outsideBand, Options{Bandwidth: 0.4}},
	} {
		r := rejections(t, study.ARMA(c.ar, nil), 128, 800, model.AR(c.order), c.test, c.opts)
		if !near.Between(r.Rate, 0.025, 0.075) {
			t.Errorf("%s: rejects %.1f%% at 5%%", c.name, 100*r.Rate)
		}
	}
}

func TestDoubtfulNullsWarn(t *testing.T) {
	smooth, peaked := fitted(t, simulated(t, []float64{0.5}, nil, 256, 1), model.AR(1)), fitted(t, simulated(t, sharpPeak, nil, 256, 1), model.AR(2))
	spiked := simulated(t, []float64{1.8, -0.998}, nil, 100, 1)
	for i, c := range []struct {
		test engine
		fit  *model.Fit
		opts Options
		want string
	}{
		{Spectrum, smooth, Options{}, ""},
		{Spectrum, smooth, Options{Source: ChiSquared}, ""},
		{Spectrum, peaked, Options{}, ""},
		{Residuals, peaked, Options{}, ""},
		{whiteNoise, smooth, Options{Source: Series}, ""},
		{Residuals, fitted(t, spiked, model.LeastSquaresAR(2)), Options{}, ""},
		{Residuals, fitted(t, spiked, model.AR(2)), Options{}, "too sharp"},
		{Spectrum, fitted(t, spiked, model.AR(2)), Options{}, "too sharp"},
		{Spectrum, peaked, Options{Source: Ordinates}, "leak"},
		{Residuals, peaked, Options{Source: Ordinates}, "allow for the fit"},
		{Residuals, peaked, Options{Source: ChiSquared}, "allow for the fit"},
		{Spectrum, smooth, Options{Source: ChiSquared, Uncorrected: true}, "bias"},
		{whiteNoise, smooth, Options{Source: ChiSquared, LeastSquares: true}, "so few ordinates"},
	} {
		c.opts.Resamples, c.opts.Bandwidth = 19, 0.3
		if got := strings.Join(run(t, c.test, c.fit, c.opts).Warnings, " "); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("case %d: the warnings are %q, want %q", i, got, c.want)
		}
	}
}

// A swap of the data with a replicate must swap their standardised values, or the level would depend on the resamples.
func TestStandardizeTreatsAllAlike(t *testing.T) {
	values := []float64{3, 1, 4, 1.5, 9, 2.6, 1000}
	reversed := slices.Clone(values)
	slices.Reverse(reversed)
	standardize(values, 1)
	standardize(reversed, 1)
	if slices.Reverse(reversed); !floats.EqualApprox(values, reversed, 1e-12) || !(values[4] >= 1) {
		t.Errorf("got %v and %v, want the same, and 9 still far above the rest", values, reversed)
	}
}

func TestScaleShiftAndWorkersChangeNothing(t *testing.T) {
	x := simulated(t, []float64{0.5}, []float64{0.3}, 101, 5)
	for name, test := range engines {
		opts := Options{Options: resample.Options{Resamples: 39, Workers: 1}}
		want := run(t, test, fitted(t, x, model.ARMA(1, 1)), opts)
		opts.Workers = 7
		if got := run(t, test, fitted(t, x, model.ARMA(1, 1)), opts); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: 7 workers give %v, and one %v", name, got, want)
		}
		for _, scale := range []float64{1e-50, -3, 1e50} {
			y := floats.ScaleTo(make([]float64, len(x)), scale, x)
			floats.AddConst(100*scale, y)
			if got := run(t, test, fitted(t, y, model.ARMA(1, 1)), opts); got.PValue != want.PValue ||
				!near.Equal(got.Statistic, want.Statistic, 1e-4) {
				t.Errorf("%s, scale %g: got %v, want %v", name, scale, got, want)
			}
		}
	}
}

func TestOddSeriesGiveFiniteResults(t *testing.T) {
	for shape, value := range map[string]func(t float64) float64{
		"sinusoid":      func(t float64) float64 { return math.Sin(math.Pi * t / 8) },
		"impulse":       func(t float64) float64 { return max(0, 1-math.Abs(t-7)) },
		"trend":         func(t float64) float64 { return t },
		"ties":          func(t float64) float64 { return math.Mod(t*t, 3) },
		"near constant": func(t float64) float64 { return 1 + 1e-15*math.Mod(t*t, 7) },
		"alternating":   func(t float64) float64 { return math.Mod(t, 2) },
	} {
		for _, length := range []int{16, 17, 256} {
			x := make([]float64, length)
			for i := range x {
				x[i] = value(float64(i))
			}
			check := func(name string, result any, err error) {
				if _, refused := errors.AsType[*spec.Error](err); refused && (shape == "alternating" || shape == "impulse") {
					return // the ordinates, or a series resampled from one impulse, can be all zero
				}
				if _, bad := json.Marshal(result); err != nil || bad != nil {
					t.Errorf("%s of %d values, %s: %v, %v", shape, length, name, err, bad)
				}
			}
			s, err := Smooth(x, spec.SmoothOptions{Taper: spec.NoTaper})
			check("Smooth", s, err)
			for name, test := range engines {
				for variant, opts := range variants {
					opts.Resamples = 3
					r, err := test(t.Context(), fitted(t, x, model.AR(1)), opts)
					check(name+", "+variant, r, err)
				}
			}
		}
	}
}

// hump is a family that is valid for parameters between −1 and 1.
type hump struct{}

func (hump) Name() string                                  { return "hump" }
func (hump) Start() []float64                              { return []float64{0} }
func (hump) Shape(theta []float64, lambda float64) float64 { return 1 + theta[0]*math.Cos(2*lambda) }

func TestUsersFamily(t *testing.T) {
	for name, test := range map[string]engine{"Spectrum": Spectrum, "Residuals": Residuals} {
		opts := Options{Options: resamples(99)}
		right := run(t, test, fitted(t, simulated(t, nil, []float64{0, 0.4}, 300, 1), model.Custom(hump{})), opts)
		wrong := run(t, test, fitted(t, simulated(t, nil, []float64{0.4}, 300, 1), model.Custom(hump{})), opts)
		if right.Rejected() || !wrong.Rejected() {
			t.Errorf("%s: the right family gives %v, and the wrong one %v", name, right, wrong)
		}
	}
}

func TestBadInput(t *testing.T) {
	x := simulated(t, nil, nil, 100, 1)
	fit := fitted(t, x, model.AR(1))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	expect := func(name string, err, kind error, words string) {
		t.Helper()
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want %v with %q", name, err, kind, words)
		}
	}
	for name, test := range engines {
		for words, opts := range map[string]Options{
			"too few ordinates": {Bandwidth: 0.12}, "-1 is not between": {Bandwidth: -1}, "4 is not between": {Bandwidth: 4},
			"NaN is not between": {Bandwidth: math.NaN()}, "none was set": {Source: ChiSquared}, "not a null": {Source: 9}, "resamples": {Options: resamples(-1)},
		} {
			_, err := test(t.Context(), fit, opts)
			expect(name, err, spec.ErrArgument, words)
		}
		_, err := test(t.Context(), fitted(t, x[:15], model.AR(1)), Options{})
		expect(name, err, spec.ErrTooShort, "15 of the 16")
		_, err = test(cancelled, fit, Options{})
		expect(name, err, context.Canceled, "")
	}
	_, err := Spectrum(t.Context(), fitted(t, x, model.TAR(1, 1)), Options{})
	expect("a threshold model", err, spec.ErrArgument, "ResidualGLR")
	_, err = WhiteNoise(t.Context(), slices.Repeat([]float64{1, -1}, 20), Options{})
	expect("an alternating series", err, spec.ErrConstant, "alternate")
	_, err = WhiteNoise(t.Context(), append(x[:20:20], math.NaN()), Options{})
	expect("NaN", err, spec.ErrNotFinite, "index 20")
	_, err = Smooth(x, spec.SmoothOptions{Bandwidth: 0.12})
	expect("Smooth", err, spec.ErrArgument, "too few ordinates")
	_, err = Smooth(x, spec.SmoothOptions{Confidence: 95})
	expect("Smooth", err, spec.ErrArgument, "confidence")
	_, err = Smooth(x[:15], spec.SmoothOptions{})
	expect("Smooth", err, spec.ErrTooShort, "15 of the 16")
}

func TestSmoothFollowsTheSpectrum(t *testing.T) {
	var covered, all float64
	for seed := range uint64(40) {
		s, err := Smooth(simulated(t, []float64{0.6}, nil, 1024, seed), spec.SmoothOptions{Bandwidth: 0.2})
		if err != nil {
			t.Fatal(err)
		}
		for k, lambda := range s.Frequencies {
			if f := 1 / (2 * math.Pi * (1.36 - 1.2*math.Cos(lambda))); s.Lower[k] < f && f < s.Upper[k] {
				covered++
			}
			all++
		}
	}
	if !near.Between(covered/all, 0.92, 0.97) {
		t.Errorf("the 95%% band covers %.1f%%", 100*covered/all)
	}
	flat, _ := Smooth(simulated(t, nil, nil, 1024, 1), spec.SmoothOptions{})
	peaked, _ := Smooth(simulated(t, sharpPeak, nil, 1024, 1), spec.SmoothOptions{})
	if !(peaked.Bandwidth < flat.Bandwidth/2) {
		t.Errorf("the bandwidth is %v for a sharp peak and %v for white noise", peaked.Bandwidth, flat.Bandwidth)
	}
}

func TestReplicateAllocatesNothing(t *testing.T) {
	fit := fitted(t, simulated(t, []float64{0.5}, nil, 300, 1), model.ARMA(1, 1))
	allocations := func(n int) float64 {
		return testing.AllocsPerRun(1, func() {
			run(t, Spectrum, fit, Options{Options: resample.Options{Resamples: n, Workers: 1}, Source: Ordinates})
		})
	}
	if few, many := allocations(20), allocations(220); many-few > 50 {
		t.Errorf("200 more replicates make %v more allocations", many-few)
	}
}

func TestAnExplosiveThresholdFitIsTestedWithAWarning(t *testing.T) {
	fit, err := model.Estimate(fixture.Lynx(), model.TAR(2, 2), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opts := Options{Options: resample.Options{Resamples: 99}}
	if r, err := Residuals(t.Context(), fit, opts); err != nil || len(r.Replicates) != 99 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "explode") {
		t.Errorf("%v with the warnings %q: %v", r, r.Warnings, err)
	}
	opts.Source = Series
	if _, err := Residuals(t.Context(), fit, opts); !errors.Is(err, spec.ErrNoConvergence) {
		t.Errorf("asking for series gave %v", err)
	}
}
