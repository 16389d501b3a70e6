package timeline

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
)

// dates returns the line of days or instants written with spaces between them.
func dates(t *testing.T, texts string) Line {
	t.Helper()
	var instants []float64
	for text := range strings.FieldsSeq(texts) {
		const layout = "2006-01-02T15:04:05"
		instant, err := time.Parse(layout[:len(text)], text)
		if err != nil {
			t.Fatal(err)
		}
		instants = append(instants, float64(instant.Unix()))
	}
	return Dates(instants)
}

func labels(l Line) string {
	texts := make([]string, l.Len())
	for i := range texts {
		texts[i] = l.Label(i)
	}
	return strings.Join(texts, " ")
}

func TestCalendars(t *testing.T) {
	for _, c := range []struct {
		dates, labels, unit string
		step, at            float64
	}{
		{"1999-12-31 2000-12-31", "1999 2000", "year", 1, 1999},
		{"1999-04-01 1999-07-01 1999-10-01", "1999-Q2 1999-Q3 1999-Q4", "year", 0.25, 1999.25},
		{"1999-02-28 1999-03-31 1999-04-30", "1999-02 1999-03 1999-04", "year", 1.0 / 12, 1999 + 1.0/12},
		{"1999-02-01 1999-03-01", "1999-02 1999-03", "year", 1.0 / 12, 1999 + 1.0/12},
		{"1999-01-10 1999-02-07 1999-03-07", "1999-01-10 1999-02-07 1999-03-07", "week", 4, 1999 + 9.0/365},
		{"2000-12-31 2001-01-01", "2000-12-31 2001-01-01", "day", 1, 2000 + 365.0/366},
		{"1965-01-01 1965-01-04 1965-01-05", "1965-01-01 1965-01-04 1965-01-05", "business day", 1, 1965},
		{"2024-03-08T14:30 2024-03-11T13:30 2024-03-12T13:30", "2024-03-08 2024-03-11 2024-03-12", "business day", 1, 2024 + 67.0/366},
		{"2001-01-01T00:00 2001-01-01T01:00", "2001-01-01 00:00:00 2001-01-01 01:00:00", "hour", 1, 2001},
		{"2001-01-01T00:00 2001-01-01T06:00", "2001-01-01 00:00:00 2001-01-01 06:00:00", "hour", 6, 2001},
	} {
		l := dates(t, c.dates)
		if labels(l) != c.labels || l.Unit() != c.unit || l.Step() != c.step || !near.Equal(l.At(0), c.at, 1e-12) ||
			l.Regularity() != nil {
			t.Errorf("%s: got %s every %v %s from %v, %v", c.dates, labels(l), l.Step(), l.Unit(), l.At(0), l.Regularity())
		}
	}
}

func TestPlot(t *testing.T) {
	if x, isDate := dates(t, "1970-01-02 1970-01-05").Plot(); !isDate || !slices.Equal(x, []float64{86400, 4 * 86400}) {
		t.Errorf("business days at %v, %v", x, isDate)
	}
	if x, isDate := Regular(0, 0.1, 5, "second").Slice(2, 5).Slice(1, 3).Plot(); isDate || !slices.Equal(x, []float64{0.3, 0.4}) {
		t.Errorf("tenths at %v, %v", x, isDate)
	}
}

func TestSame(t *testing.T) {
	years := Regular(1999, 1, 3, "year")
	for _, c := range []struct {
		other Line
		want  bool
	}{
		{dates(t, "1999 2000 2001"), true},
		{Regular(1990, 1, 20, "year").Slice(9, 12), true},
		{Regular(2000, 1, 3, "year"), false},
		{Regular(1999, 1, 3, "day"), false},
		{Regular(1999, 1, 4, "year"), false},
		{dates(t, "1999-01 1999-02 1999-03"), false},
	} {
		if years.Same(c.other) != c.want {
			t.Errorf("%s %s: want %v", labels(c.other), c.other.Unit(), c.want)
		}
	}
}

func TestRegularity(t *testing.T) {
	var slowing []float64
	for i := range 100 {
		slowing = append(slowing, float64(i)+0.1*max(0, float64(i-50)))
	}
	for _, c := range []struct {
		line Line
		want string
	}{
		{Numbers([]float64{0, 1.02, 1.97, 3.05, 4}, ""), ""},
		{Numbers([]float64{1958.21, 1958.29, 1958.38, 1958.46, 1958.54}, "year"), ""},
		{dates(t, "2024-03-15 2024-03-22 2024-03-28 2024-04-05 2024-04-12 2024-04-19"), ""},
		{Numbers([]float64{1, 2, 4, 5, 9}, ""), "4 times are skipped (3, 6 to 8)"},
		{Numbers([]float64{1, 2, 4, 5, 9}, "").Slice(2, 4), ""},
		{Numbers([]float64{1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18}, ""), "(5, 7, 9, 11, 13 and 2 more)"},
		{dates(t, "2024-01 2024-02 2024-04"), "1 time is skipped (2024-03)"},
		{dates(t, "2024-03-27 2024-03-28 2024-04-02 2024-04-03"), "skipped (2024-03-29 to 2024-04-01)"},
		{Numbers([]float64{1, 2, 2, 2, 3}, ""), `1 time is repeated (2); use Average(1, "")`},
		{Numbers([]float64{1, 1, 2, 2, 3, 3, 4}, ""), "repeated (1, 2, 3); if the file holds several series"},
		{Numbers([]float64{0, 1, 2, 3, 4.5, 5.5}, "second"), "the usual interval is 1 second, but 4.5 follows 3"},
		{Numbers(slowing, ""), "unevenly spaced"},
	} {
		err := c.line.Regularity()
		if c.want == "" && err != nil || c.want != "" && (!errors.Is(err, spec.ErrArgument) || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s: error %v, want %q", labels(c.line), err, c.want)
		}
	}
}

