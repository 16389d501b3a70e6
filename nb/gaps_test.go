package nb_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/specnb/specnb/nb"
)

// monthsWith returns ten years of months, with the given lines in place of some.
func monthsWith(lines map[int]string) nb.Series {
	var file strings.Builder
	for i := range 120 {
		line, ok := lines[i]
		if !ok {
			line = fmt.Sprintf("%d-%02d,%d", 2000+i/12, 1+i%12, i*i%17)
		}
		fmt.Fprintln(&file, line)
	}
	return loadText(file.String()).Series()
}

func TestGapsAreRefusedUntilMended(t *testing.T) {
	tested := func(s nb.Series) string {
		return strings.Join(strings.Fields(s.Fit(nb.AR(1)).GoodnessOfFit().Resamples(99).String()), " ")
	}
	missing := monthsWith(map[int]string{14: "2001-03,NA", 119: "2009-12,"})
	skipped := monthsWith(map[int]string{14: "", 15: ""})
	repeated := monthsWith(map[int]string{14: "2001-02,5"})
	for name, c := range map[string]struct {
		series nb.Series
		want   []string
	}{
		"missing":          {missing, []string{"error", "2001-03", "2009-12", "FillGaps", "DropMissing", "Between"}},
		"missing, filled":  {missing.FillGaps(), []string{"119 values", "1 missing value left out at the ends; 1 value interpolated"}},
		"missing, dropped": {missing.DropMissing(), []string{"118 values", "2 missing values dropped; closed up over 1 time"}},
		"skipped":          {skipped, []string{"error", "2001-03 to 2001-04", "FillGaps", "DropMissing", "Between"}},
		"skipped, filled":  {skipped.FillGaps(), []string{"120 values", "2 values interpolated"}},
		"skipped, dropped": {skipped.DropMissing().Diff(), []string{"117 values", "closed up over 2 times"}},
		"skipped, avoided": {skipped.Between(2002, 2010), []string{"96 values, 2002-01 to 2009-12"}},
		"repeated":         {repeated, []string{"error", "repeated (2001-02)"}},
		"repeated, filled": {repeated.FillGaps(), []string{"error", "repeated (2001-02)"}},
		"repeated, closed": {repeated.DropMissing(), []string{"error", "repeated (2001-02)"}},
	} {
		t.Run(name, func(t *testing.T) { wantPhrases(t, tested(c.series), c.want...) })
	}
}

func TestTheAdvisedStretchCanBeTaken(t *testing.T) {
	for _, step := range []time.Duration{4 * time.Millisecond, time.Minute, time.Hour, 24 * time.Hour} {
		var file strings.Builder
		for i := range 100 {
			if i != 20 && i != 70 {
				when := time.Date(2024, 12, 30, 0, 0, 0, 0, time.UTC).Add(time.Duration(i) * step)
				fmt.Fprintf(&file, "%s,%d\n", when.Format("2006-01-02 15:04:05.000"), i)
			}
		}
		series := loadText(file.String()).Series()
		_, refusal := series.ACF().Result()
		_, call, _ := strings.Cut(fmt.Sprint(refusal), "BetweenDates")
		var from, to string
		if _, err := fmt.Sscanf(call, "(%q, %q)", &from, &to); err != nil {
			t.Fatalf("every %v: no call in %q", step, refusal)
		}
		if kept, err := series.BetweenDates(from, to).Values(); err != nil || len(kept) != 49 || kept[0] != 21 {
			t.Errorf("every %v: BetweenDates(%q, %q) keeps %v, want 21 to 69: %v", step, from, to, kept, err)
		}
	}
}

func TestMendingMuchIsWarnedOf(t *testing.T) {
	holes := nb.New([]float64{1, 2, 5, math.NaN(), 3, 4, 2, 6})
	uneven := loadText("t,v\n0,1\n1,4\n2,2\n3,5\n4.5,8\n").Series()
	for phrase, series := range map[string]nb.Series{
		"interpolated values at 1 of its 8 times":   holes.FillGaps(),
		"use DropMissing() in place of the filling": nb.New([]float64{1, math.NaN(), math.NaN(), 3, 2}).FillGaps(),
		"closed up over 12% of its times":           holes.DropMissing(),
		"uneven times replaced by an even grid":     uneven.FillGaps(),
		"only roughly":                              uneven.DropMissing(),
		"no values":                                 nb.New(nil).FillGaps(),
	} {
		wantPhrases(t, strings.Join(strings.Fields(series.String()), " "), phrase)
	}
	wantPhrases(t, printedValues(holes), "[1 2 5 NaN 3 4 2 6]")
	if whole := nb.Lynx(); whole.FillGaps().DropMissing().String() != whole.String() {
		t.Error("mending changed a series with no gaps")
	}
}
