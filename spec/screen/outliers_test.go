package screen

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/study"
)

// shaped is AR(1) noise plus a function of the time.
func shaped(f func(t float64) float64) func(uint64) []float64 {
	return func(b uint64) []float64 {
		x := simulate(ar1, 256, b)
		for t := range x {
			x[t] += f(float64(t))
		}
		return x
	}
}

func walk(b uint64) []float64 {
	x := simulate(noise, 256, b)
	return floats.CumSum(x, x)
}

func TestOutliersAreReplacedByWhatWasThere(t *testing.T) {
	kinds := map[string]func(uint64) []float64{
		"noise": from(noise), "AR(1)": from(ar1), "walk": walk, "peak": from(study.ARMA([]float64{1.34, -0.9}, nil)),
		"trend":  shaped(func(t float64) float64 { return t }),
		"season": shaped(func(t float64) float64 { return t/5 + 30*math.Sin(t*math.Pi/6) + 5*math.Mod(t, 4) }),
		"gaps": shaped(func(t float64) float64 {
			if t == 99 || t > 30 && t < 40 || t == 254 {
				return math.NaN()
			}
			return 0
		}),
	}
	for kind, series := range kinds {
		for _, spoilt := range []map[int]float64{
			{}, {100: 20}, {100: -1e6}, {0: 30}, {255: 30}, {100: 25, 101: 25, 102: 25}, {100: 900, 101: -700}, {20: 20, 100: 5000, 102: 40, 200: -25},
		} {
			right := 0
			for b := range uint64(40) {
				x := series(b)
				y := slices.Clone(x)
				for t, by := range spoilt {
					y[t] += by
				}
				replaced, at := ReplaceOutliers(y)
				sound := len(at) == len(spoilt)
				for t, v := range replaced {
					_, changed := spoilt[t]
					sound = sound && (changed && math.Abs(v-x[t]) < 6 || math.Float64bits(v) == math.Float64bits(x[t]))
				}
				if sound {
					right++
				}
			}
			if right < 36 {
				t.Errorf("%s with %v: right for only %d of 40 series", kind, spoilt, right)
			}
		}
	}
}

func TestWhatBelongsToTheSeriesIsNoOutlier(t *testing.T) {
	for name, series := range map[string]func(uint64) []float64{
		"exponential": from(noise.Innovations(study.Skewed())),
		"ARCH":        from(study.ARCH(0.5)),
		"events":      driven(func(_, e float64) float64 { return max(e-2, 0) }),
		"step":        shaped(func(t float64) float64 { return 30 * math.Floor(t/130) }),
		"daily spike": shaped(func(t float64) float64 { return 30 * math.Floor(math.Mod(t+5, 48)/47) }),
		"shock": driven(func(t, e float64) float64 {
			if t == 100 {
				return 20
			}
			return e
		}),
	} {
		wrong := 0
		for b := range uint64(200) {
			if _, at := ReplaceOutliers(series(b)); at != nil {
				wrong++
			}
		}
		if wrong > 8 {
			t.Errorf("%s: outliers in %d of 200 series", name, wrong)
		}
	}
	for i, x := range append(fixture.Stocks(), fixture.Beveridge(), fixture.Lynx(), fixture.Sunspots()) {
		if _, at := ReplaceOutliers(x); at != nil {
			t.Errorf("series %d: outliers at %v", i, at)
		}
	}
}

func TestACodeAmongSparseEventsIsAnOutlier(t *testing.T) {
	x := simulate(noise, 256, 0)
	for t, e := range x {
		x[t] = max(e-1, 0)
	}
	x[80] = -999
	if replaced, at := ReplaceOutliers(x); !slices.Equal(at, []int{80}) || replaced[80] != 0 {
		t.Errorf("replaced at %v, by %g", at, replaced[80])
	}
}

func TestCodesForAMissingValueAreOutliersAtAnySize(t *testing.T) {
	rain := simulate(noise, 256, 1)
	for i, v := range rain {
		rain[i] = max(v-1, 0)
	}
	for kind, x := range map[string][]float64{"AR(1)": simulate(ar1, 256, 1), "sparse": rain} {
		for _, code := range []float64{1e9, 1e12, -1e20, 9.96921e36} {
			y, want := slices.Clone(x), []int{77, 78, 200}
			for _, i := range want {
				y[i] = code
			}
			replaced, at := ReplaceOutliers(y)
			if !slices.Equal(at, want) || !near.All(replaced, x, 6) {
				t.Errorf("%s with %g: replaced %v, the first by %g", kind, code, at, replaced[77])
			}
			if warnings := Warnings(Claim{Passed: true}, Series{Values: y}); Doubt(warnings) == "" {
				t.Errorf("%s with %g: a pass stands with %q", kind, code, warnings)
			}
		}
	}
}
