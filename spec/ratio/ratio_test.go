package ratio

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

var (
	ctx  = context.Background()
	peak = []float64{1.3435, -0.9025} // roots 0.95·exp(±iπ/4)
)

func simulate(t testing.TB, ar, ma []float64, length int, seed uint64) []float64 {
	t.Helper()
	series, err := study.ARMA(ar, ma).Innovations(study.Uniform()).Simulate(resample.NewStream(seed, 1<<40).Rand, length)
	if err != nil {
		t.Fatal(err)
	}
	return series[0]
}

func resamples(n int) Options { return Options{Options: resample.Options{Resamples: n}} }

type bootstrap func(x []float64, opts Options) (Result, error)

func ofFit(m model.Model) bootstrap {
	return func(x []float64, opts Options) (Result, error) {
		fit, err := model.Estimate(x, m, model.Options{})
		if err != nil {
			return Result{}, err
		}
		return Coefficients(ctx, fit, opts)
	}
}

func ofWeight(phi func(float64) float64) bootstrap {
	return func(x []float64, opts Options) (Result, error) { return Weighted(ctx, x, phi, 0, opts) }
}

func ofLags(lags int) bootstrap {
	return func(x []float64, opts Options) (Result, error) { return Autocorrelations(ctx, x, lags, 0, opts) }
}

func ofShares(frequencies ...float64) bootstrap {
	return func(x []float64, opts Options) (Result, error) {
		return CumulativeSpectrum(ctx, x, frequencies, 0, opts)
	}
}

