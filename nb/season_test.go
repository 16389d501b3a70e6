package nb_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

// dated loads the values as a file with these times, leaving out the rows that have none.
func dated(values []float64, time func(i int) string) nb.Series {
	text := "time,value\n"
	for i, v := range values {
		if time(i) != "" {
			text += fmt.Sprintf("%s,%v\n", time(i), v)
		}
	}
	return loadText(text).Column("value")
}

func monthOf(i int) string { return fmt.Sprintf("%d-%02d", 2000+i/12, i%12+1) }

func TestRemoveSeasonLeavesTheTrendAndTheGaps(t *testing.T) {
	x := make([]float64, 41) // the last season is partial
	for i := range x {
		x[i] = 100 + 3*float64(i) + []float64{5, -1, 2, -6}[i%4]
	}
	x[6] = math.NaN()
	skipped := func(i int) bool { return i == 13 || i == 14 || i == 30 }
	got := must(dated(x, func(i int) string {
		if skipped(i) {
			return ""
		}
		return monthOf(i)
	}).RemoveSeason(4).Values())
	for i := range x {
		if skipped(i) {
			continue
		}
		if want := 100 + 3*float64(i); math.IsNaN(got[0]) != (i == 6) || i != 6 && !near.Equal(got[0], want, 1e-10) {
			t.Errorf("month %d: got %v, want %v", i, got[0], want)
		}
		got = got[1:]
	}
}

func TestRemoveSeasonRefuses(t *testing.T) {
	lynx, nan := nb.Lynx(), math.NaN()
	for want, s := range map[string]nb.Series{
		"cannot be 1 value long":    lynx.RemoveSeason(1),
		"cannot be -3 values long":  lynx.RemoveSeason(-3),
		"is longer than":            lynx.RemoveSeason(math.MaxInt),
		"fewer than two seasons of": lynx.RemoveSeason(58),
		"the only one at its place": nb.New([]float64{1, 2, 3, nan, 5}).RemoveSeason(2),
		"no values that are not":    nb.New([]float64{nan, nan, nan, nan}).RemoveSeason(2),
		"is +Inf at":                nb.New([]float64{1, 2, 3, math.Inf(1)}).RemoveSeason(2),
		"empty":                     nb.New(nil).RemoveSeason(2),
		"unevenly spaced":           dated([]float64{1, 5, 2, 7, 3, 4}, func(i int) string { return fmt.Sprint(float64(i*i)/7 + float64(i)) }).RemoveSeason(2),
	} {
		if _, err := s.Values(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	formula := nb.New(slices.Repeat([]float64{0.1, 0.7, 0.3}, 20)).RemoveSeason(3)
	if _, err := formula.Fit(nb.AR(1)).Result(); !errors.Is(err, spec.ErrConstant) {
		t.Errorf("a pure season leaves rounding error for data: %v", err)
	}
}

func TestTestsKeepTheirLevelAfterRemoveSeason(t *testing.T) {
	const runs = 500
	for _, years := range []int{5, 20} {
		rng, rejected := rand.New(rand.NewPCG(5, 6)), make([]float64, 3)
		for run := range runs {
			x := make([]float64, 12*years)
			for i := 1; i < len(x); i++ {
				x[i] = 0.5*x[i-1] + rng.NormFloat64()
			}
			s := nb.New(x).Sampled(12, "year").RemoveSeason(12)
			fit, unaware := s.Fit(nb.AR(1)), nb.New(must(s.Values())).Sampled(12, "year").Fit(nb.AR(1))
			for i, test := range []nb.Test{fit.Diagnose().Resamples(39).Seed(uint64(run)), fit.LjungBox(), unaware.LjungBox()} {
				r := must(test.Result())
				if r.PValue <= 0.05 {
					rejected[i] += 100.0 / runs
				}
				if strings.Contains(strings.Join(r.Warnings, " "), "rests on only") {
					t.Fatalf("%s warns of what it allows for", r.Method)
				}
			}
			if run == 0 && strings.Contains(fit.String(), "rests on only") != (years == 5) {
				t.Errorf("only a fit to few seasons should say that its variance is too small:\n%v", fit)
			}
		}
		t.Logf("%d years: Diagnose, LjungBox and LjungBox with no allowance reject %.1f%%", years, rejected)
		if slices.Max(rejected[:2]) > 8 || slices.Min(rejected) < 2 {
			t.Fail()
		}
	}
}
