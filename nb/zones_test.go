package nb_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/specnb/specnb/nb"
)

// hourlyIn is a series of the hours since 1970, as a file in that zone writes it.
func hourlyIn(zone *time.Location, layout string, month time.Month, n int) nb.Series {
	rows := []string{"time,v"}
	for i := range n {
		t := time.Date(2023, month, 1, i, 0, 0, 0, time.UTC)
		rows = append(rows, fmt.Sprintf("%s,%d", t.In(zone).Format(layout), t.Unix()/3600))
	}
	return loadText(strings.Join(rows, "\n")).Series()
}

func TestSeriesArePairedAcrossTimeZones(t *testing.T) {
	east := hourlyIn(time.FixedZone("", 2*3600), time.RFC3339, 7, 8)
	for _, zone := range []*time.Location{time.UTC, time.FixedZone("", -5*3600)} {
		other := hourlyIn(zone, time.RFC3339, 7, 8)
		wantValues(t, east.Minus(other), make([]float64, 8)...)
		wantValues(t, other.DropMissing().Minus(east.Average(1, "hour")), make([]float64, 8)...)
		wantPhrases(t, east.Minus(other).String(), "put in the time zone of")
	}
}

func TestSummerTimeBesideWinterTimeIsWarnedOf(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Skip(err)
	}
	year := hourlyIn(berlin, time.DateTime, 1, 8700)
	wantPhrases(t, year.Minus(hourlyIn(berlin, time.DateTime, 7, 8)).String(), "paired an hour apart")
	if text := year.Minus(hourlyIn(berlin, time.DateTime, 2, 8)).String(); strings.Contains(text, "an hour apart") {
		t.Error(text)
	}
	wantValues(t, hourlyIn(berlin, time.RFC3339, 1, 8700).Minus(hourlyIn(berlin, time.RFC3339, 7, 8)), make([]float64, 8)...)
}

func TestAdviceOnTimesThatDoNotMatch(t *testing.T) {
	hours := clocked("2024-01-01 00:00", time.Hour, 96, nil)
	if _, err := hours.Minus(hours.Average(1, "day")).Values(); err == nil || !strings.HasSuffix(err.Error(), "with Average") {
		t.Errorf("error %v", err)
	}
	long := "host,year,v\n" + "a,2001,NA\nb,2001,1\na,2002,2\nb,2002,5\na,2003,3\nb,2003,1\na,2004,7\nb,2004,2\n"
	wantPhrases(t, loadText(long).Series().String(), `Where("host", "a")`)
}

func TestAStopwatchIsNotSilentlyReadAsHours(t *testing.T) {
	for name, want := range map[string]struct {
		interval string
		warns    bool
	}{"elapsed": {"steps of 60 seconds", true}, "elapsed (mm:ss)": {"steps of 1 second", false}, "elapsed (hh:mm)": {"steps of 60 seconds", false}} {
		rows := []string{name + ",v"}
		for i := range 90 {
			rows = append(rows, fmt.Sprintf("%d:%02d,%d", i/60, i%60, i*i%7))
		}
		if text := loadText(strings.Join(rows, "\n")).String(); !strings.Contains(text, want.interval) || strings.Contains(text, "read as hours") != want.warns {
			t.Errorf("%s:\n%s", name, text)
		}
	}
}