func (b bootstrap) must(t testing.TB, x []float64, opts Options) Result {
	t.Helper()
	r, err := b(x, opts)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// exponential is the family exp(θ₁·cos λ), with a second parameter, if it has one, that only scales it.
type exponential struct{ parameters int }

func (exponential) Name() string       { return "exponential" }
func (e exponential) Start() []float64 { return make([]float64, e.parameters) }
func (exponential) Shape(theta []float64, lambda float64) float64 {
	if len(theta) > 1 {
		return math.Exp(theta[0]*math.Cos(lambda) + theta[1])
	}
	return math.Exp(theta[0] * math.Cos(lambda))
}

var every = map[string]bootstrap{
	"autocorrelations": ofLags(3), "distribution": ofShares(0.5, 2), "weight": ofWeight(math.Sqrt),
	"AR": ofFit(model.AR(2)), "least squares": ofFit(model.LeastSquaresAR(2)), "ARMA": ofFit(model.ARMA(1, 1)), "family": ofFit(model.Custom(exponential{1})),
}

// The paper's steps 1 to 6, (2.12) and the taper's factor of §5, written out.
func TestPublishedFormAgreesWithThePapersSteps(t *testing.T) {
	const length, count = 65, 19
	x := simulate(t, []float64{0.9}, nil, length, 1)
	raw, _ := spec.Periodogram(x, 0)
	pilot := directLogSmooth(raw.Density, length, 0.1*math.Pi)
	statistic := func(ordinates []float64) float64 {
		var sum, total float64
		for j, v := range ordinates {
			sum, total = sum+math.Cos(raw.Frequencies[j])*v, total+v
		}
		return sum / total
	}
	for _, residuals := range []bool{false, true} {
		opts := resamples(count)
		opts.Published, opts.Bandwidth, opts.Confidence, opts.ResampleResiduals = true, 0.1*math.Pi, 0.9, residuals
		got := ofWeight(math.Cos).must(t, x, opts).Intervals[0]
		var want []float64
		for b := range uint64(count) {
			rng, drawn := resample.NewStream(0, b), make([]float64, len(pilot))
			if !residuals {
				rng.Exponentials(drawn)
			}
			for j := range drawn {
				if residuals {
					k := rng.IntN(len(drawn))
					drawn[j] = raw.Density[k] / pilot[k]
				}
				drawn[j] *= pilot[j]
			}
			want = append(want, math.Sqrt(spec.Taper(0).Inflation(length))*(statistic(drawn)-statistic(pilot)))
			near.Check(t, "a replicate", got.Replicates[b], want[b], 1e-10)
		}
		value := statistic(raw.Density)
		near.Check(t, "the value", got.Value, value, 1e-12)
		near.Check(t, "the lower end", got.Lower, value-slices.Max(want), 1e-10)
		near.Check(t, "the upper end", got.Upper, min(value-slices.Min(want), math.Cos(raw.Frequencies[0]/4)), 1e-10)
	}
}

func TestStudentisedIntervalInvertsThePivot(t *testing.T) {
	q := quantity{value: 10, center: 1, scale: 2, normal: 1, lo: 0, hi: 11, inflation: inflation{4, 1}}
	// The errors are 2·(−1, 0, 3), and over their scales −0.5, 0 and 3.
	got := q.interval([]float64{0, 1, 4}, []float64{4, 1, 2}, 0.5)
	near.Check(t, "the lower end", got.Lower, 10-2*3, 1e-12)
	near.Check(t, "the upper end", got.Upper, 10+2*0.5, 1e-12)
	near.Check(t, "the bias", got.Bias, 4.0/3, 1e-12)
	near.Check(t, "the normal lower end", got.Normal.Lower, 10-0.6744897502, 1e-9)
}

func TestAutocorrelationsAreTheUsualOnes(t *testing.T) {
	x := simulate(t, peak, nil, 200, 2)
	r, err := Autocorrelations(ctx, x, 5, spec.NoTaper, resamples(39))
	if err != nil {
		t.Fatal(err)
	}
	want, _ := spec.ACF(x, 5)
	for u, i := range r.Intervals {
		near.Check(t, i.Name, i.Value, want.Values[u], 1e-12)
	}
	// At lag 1 the bootstrap is that of the Yule-Walker estimate, by another route.
	lag, coefficient := ofLags(1).must(t, x, resamples(39)).Intervals[0], ofFit(model.AR(1)).must(t, x, resamples(39)).Intervals[0]
	near.Check(t, "the tapered value", lag.Value, coefficient.Value, 1e-12)
	for b, v := range lag.Replicates {
		near.Check(t, "a replicate", v, coefficient.Replicates[b], 1e-6)
	}
}

func TestCumulativeSpectrumSumsThePeriodogram(t *testing.T) {
	x := simulate(t, peak, nil, 101, 3)
	raw, _ := spec.Periodogram(x, 0)
	var below, total float64
	for j, v := range raw.Density {
		if total += v; j < 12 {
			below += v
		}
	}
	spacing := raw.Frequencies[0]
	r := ofShares(12.5*spacing, 13*spacing).must(t, x, resamples(39))
	near.Check(t, "the share at a cell's edge", r.Intervals[0].Value, below/total, 1e-12)
	near.Check(t, "the share at an ordinate", r.Intervals[1].Value, (below+raw.Density[12]/2)/total, 1e-12)
	near.Check(t, "the curve", r.Evidence[0].Curves[0].Y[12], below/total, 1e-12)
}

func TestStandardErrorsOfLongSeriesMatchTheory(t *testing.T) {
	const length = 8000
	for name, c := range map[string]struct {
		run    bootstrap
		ar, ma []float64
		want   float64 // T times the variance
	}{
		"Bartlett's formula": {ofLags(1), nil, []float64{0.5}, 1 - 3*0.16 + 4*0.0256},
		"distribution":       {ofShares(math.Pi / 4), nil, nil, 2 * 0.25 * 0.75},
		"AR":                 {ofFit(model.AR(1)), []float64{0.6}, nil, 0.64},
		"MA":                 {ofFit(model.MA(1)), nil, []float64{0.6}, 0.64},
	} {
		got := c.run.must(t, simulate(t, c.ar, c.ma, length, 4), resamples(600)).Intervals[0]
		want := math.Sqrt(c.want * spec.Taper(0).Inflation(length) / length)
		near.Check(t, name+": bootstrap over theory", got.StdErr/want, 1, 0.1)
		near.Check(t, name+": normal over theory", got.Normal.StdErr/want, 1, 0.05)
	}
}

// coverage is how often 90% intervals hold, over series of a process.
func coverage(t *testing.T, run bootstrap, opts Options, ar, ma []float64, length int, holds func(Result) bool) float64 {
	const series = 600 // good to ±0.025
	opts.Resamples, opts.Confidence, opts.Workers = 59, 0.9, 1
	var covered float64
	for s := range uint64(series) {
		if opts.Seed = s; holds(run.must(t, simulate(t, ar, ma, length, s), opts)) {
			covered++
		}
	}
	return covered / series
}

func TestCoverage(t *testing.T) {
	holds := func(truth float64) func(Result) bool {
		return func(r Result) bool { return r.Intervals[0].Lower <= truth && truth <= r.Intervals[0].Upper }
	}
	near.Check(t, "lag 1 at a sharp peak", coverage(t, ofLags(1), Options{}, peak, nil, 256,
		holds(peak[0]/(1-peak[1]))), 0.9, 0.04)
	near.Check(t, "the paper's first example", coverage(t, ofLags(1), Options{Published: true,
		Bandwidth: 0.1 * math.Pi}, []float64{0.9}, nil, 64, holds(0.9)), 0.9, 0.04)
	near.Check(t, "MA(1)", coverage(t, ofFit(model.MA(1)), Options{}, nil, []float64{-0.5}, 128, holds(-0.5)), 0.9,
		0.04)

	// The best AR(1) for the sharp peak is its autocorrelation, whose variance the model overstates many times.
	inRegion := func(r Result) bool { return r.Region.Contains([]float64{peak[0] / (1 - peak[1])}) }
	near.Check(t, "the region of a wrong model", coverage(t, ofFit(model.AR(1)), Options{}, peak, nil, 512, inRegion),
		0.9, 0.04)
}

func TestResultsDependOnlyOnShapeAndSeed(t *testing.T) {
	x := simulate(t, []float64{0.6}, []float64{0.3}, 120, 5)
	for name, run := range every {
		kept, opts := slices.Clone(x), resamples(40)
		opts.Workers = 1
		want := run.must(t, x, opts)
		for _, opts.Workers = range []int{2, 7} {
			if !reflect.DeepEqual(run.must(t, x, opts), want) {
				t.Errorf("%s: %d workers change the result", name, opts.Workers)
			}
		}
		if !slices.Equal(x, kept) {
			t.Errorf("%s changes its input", name)
		}
		for _, scale := range []float64{-1e50, 1e-50} {
			moved := make([]float64, len(x))
			for i, v := range x {
				moved[i] = scale * (v + 100)
			}
			got := run.must(t, moved, opts).Intervals[0]
			near.Check(t, name+": lower end", got.Lower, want.Intervals[0].Lower, 1e-6)
			near.Check(t, name+": upper end", got.Upper, want.Intervals[0].Upper, 1e-6)
		}
		if opts.Seed = 1; run.must(t, x, opts).Intervals[0].Bias == want.Intervals[0].Bias {
			t.Errorf("%s ignores the seed", name)
		}
	}
}

func TestAwkwardSeriesGiveFiniteResultsOrAClearError(t *testing.T) {
	for shape, value := range map[string]func(t float64) float64{
		"sinusoid":    func(t float64) float64 { return math.Cos(math.Pi * t / 4) },
		"alternating": func(t float64) float64 { return math.Mod(t, 2) },
		"spike":       func(t float64) float64 { return max(0, 1-t) },
		"trend":       func(t float64) float64 { return t },
		"last digit":  func(t float64) float64 { return 1 + 0x1p-52*math.Mod(t*t, 7) },
	} {
		for _, length := range []int{16, 64} {
			x := make([]float64, length)
			for i := range x {
				x[i] = value(float64(i))
			}
			runs := map[string]bootstrap{"untapered": func(x []float64, opts Options) (Result, error) {
				return Autocorrelations(ctx, x, 2, spec.NoTaper, opts)
			}}
			for name, run := range every {
				runs[name] = run
			}
			for name, run := range runs {
				for form := range 4 {
					opts := resamples(20)
					opts.Published, opts.ResampleResiduals = form&1 > 0, form&2 > 0
					r, err := run(x, opts)
					if refusal, ok := errors.AsType[*spec.Error](err); err != nil && (!ok || refusal.Cure == "" || strings.Contains(refusal.Cause, "panic")) {
						t.Errorf("%s of a %s: %v", name, shape, err)
					}
					if _, err := json.Marshal(r); err != nil {
						t.Errorf("%s of a %s: %v", name, shape, err)
					}
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	x := simulate(t, peak, nil, 100, 6)
	for _, c := range []struct {
		run  bootstrap
		x    []float64
		opts Options
		kind error
		says string
	}{
		{ofLags(1), x[:15], Options{}, spec.ErrTooShort, "16"},
		{ofFit(model.AR(1)), x[:15], Options{}, spec.ErrTooShort, "16"},
		{ofLags(1), make([]float64, 20), Options{}, spec.ErrConstant, "constant"},
		{ofLags(1), append([]float64{math.NaN()}, x...), Options{}, spec.ErrNotFinite, "index 0"},
		{ofLags(0), x, Options{}, spec.ErrArgument, "1 to 25"},
		{ofLags(26), x, Options{}, spec.ErrArgument, "1 to 25"},
		{ofLags(7500), simulate(t, nil, nil, 30_000, 1), Options{}, spec.ErrLimit, "at most 6666"},
		{ofLags(1), x, Options{Confidence: 95}, spec.ErrArgument, "0.95"},
		{ofLags(1), x, Options{Bandwidth: 0.05}, spec.ErrArgument, "too few ordinates"},
		{ofLags(1), x, resamples(1e9), spec.ErrLimit, "10,000,000"},
		{ofShares(), x, Options{}, spec.ErrArgument, "no frequency"},
		{ofShares(0.01), x, Options{}, spec.ErrArgument, "0.01"},
		{ofShares(math.Pi), x, Options{}, spec.ErrArgument, "3.14"},
		{ofShares(math.NaN()), x, Options{}, spec.ErrArgument, "NaN"},
		{ofWeight(nil), x, Options{}, spec.ErrArgument, "nil"},
		{ofWeight(math.Acos), x, Options{}, spec.ErrNotFinite, "1.005"},
		{ofWeight(func(float64) float64 { return 2 }), x, Options{}, spec.ErrConstant, "every Fourier frequency"},
		{ofWeight(func(float64) float64 { panic("no") }), x, Options{}, spec.ErrArgument, "panicked"},
		{ofFit(model.AR(0)), x, Options{}, spec.ErrArgument, "no estimated coefficient"},
		{ofFit(model.GivenARMA(peak, nil)), x, Options{}, spec.ErrArgument, "no estimated coefficient"},
		{ofFit(model.TAR(1, 1)), x, Options{}, spec.ErrArgument, "standard errors of the fit"},
	} {
		if _, err := c.run(c.x, c.opts); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %q with %q", err, c.kind, c.says)
		}
	}
	stopped, stop := context.WithCancel(ctx)
	stop()
	if _, err := Autocorrelations(stopped, x, 1, 0, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled bootstrap gives %v", err)
	}
}

func TestWarnings(t *testing.T) {
	plain := simulate(t, []float64{0.5}, nil, 256, 7)
	for name, run := range every {
		if r := run.must(t, plain, resamples(200)); r.Warnings != nil {
			t.Errorf("%s warns of a sound case: %q", name, r.Warnings)
		}
	}
	for says, r := range map[string]Result{
		"rests on only":          ofLags(1).must(t, simulate(t, []float64{1.4, -0.98}, nil, 64, 7), Options{}),
		"part of a bias":         ofFit(model.AR(1)).must(t, simulate(t, []float64{0.8}, nil, 90, 7), Options{}),
		"vary too little":        ofLags(1).must(t, plain, Options{ResampleResiduals: true, Bandwidth: 0.04}),
		"at least Resamples(39)": ofLags(1).must(t, plain, resamples(38)),
		"no joint region":        ofFit(model.Custom(exponential{2})).must(t, plain, resamples(40)),
	} {
		if !strings.Contains(strings.Join(r.Warnings, " "), says) {
			t.Errorf("no warning says %q: %q", says, r.Warnings)
		}
	}
}

func TestReplicatesAllocateNothing(t *testing.T) {
	x := simulate(t, []float64{0.6}, []float64{0.3}, 64, 8)
	for name, run := range every {
		allocations := func(count int) float64 {
			opts := resamples(count)
			opts.Workers = 1
			return testing.AllocsPerRun(2, func() { run.must(t, x, opts) })
		}
		if more := allocations(600) - allocations(100); more > 50 {
			t.Errorf("%s: 500 more replicates make %g more allocations", name, more)
		}
	}
}

func BenchmarkBootstrap(b *testing.B) {
	for _, name := range []string{"autocorrelations", "AR", "ARMA"} {
		for _, length := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/T=%d", name, length), func(b *testing.B) {
				x := simulate(b, []float64{0.6}, []float64{0.3}, length, 1)
				b.ReportAllocs()
				for b.Loop() {
					every[name].must(b, x, resamples(200))
				}
			})
		}
	}
}
