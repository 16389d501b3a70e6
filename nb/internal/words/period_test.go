package words

import "testing"

func TestPeriodsAreSpokenAsPeopleDo(t *testing.T) {
	for _, c := range []struct {
		length     float64
		unit, want string
	}{
		{1440, "minute", "1 day"}, {1439.9, "minute", "1 day"}, {10080, "minute", "1 week"}, {15, "minute", "15 minutes"}, {720, "minute", "12 hours"},
		{1 / 29.5, "second", "29.5 Hz"}, {0.5, "ms", "2 kHz"}, {27.3, "day", "27.3 days"}, {365.25, "day", "1 year"}, {0.5, "year", "6 months"},
		{9.63, "year", "9.63 years"}, {0.25, "day", "6 hours"}, {4.3, "observation", "4.3 observations"}, {41, "ka", "41 ka"}, {13, "week", "13 weeks"},
	} {
		if got := Period(c.length, c.unit); got != c.want {
			t.Errorf("%g %s is %q, want %q", c.length, c.unit, got, c.want)
		}
	}
	if got := Duration(0.25, "second"); got != "250 ms" {
		t.Errorf("a quarter of a second is %q", got)
	}
}