func TestMend(t *testing.T) {
	nan := math.NaN()
	holiday := dates(t, "2024-03-27 2024-03-28 2024-04-02 2024-04-03")
	uneven := Numbers([]float64{0, 1, 2, 3, 4.5}, "")
	for name, c := range map[string]struct {
		mend   func([]float64) (Mended, error)
		values []float64
		want   string
	}{
		"fill missing":  {Regular(1, 1, 6, "").Fill, []float64{nan, 1, nan, nan, 4, nan}, "2 3 4 5 by 1: [1 2 3 4], made 2, dropped 2, closed 0, false"},
		"fill skipped":  {holiday.Slice(1, 3).Fill, []float64{3, 6}, "2024-03-28 2024-03-29 2024-04-01 2024-04-02 by 1 business day: [3 4 5 6], made 2, dropped 0, closed 0, false"},
		"fill uneven":   {uneven.Fill, []float64{0, 5, 2, 3, 6}, "0 1 2 3 4 by 1: [0 5 2 3 5], made 1, dropped 0, closed 0, true"},
		"drop skipped":  {holiday.Drop, []float64{nan, 2, 3, 4}, "2024-03-28 2024-04-02 2024-04-03 by 1 business day: [2 3 4], made 0, dropped 1, closed 2, false"},
		"drop uneven":   {uneven.Drop, []float64{0, 5, 2, 3, 6}, "0 1 2 3 4.5 by 1: [0 5 2 3 6], made 0, dropped 0, closed 0, true"},
		"drop weekends": {dates(t, "2024-01-05 2024-01-06 2024-01-07 2024-01-08 2024-01-09").Drop, []float64{1, nan, nan, 2, 3}, "2024-01-05 2024-01-08 2024-01-09 by 1 business day: [1 2 3], made 0, dropped 2, closed 0, false"},
	} {
		m, err := c.mend(c.values)
		if err == nil {
			err = m.Line.Regularity()
		}
		got := fmt.Sprintf("%s by %s: %.6v, made %d, dropped %d, closed %d, %v", labels(m.Line), m.Line.Interval(), m.Values, len(m.Made), m.Dropped, m.Closed, m.Uneven)
		if err != nil || got != c.want {
			t.Errorf("%s:\n got %s, %v\nwant %s", name, got, err, c.want)
		}
	}
}

func TestMendRefuses(t *testing.T) {
	nan := math.NaN()
	repeated := Numbers([]float64{1, 2, 2}, "")
	_, fillNothing := Regular(1, 1, 2, "").Fill([]float64{nan, nan})
	_, dropAll := Regular(1, 1, 2, "").Drop([]float64{nan, nan})
	_, fillRepeat := repeated.Fill([]float64{1, 2, 3})
	_, fillForEver := Numbers([]float64{1, 2, 1e15, 1e15 + 1}, "").Fill([]float64{1, 2, 3, 4})
	dropped, _ := repeated.Drop([]float64{1, 2, 3})
	for i, c := range [][2]error{
		{fillNothing, spec.ErrTooShort}, {dropAll, spec.ErrTooShort}, {fillRepeat, spec.ErrArgument},
		{fillForEver, spec.ErrLimit}, {dropped.Line.Regularity(), spec.ErrArgument},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: error %v, want %v", i, c[0], c[1])
		}
	}
}

// Whatever is taken out of a straight line, filling puts it back.
func TestFillRestoresALine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		step := rapid.SampledFrom([]float64{0.01, 1.0 / 12, 1, 60}).Draw(t, "step")
		start := rapid.Float64Range(-2000, 2000).Draw(t, "start")
		const n = 40
		var times, values []float64
		for i := range n {
			fate := "keep"
			if i > 12 && i < n-1 {
				fate = rapid.SampledFrom([]string{"keep", "skip", "blank"}).Draw(t, "fate")
			}
			if value := float64(3 * i); fate != "skip" {
				if fate == "blank" {
					value = math.NaN()
				}
				times, values = append(times, start+float64(i)*step), append(values, value)
			}
		}
		m, err := Numbers(times, "").Fill(values)
		if err != nil || !m.Line.Same(Regular(start, step, n, "")) {
			t.Fatalf("times %s, %v", labels(m.Line), err)
		}
		for i, x := range m.Values {
			if !near.Equal(x, float64(3*i), 1e-12) {
				t.Fatalf("value %d is %v", i, x)
			}
		}
	})
}

func TestKeepStopsShortOfANearNeighbour(t *testing.T) {
	line := Numbers([]float64{1.12, 1.25, 10, 20.25, 20.37}, "")
	if got := line.Keep(1, 3).String(); got != "Between(1.2, 20.3)" {
		t.Error(got)
	}
}
