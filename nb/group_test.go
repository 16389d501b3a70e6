package nb_test

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/fdr"
)

func ljungBox(s nb.Series) nb.Test { return s.LjungBox() }

// hosts are white noise, but for every twentieth, which is AR(1) with that coefficient.
func hosts(count, length int, phi float64, seed uint64) (values [][]float64, planted []string) {
	for h := range count {
		var ar []float64
		if h%20 == 7 {
			ar, planted = []float64{phi}, append(planted, fmt.Sprint("web-", h))
		}
		values = append(values, must(nb.ARMAProcess(ar, nil).Simulate(length, 1000*seed+uint64(h)).Values()))
	}
	return values, slices.Sorted(slices.Values(planted))
}

func fleetOf(values [][]float64) nb.Group {
	return longFile("time,host,value", len(values[0]), len(values), func(t, h int) string {
		return fmt.Sprintf("2026-03-01 %02d:%02d,web-%d,%.4f", t/60, t%60, h, values[h][t])
	}).GroupBy("host")
}

func memberOf(r fdr.Result, name string) fdr.Member {
	return r.Members[slices.IndexFunc(r.Members, func(m fdr.Member) bool { return m.Name == name })]
}

func TestTheTenHostsOfAFleetAreFound(t *testing.T) {
	const fleets = 10
	var rate float64
	for seed := range uint64(fleets) {
		values, planted := hosts(200, 500, 0.35, seed)
		r := must(fleetOf(values).Test(ljungBox).Result())
		if top := slices.Sorted(slices.Values(r.Found()[:10])); !slices.Equal(top, planted) {
			t.Errorf("fleet %d: found %v", seed, r.Found())
		}
		rate += (1 - 10/float64(len(r.Found()))) / fleets
	}
	if !(rate <= 0.05) {
		t.Errorf("the false discovery rate is %g", rate)
	}
}

func TestSimulatedTestsAreRefinedUntilTheyCanFind(t *testing.T) {
	values, planted := hosts(100, 100, 0.8, 0)
	ranking := fleetOf(values).Test(func(s nb.Series) nb.Test { return s.Fit(nb.AR(0)).GoodnessOfFit() })
	r := must(ranking.Result())
	if !slices.Equal(slices.Sorted(slices.Values(r.Found())), planted) || r.Members[0].Resamples < 10_000 || r.Members[50].Resamples != 99 {
		t.Errorf("found %v with %d replicates", r.Found(), r.Members[0].Resamples)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(5))
	if !reflect.DeepEqual(must(ranking.Result()), r) || reflect.DeepEqual(must(ranking.Seed(1).Result()).Members, r.Members) {
		t.Error("the result depends on the cores, or not on the seed")
	}
	wantPhrases(t, fleetOf(values).Test(func(s nb.Series) nb.Test { return s.GLR().Resamples(99) }).String(), "None of 100", "Leave out the test's Resamples")

	// Values that lie to one side are judged by permutations, which are refined too.
	for _, x := range values {
		for i, v := range x {
			x[i] = max(v, 0) * max(v, 0)
		}
	}
	for i := range values[3] {
		values[3][i] = math.Pow(float64(i%25)/25, 8)
	}
	r = must(fleetOf(values).Test(func(s nb.Series) nb.Test { return s.RobustPortmanteau().Lags(2) }).Result())
	if m := memberOf(r, "web-3"); !m.Found || m.Resamples <= 999 {
		t.Errorf("%+v", m)
	}
}

func TestAMemberIsWhatTheRankingTested(t *testing.T) {
	values, _ := hosts(6, 60, 0, 0)
	// The rows run backwards, and one series starts later than the others.
	group := longFile("date,id,load,spare", 60, 6, func(t, h int) string {
		return fmt.Sprintf("%d-%02d,%d,%g,1", 2020-t/12+h/5, 12-t%12, 100+h, values[h][t])
	}).GroupBy("id")
	wantPhrases(t, group.Test(ljungBox).String(), "2 columns hold values")
	changes := func(s nb.Series) nb.Test { return s.BetweenDates("2017", "").Diff().LjungBox() }
	for _, m := range must(group.Column("load").Test(changes).Result()).Members {
		alone := must(changes(group.ColumnAt(2).Member(m.Name)).Result())
		if !near.Relative(alone.Statistic, m.Statistic, 1e-6) || !slices.Contains(m.Notes, alone.Notes[1]) {
			t.Errorf("%+v alone is %v, %q", m, alone, alone.Notes)
		}
	}
	wantPhrases(t, group.Column("load").String(), "6 series, one for each id", "2017-01  2021-12")
}

