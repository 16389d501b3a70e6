package l2

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/study"
)

func leavesItsBand(r spec.Result) (lags []float64) {
	band, observed := r.Evidence[0].Curves[0], r.Evidence[0].Curves[1]
	for k, y := range observed.Y {
		if !near.Equal(y, 0, band.Upper[k]) {
			lags = append(lags, observed.X[k])
		}
	}
	return lags
}

func TestUncorrelatedNamesThePairAndLag(t *testing.T) {
	const lag = 12
	for n, replicates := range map[int]int{256: 499, 4000: 0} {
		s := simulate(study.Joint(0, ar, ar, ar, ar), n+lag)
		follower := mapped(s[1][lag:], func(t, v float64) float64 { return 1e6 * (v - 0.6*s[3][int(t)]) })
		r := must(Uncorrelated([][]float64{s[0][lag:], follower, s[2][lag:], s[3][lag:]}, Options{Names: []string{"a", "b", "c", "d"}}))
		if e := r.Estimates[0]; !(r.PValue <= 0.01) || len(r.Replicates) != replicates ||
			!strings.HasSuffix(e.Name, "d leading b by 12") || !near.Equal(e.Value, -0.51, 0.12) {
			t.Errorf("%d values: %v, %d replicates, %+v", n, r, len(r.Replicates), e)
		}
		if lags := leavesItsBand(r); !slices.Equal(lags, []float64{-lag}) {
			t.Errorf("%d values: outside the band at %v", n, lags)
		}
	}
}

func TestUncorrelatedLevelAndPower(t *testing.T) {
	peak, persistent := study.ARMA([]float64{1.3435, -0.9025}, nil), study.ARMA([]float64{0.7}, nil)
	seasonal := study.ARMA(append(make([]float64, 23), 0.7), nil)
	test := study.Test{Name: "Q", Run: func(_ context.Context, s [][]float64, _ resample.Options) (spec.Result, error) {
		r := must(Uncorrelated(s, Options{}))
		if r.Statistic != r.Critical && r.Rejected() != (leavesItsBand(r) != nil) {
			t.Errorf("%v, but outside the band at %v", r, leavesItsBand(r))
		}
		return r, nil
	}}
	for i, c := range []struct {
		process     study.Process
		length      int
		least, most float64
	}{
		{study.Joint(0, peak, peak), 64, 0.025, 0.075},
		{study.Joint(0, seasonal, seasonal), 240, 0.025, 0.075},
		{study.Joint(0, ar, ar), 2400, 0.025, 0.075},
		{study.Joint(0.5, persistent, persistent), 100, 0.95, 1},
	} {
		r := must(study.Run(t.Context(), c.process, []study.Test{test}, study.Options{Lengths: []int{c.length}, Runs: 600})).Rates[0]
		if !near.Between(r.Rate, c.least, c.most) {
			t.Errorf("design %d: %+v", i, r)
		}
	}
}
