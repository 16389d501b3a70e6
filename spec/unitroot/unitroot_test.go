package unitroot_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/unitroot"
)

type test = func([]float64, unitroot.Options) (spec.Result, error)

func autoregression(rng *rand.Rand, phi float64, n int) []float64 {
	x := make([]float64, n)
	for t := 1; t < n; t++ {
		x[t] = phi*x[t-1] + rng.NormFloat64()
	}
	return x
}

func TestLevelAndPower(t *testing.T) {
	for _, c := range []struct {
		name        string
		test        test
		phi, lo, hi float64
	}{
		{"ADF", unitroot.ADF, 1, 0.025, 0.085}, {"ADF", unitroot.ADF, 0.9, 0.75, 1},
		{"KPSS", unitroot.KPSS, 0.9, 0.01, 0.085}, {"KPSS", unitroot.KPSS, 1, 0.3, 1},
	} {
		for _, trend := range []bool{false, true} {
			rng, rate := rand.New(rand.NewPCG(0, 0)), 0.0
			for range 400 {
				r, err := c.test(autoregression(rng, c.phi, 256), unitroot.Options{Trend: trend})
				if err != nil || r.Rejected() != (r.Statistic > r.Critical) {
					t.Fatal(r, r.Critical, err)
				} else if r.Rejected() {
					rate += 1.0 / 400
				}
			}
			if !near.Between(rate, c.lo, c.hi) {
				t.Errorf("%s, trend %v, rejects %.3f of AR(1) %g", c.name, trend, rate, c.phi)
			}
		}
	}
}

// About a level, the KPSS law is that of Cramér and von Mises; with a trend its mean is 1/15.
func TestLimitLawsOfKPSS(t *testing.T) {
	x := autoregression(rand.New(rand.NewPCG(0, 0)), 0, 50)
	level, _ := unitroot.KPSS(x, unitroot.Options{})
	for p, want := range map[float64]float64{0.5: 0.11888, 0.95: 0.46136, 0.999: 1.16786} {
		if got := level.Reference.Quantile(p); !near.Equal(got, want, 1e-4) {
			t.Errorf("the %g quantile is %g, want %g", p, got, want)
		}
	}
	trend, _ := unitroot.KPSS(x, unitroot.Options{Trend: true})
	mean := 0.0
	for v := 0.0005; v < 1; v += 0.001 {
		mean += v * trend.Reference.Density(v) * 0.001
	}
	if !near.Equal(mean, 1.0/15, 1e-4) {
		t.Errorf("the mean is %g", mean)
	}
}

func TestAnOutlierThatTurnsTheVerdictIsNamed(t *testing.T) {
	x := autoregression(rand.New(rand.NewPCG(0, 0)), 1, 200)
	x[100] += 500
	if r, err := unitroot.ADF(x, unitroot.Options{}); err != nil || !strings.Contains(strings.Join(r.Warnings, ""), "outlying") {
		t.Error(r, r.Warnings, err)
	}
}

func TestRefusals(t *testing.T) {
	noise, line := autoregression(rand.New(rand.NewPCG(0, 0)), 0, 60), make([]float64, 60)
	for i := range line {
		line[i] = 0.1 * float64(i)
	}
	for _, run := range []test{unitroot.ADF, unitroot.KPSS} {
		for _, c := range []struct {
			x    []float64
			opts unitroot.Options
			want error
		}{
			{noise[:15], unitroot.Options{}, spec.ErrTooShort}, {noise, unitroot.Options{Lags: 19}, spec.ErrArgument},
			{noise, unitroot.Options{Lags: 18, Trend: true}, nil}, {line, unitroot.Options{Trend: true}, spec.ErrConstant},
		} {
			if _, err := run(c.x, c.opts); !errors.Is(err, c.want) {
				t.Errorf("%+v: got %v, want %v", c.opts, err, c.want)
			}
		}
	}
	if r, err := unitroot.ADF(line, unitroot.Options{Lags: -1}); !errors.Is(err, spec.ErrConstant) {
		t.Error("a straight line gives", r, err)
	}
}