func TestAFailingSeriesStopsNoOtherAndNoWarningIsLost(t *testing.T) {
	values, _ := hosts(12, 100, 0.9, 0)
	values[2], values[9][50] = make([]float64, 100), 80
	group := longFile("t,host,value", 100, 12, func(t, h int) string {
		row := fmt.Sprintf("%d,web-%d,%.4f", t, h, values[h][t])
		switch {
		case t == 30+h && (h == 3 || h == 4):
			row = fmt.Sprintf("%d,web-%d,", t, h)
		case t == 40 && h == 5:
			row = "40,web-5,broken"
		case t == 40 && h == 0:
			row = "4o,web-0,1"
		}
		return row
	}).GroupBy("host")
	r := must(group.Test(ljungBox).Result())
	for name, reason := range map[string]string{"web-0": "is not a time", "web-2": "constant", "web-3": "1 missing value", "web-5": `"broken"`} {
		wantPhrases(t, memberOf(r, name).Error, reason)
	}
	if !slices.Equal(r.Found(), []string{"web-7"}) || !slices.Equal(memberOf(r, "web-9").Warnings, must(group.Member("web-9").LjungBox().Result()).Warnings) {
		t.Errorf("found %v, and warned %q", r.Found(), memberOf(r, "web-9").Warnings)
	}
	wantPhrases(t, group.Test(ljungBox).String(), "1 of 7 series is found", "says little of 1", "5 more could not be tested", "For host web-3, and likewise web-4 (with other details): Not tested", "For host web-9: ")
	wantPhrases(t, string(saved(t, group.Test(ljungBox), ".csv")), "web-4 has 1 missing value", "outlier")
	if m := memberOf(must(group.Test(func(s nb.Series) nb.Test { return s.FillGaps().LjungBox() }).Result()), "web-3"); m.Error != "" {
		t.Error(m.Error)
	}

	for says, chain := range map[string]fmt.Stringer{
		"is nil": group.Test(nil), "returned nil": fleetOf(values).Test(func(nb.Series) nb.Test { return nil }), "not positive": group.Test(ljungBox).Level(0),
		"never made": nb.Ranking{}, `no column "name"`: loadText("t,v\n1,2\n2,3\n").GroupBy("name"), "none can be chosen": loadText("t,v\n1,2\n2,3\n").AllColumns().Column("v"),
		"failed on all 12 series": group.Test(func(s nb.Series) nb.Test { return s.LjungBox().Lags(0) }),
	} {
		wantPhrases(t, chain.String(), says)
	}
}

func TestAllColumns(t *testing.T) {
	values, planted := hosts(30, 80, 0.8, 1)
	lines := []string{"year,note"}
	for h := range values {
		lines[0] += fmt.Sprint(",web-", h)
	}
	for i := range 80 {
		line := fmt.Sprintf(`%d,"a, b"`, 2020-i)
		for _, x := range values {
			line += fmt.Sprintf(",%g", x[i])
		}
		lines = append(lines, line)
	}
	group := loadText(strings.Join(lines, "\n")).AllColumns()
	r := must(group.Test(ljungBox).Result())
	for _, m := range r.Members {
		alone := must(group.Member(m.Name).LjungBox().Result())
		if !near.Relative(alone.Statistic, m.Statistic, 1e-6) {
			t.Errorf("%+v alone is %v", m, alone)
		}
	}
	if len(r.Members) != 30 || !slices.Equal(slices.Sorted(slices.Values(r.Found())), planted) {
		t.Errorf("found %v of %d", r.Found(), len(r.Members))
	}
	wantPhrases(t, group.Test(ljungBox).String(), "Left out, as they hold no values: note.")
}

func TestARankingOfThousandsStaysSmall(t *testing.T) {
	values, _ := hosts(3000, 20, 0, 0)
	report := must(nb.Evaluate(fleetOf(values).Test(ljungBox))).Report
	var points int
	for _, l := range report.Figures[0].Layers {
		points += len(l.X)
	}
	if len(report.String()) > 5000 || points > 300 {
		t.Errorf("%d points, and %s", points, report)
	}
}

func TestARankingSaysWhatItFound(t *testing.T) {
	values, _ := hosts(4, 200, 0, 0)
	for i := range values[1] {
		values[1][i] += math.Sin(2 * math.Pi * float64(i) / 15)
	}
	for i := range values[2][120:] {
		values[2][120+i] += 6
	}
	r := must(fleetOf(values).Test(func(s nb.Series) nb.Test { return s.Cycles().Resamples(299) }).Result())
	var period float64
	if _, err := fmt.Sscanf(memberOf(r, "web-1").Detail, "%g minutes", &period); err != nil ||
		!near.Equal(period, 15, 0.3) {
		t.Errorf("%+v", memberOf(r, "web-1"))
	}
	r = must(fleetOf(values).Test(func(s nb.Series) nb.Test { return s.Changes().Resamples(299) }).Result())
	if m := memberOf(r, "web-2"); m.Detail != "2026-03-01 02:00:00" {
		t.Errorf("%+v", m)
	}
}
