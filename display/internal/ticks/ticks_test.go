package ticks

import (
	"math"
	"strings"
	"testing"
)

func TestLabels(t *testing.T) {
	const y2020 = 1577836800
	for want, got := range map[string][]Tick{
		"−0.2|0.0|0.2|0.4":             Linear(-0.25, 0.5, 4),
		"0|5e−8|1e−7|1.5e−7":           Linear(0, 1.6e-7, 3),
		"1000000000|1000000001":        Linear(1e9, 1e9+1, 1),
		"−1e308|0|1e308":               Linear(-math.MaxFloat64, math.MaxFloat64, 2),
		"1|2":                          Integer(0.5, 2.5, 10),
		"1500|1600|1700|1800":          Integer(1500, 1869, 4),
		"0.001|0.01|0.1|1|10":          Log(0.001, 10, 5),
		"0.05|0.1|0.2|0.5":             Log(0.04, 0.8, 5),
		"1e−6|1e−3|1|1e3":              Log(1e-7, 1e4, 3),
		"12|14|16":                     Log(11, 17, 3),
		"2020|2022|2024":               Time(y2020, y2020+5*365*day, 3),
		"Jan 2020|Apr 2020|Jul 2020":   Time(y2020, y2020+200*day, 2),
		"31 Dec 12:00|1 Jan|12:00":     Time(y2020-13*hour, y2020+13*hour, 2),
		"1 Jan 2020|2 Jan|3 Jan|4 Jan": Time(y2020, y2020+3*day, 3),
		"10|2|5|3":                     Period(0.05, 0.5, func(f float64) float64 { return f }, 0.09),
	} {
		var labels []string
		for _, tick := range got {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPeriodTickLiesAtItsFrequency(t *testing.T) {
	got := Period(0.2, 0.25, func(f float64) float64 { return f }, 0.001)
	if len(got) != 6 || got[0] != (Tick{0.25, "4.0"}) || got[5] != (Tick{0.2, "5.0"}) {
		t.Errorf("got %v, want six ticks from 4.0 at 0.25 to 5.0 at 0.2", got)
	}
}
