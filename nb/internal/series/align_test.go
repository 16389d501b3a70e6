package series

import (
	"fmt"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb/internal/timeline"
)

// counting is the series 0, 1, 2, ... on a line.
func counting(name string, line timeline.Line) Data {
	d := Data{Name: name, Line: line}
	for i := range line.Len() {
		d.Values = append(d.Values, float64(i))
	}
	return d
}

func TestAlign(t *testing.T) {
	years := func(start float64, n int) Data { return counting("years", timeline.Regular(start, 1, n, "year")) }
	at := func(times ...float64) Data { return counting("at", timeline.Numbers(times, "year")) }
	list := func(n int) Data {
		d := counting("list", timeline.Regular(0, 1, n, ""))
		d.Indexed = true
		return d
	}
	days := func(days ...float64) Data { // day 0 is a Thursday
		for i := range days {
			days[i] *= 86400
		}
		return counting("days", timeline.Dates(days))
	}
	changes, err := list(4).Diff()
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		a, b Data
		want string
	}{
		"overlap":       {years(1990, 5), years(1992, 5), "[2 3 4] [0 1 2] 1992 to 1994 [aligned by time, which left out 2 values before 1992] [aligned by time, which left out 2 values after 1994]"},
		"skipped":       {years(1, 5), at(1, 2, 4, 5), "[0 1 3 4] [0 1 2 3] 1 to 5 [aligned by time, which left out 1 value in between] []"},
		"decimal years": {counting("months", timeline.Monthly(1990, 4)), counting("rounded", timeline.Regular(1990.167, 1.0/12, 2, "year")), "[2 3] [0 1]"},
		"business days": {days(0, 1, 2, 3, 4, 5), days(0, 1, 4, 5), "[0 1 4 5] [0 1 2 3]"},
		"lists":         {list(3), list(3), "[0 1 2] [0 1 2] 0 to 2 [] []"},
		"differenced":   {list(4), changes, "[1 2 3] [1 1 1]"},
		"one list":      {list(2), years(1990, 2), "1990 to 1991 [paired with years by position] []"},
		"unequal lists": {list(3), list(4), "no times to pair them by"},
		"no overlap":    {years(1990, 5), years(2000, 5), "no time in common"},
		"offset":        {years(1990, 5), years(1990.5, 5), "no time in common"},
		"sampling":      {years(1990, 5), counting("months", timeline.Monthly(1990, 60)), "every 1 year and months every 1 month"},
		"repeats":       {years(1, 5), at(1, 2, 2, 3), "repeated"},
		"not dates":     {days(0, 1, 2, 3), counting("numbers", timeline.Regular(0, 1, 4, "day")), "dates cannot be matched"},
	} {
		pair, err := Align(c.a, c.b)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(pair[0].Values, pair[1].Values, " "+pair[0].Span()+" ", pair[0].History.Said(), pair[1].History.Said())
			if pair[0].Unit() != pair[1].Unit() {
				t.Errorf("%s: the units are %s and %s", name, pair[0].Unit(), pair[1].Unit())
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
