package ratio

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// rough is 256 values of AR(1) 0.5. The variance of each innovation follows from that of the last, and from its value.
func rough(seed uint64, next func(variance, last float64) float64) []float64 {
	rng, x, variance := resample.NewStream(seed, 1<<40), make([]float64, 256), 1.0
	for t := range x {
		x[t] = math.Sqrt(variance) * rng.NormFloat64()
		variance = next(variance, x[t])
	}
	poly.Filter(x, []float64{0.5}, nil)
	return x
}

func arch(_, last float64) float64       { return 0.5 + 0.5*last*last }
func fading(variance, _ float64) float64 { return 0.97 * variance }

func TestInflationAgainstTheSums(t *testing.T) {
	x := rough(1, arch)
	fit, err := model.Estimate(x, model.AR(3), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	b, err := newBursts(fit, len(x), spec.NoTaper, Options{Options: resample.Options{Robust: true}})
	if err != nil {
		t.Fatal(err)
	}
	e, _ := fit.Residuals()
	floats.Mul(e, e)
	frequencies := spec.Frequencies(len(x))
	want := float64(len(x)) * floats.Dot(e[1:], e[:len(e)-1]) / math.Pow(floats.Sum(e), 2)
	near.CheckRelative(t, "κ at lag 1", b.of(vec.Cosines(1, frequencies)).drawn, want, 1e-6)

	// A coefficient moves as its row of J⁻¹ times the score.
	rows, _ := fit.Score(frequencies)
	info, score := newInformation(3), mat.NewDense(3, len(frequencies), nil)
	info.fromScore(rows, fit.Coefficients())
	for i, row := range rows {
		score.SetRow(i, row)
	}
	if err := score.Solve(mat.NewDense(3, 3, info.values), mat.DenseCopyOf(score)); err != nil {
		t.Fatal(err)
	}
	got, _ := b.ofCoefficients(fit, frequencies, nil)
	for i := range rows {
		near.CheckRelative(t, "κ of a coefficient", got[i].drawn, b.of(score.RawRowView(i)).drawn, 1e-9)
	}
}

func TestCoverageUnderBurstsAndTransients(t *testing.T) {
	const series = 300
	for kind, next := range map[string]func(float64, float64) float64{"bursts": arch, "a transient": fading} {
		for name, run := range map[string]bootstrap{"lag 1": ofLags(1), "AR(1)": ofFit(model.AR(1))} {
			var covered, published float64
			for seed := range uint64(series) {
				opts, x := resamples(79), rough(seed, next)
				for _, count := range []*float64{&covered, &published} {
					opts.Seed, opts.Published = seed, count == &published
					if i := run.must(t, x, opts).Intervals[0]; i.Lower <= 0.5 && 0.5 <= i.Upper {
						*count += 1.0 / series
					}
				}
			}
			if !near.Between(covered, 0.91, 0.985) || !(published < 0.9) {
				t.Errorf("%s under %s is covered in %.3f, and as published in %.3f", name, kind, covered, published)
			}
		}
	}
}

func TestSparseValuesThatMeetAreNoBurst(t *testing.T) {
	x := make([]float64, 400)
	for _, at := range []int{50, 53, 110, 170, 245, 290, 360} {
		x[at] = 1
	}
	i := ofLags(3).must(t, x, resamples(400)).Intervals[2]
	near.Check(t, "the standard error over the normal one", i.StdErr/i.Normal.StdErr, 1, 0.15)
}

func TestLongMemoryIsNamed(t *testing.T) {
	ma := []float64{0.4} // fractional noise, cut off far beyond the length
	for j := 2.0; j < 3000; j++ {
		ma = append(ma, ma[len(ma)-1]*(j-0.6)/j)
	}
	x := make([]float64, 4000)
	rng := resample.NewStream(0, 0)
	for i := range x {
		x[i] = rng.NormFloat64()
	}
	poly.Filter(x, nil, ma)
	for name, run := range map[string]bootstrap{
		"ratio": ofLags(1), "AR": ofFit(model.AR(2)), "exact": ofFit(model.ARIMA(model.Orders{P: 1})),
	} {
		if r := run.must(t, x[3000:], resamples(39)); !r.Advice.Has(advice.LongMemory) {
			t.Errorf("%s warns %q", name, r.Warnings)
		}
	}
}
