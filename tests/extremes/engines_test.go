package extremes_test

import (
	"context"
	"encoding/json"
	"math"
	"reflect"
	"runtime"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/bands"
	"github.com/specnb/specnb/spec/change"
	"github.com/specnb/specnb/spec/compare"
	"github.com/specnb/specnb/spec/cross"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/fdr"
	"github.com/specnb/specnb/spec/glr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/l2"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/ratio"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
	"github.com/specnb/specnb/spec/unitroot"
)

// TestNoOptionBreaksAnEngine lists each engine with its first arguments. The rest are ordinary ones.
func TestNoOptionBreaksAnEngine(t *testing.T) {
	ctx, x, y := context.Background(), noise(1), noise(2)
	both := [][]float64{x, y}
	fit, err := model.Estimate(x, model.AR(1), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := newStock()
	keep(s, fit, nil, new(model.Fit))
	keep(s, nil, &resample.Gaps{}, &resample.Gaps{Made: []int{-1, math.MaxInt}, Refill: func([]float64) {}},
		&resample.Gaps{Season: math.MaxInt, Refill: func([]float64) {}})
	summary := func(x []float64, o model.Orders, opts model.Options) (model.Summary, error) {
		fit, err := model.Estimate(x, model.ARIMA(o), opts)
		if err != nil {
			return model.Summary{}, err
		}
		return fit.Summary(), nil
	}
	one := func(context.Context, int, resample.Options) (spec.Result, error) { return cycles.FisherG(x) }
	tests := []study.Test{{Run: func(_ context.Context, x [][]float64, _ resample.Options) (spec.Result, error) {
		return cycles.FisherG(x[0])
	}}}
	for _, c := range [][]any{
		{spec.ACF, x}, {spec.PACF, x}, {spec.Autocovariances, x}, {spec.Periodogram, x}, {spec.Smooth, x},
		{spec.Welch, x}, {spec.Multitaper, x}, {spec.FTest, x}, {spec.LombScargle, x, y}, {spec.SmoothLombScargle, x, y},
		{bands.Compare, ctx, x, y}, {change.Find, ctx, x}, {change.Test, ctx, x}, {change.Spectrogram, x},
		{compare.Shape, ctx, x, y}, {compare.Spectrum, ctx, x, y},
		{cross.Coherence, ctx, x, y}, {cross.Correlation, ctx, x, y}, {cross.Welch, x, y, 16},
		{cycles.Find, ctx, x}, {cycles.FisherG, x}, {diagnose.Fit}, {fdr.Run, ctx, []string{"a", "b"}, one},
		{glr.Residuals}, {glr.Spectrum}, {glr.WhiteNoise, ctx, x}, {glr.Smooth, x},
		{gof.Shape}, {gof.Spectrum, ctx, x}, {gof.Variance, ctx, fit, 0.5, 2.0},
		{l2.Coherence, both}, {l2.EqualSpectra, both}, {l2.Separable, both}, {l2.Uncorrelated, both}, {l2.WhiteNoise, both},
		{summary, x, model.Orders{P: 1, SeasonalQ: 1, Period: 4}}, {fit.Forecast},
		{portmanteau.BoxPierce, x}, {portmanteau.LjungBox, x}, {portmanteau.Robust, x}, {portmanteau.Residuals},
		{proxy.Coefficients}, {proxy.GoodnessOfFit}, {proxy.Portmanteau, x}, {proxy.Means, x},
		{ratio.Autocorrelations, ctx, x}, {ratio.Coefficients}, {ratio.CumulativeSpectrum, ctx, x},
		{ratio.Weighted, ctx, x}, {ratio.LogSmooth, x}, {unitroot.ADF, x}, {unitroot.KPSS, x},
		{study.Run, ctx, study.ARMA(nil, nil), tests, study.Options{Lengths: []int{64}, Runs: 2}},
	} {
		f := reflect.ValueOf(c[0])
		args := make([]reflect.Value, f.Type().NumIn())
		for i := range args {
			if args[i] = withFewReplicates(s.ordinary(f.Type().In(i))); i+1 < len(c) {
				args[i] = reflect.ValueOf(c[i+1])
			}
		}
		name := runtime.FuncForPC(f.Pointer()).Name()
		for _, args := range s.variations(args) {
			if f.Type().In(0) == reflect.TypeFor[context.Context]() {
				args[0] = reflect.ValueOf(ctx)
			}
			survive(t, spell(name, args), func() error {
				out := call(f, args)
				if refusal, _ := out[1].Interface().(error); refusal != nil {
					return garbled(refusal)
				}
				_, err := json.Marshal(out[0].Interface())
				return err
			})
		}
	}
}

func withFewReplicates(options reflect.Value) reflect.Value {
	changed := reflect.New(options.Type()).Elem()
	if changed.Set(options); options.Kind() == reflect.Struct && changed.FieldByName("Resamples").IsValid() {
		changed.FieldByName("Resamples").SetInt(few)
	}
	return changed
}
