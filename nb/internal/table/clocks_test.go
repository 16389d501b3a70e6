package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata" // so that the tests do not rest on the system's
)

func TestIntervalsAndDurations(t *testing.T) {
	for times, spellings := range map[string][]string{
		"2022-02-13 22:00:00 to 2022-02-14 00:00:00 by 1 hour": {
			"13.02.2022 22:00 - 13.02.2022 23:00|13.02.2022 23:00 - 14.02.2022 00:00|14.02.2022 00:00 - 14.02.2022 01:00",
			"13/02/2022 22:00 (CET) - 13/02/2022 23:00 (CET)|13/02/2022 23:00 - 24:00|14/02/2022 00:00 to 01:00",
			"2022-02-13T22:00Z/2022-02-13T23:00Z|2022-02-13T23:00Z/2022-02-14T00:00Z|2022-02-14T00:00Z/2022-02-14T01:00Z",
			"2022-02-13 22:00-23:00|2022-02-13 23:00-00:00|2022-02-14 00:00-01:00",
			"2022-02-14 00:00 CEST|2022-02-14 00:00 CET|2022-02-14 01:00 CET",
		},
		"2022-01-03 to 2022-01-17 by 1 week": {"2022-01-03/2022-01-09|2022-01-10/2022-01-16|2022-01-17/2022-01-23"},
		"1990 to 2000 by 5 years":            {"1990-1994|1995-1999|2000-2004"},
		"0 to 172800 by 86400 seconds":       {"0:00|24:00|48:00", "0 days 00:00:00|1 day, 0:00:00|2 days 00:00:00", "PT0S|P1DT0H|PT47H60M"},
		"-1 to 1 by 1 second":                {"-0:00:01|0:00:00|0:00:01", "-1 days +23:59:59|0 days 00:00:00|0 days 00:00:01"},
	} {
		for _, spelling := range spellings {
			check(t, []example{{name: spelling, file: dated("MTU", spelling), values: "5 3 8", times: times}})
		}
	}
	const hours = "2022-02-13 22:00:00 to 2022-02-14 00:00:00 by 1 hour"
	check(t, []example{
		{name: "a bad first value", file: "MTU,v\n1.2.2022 - 2.2.2022,x\n2.2.2022 - 3.2.2022,3\n3.2.2022 - 4.2.2022,8\n4.2.2022 - 5.2.2022,1\n", refusal: `line 2: "x"`},
		{name: "commas", file: "MTU,v\n13.02.2022 22:00 - 13.02.2022 23:00,5\n13.02.2022 23:00 - 14.02.2022 00:00,3\n", values: "5 3"},
		{name: "tabs", file: "MTU\tv\n13.02.2022 22:00 - 13.02.2022 23:00\t5\n13.02.2022 23:00 - 14.02.2022 00:00\t3\n", values: "5 3"},
		{name: "in a column of their own", file: dated("day;slot", "2022-02-13;22:00 - 23:00|2022-02-13;23:00 - 00:00|2022-02-14;00:00 - 01:00"), values: "5 3 8", times: hours},
		{name: "like offsets", file: dated("day;slot", "2022-02-13;22:00-23:00|2022-02-13;23:00-24:00|2022-02-14;00:00-01:00"), values: "5 3 8", times: hours},
		{name: "midnight left out", file: dated("day;time", "2022-02-13;22:00|2022-02-13;23:00|2022-02-14;"), values: "5 3 8", times: hours, warning: "read as midnight"},
		{name: "durations as values", file: "date,sleep\n2022-02-13,7:30\n2022-02-14,8:15\n", values: "7.5 8.25", times: "2022-02-13 to 2022-02-14 by 1 day"},
		{name: "durations beside values", file: dated("date;sleep", "2022-02-13;7:30|2022-02-14;8:15"), values: "5 3", times: "2022-02-13 to 2022-02-14 by 1 day"},
	})
}

func TestOtherCalendars(t *testing.T) {
	examples := []example{
		{name: "seasons", file: dated("SEAS;YR", "OND;2000|NDJ;2000|DJF;2001"), times: "2000-11 to 2001-01 by 1 month"},
		{name: "a season and its year", file: dated("when", "OND 2000|NDJ 2000|DJF 2001"), times: "2000-11 to 2001-01 by 1 month"},
		{name: "year and week", file: dated("year;week", "2020;52|2020;53|2021;1"), times: "2020-12-21 to 2021-01-04 by 1 week"},
		{name: "weeks from Sunday", file: dated("year;week", "2014;52|2014;53|2015;1"), times: "2014-12-21 to 2015-01-04 by 1 week"},
		{name: "one time a day", file: dated("Datum;Uhrzeit", "13.1.2020;22:00|14.1.2020;04:00|15.1.2020;04:00"), times: "2020-01-13 22:00:00 to 2020-01-15 04:00:00 by 6 hours"},
		{name: "year and day", file: dated("year;doy", "2020;365|2020;366|2021;1"), times: "2020-12-30 to 2021-01-01 by 1 day"},
		{name: "year, day and hour", file: dated("year;day;hour", "2020;60;22|2020;60;23|2020;61;0"), times: "2020-02-29 22:00:00 to 2020-03-01 00:00:00 by 1 hour"},
		{name: "before 1970", file: `{"v":{"-5270400000":5,"-2678400000":3,"0":8}}`, times: "1969-11 to 1970-01 by 1 month"},
		{name: "early in 1970", file: `{"0":5,"86400000":3,"172800000":8}`, times: "1970-01-01 to 1970-01-03 by 1 day"},
		{name: "seconds of 1960", file: dated("timestamp", "-315619200|-315532800|-315446400"), times: "1960-01-01 to 1960-01-03 by 1 day"},
		{name: "the order that is even", file: dated("t", "01/02/2024 23:00|02/02/2024 00:00|02/02/2024 01:00"), times: "2024-02-01 23:00:00 to 2024-02-02 01:00:00 by 1 hour"},
		{name: "the other order", file: dated("t", "02/01/2024 23:00|02/02/2024 00:00|02/02/2024 01:00"), times: "2024-02-01 23:00:00 to 2024-02-02 01:00:00 by 1 hour"},
	}
	for i := range examples {
		examples[i].values = "5 3 8"
	}
	check(t, examples)
	check(t, []example{{name: "week 53", file: dated("year;week", "2021;52|2021;53"), refusal: "2021 has 52 ISO weeks"}})
}

func TestPartsOfMonths(t *testing.T) {
	for _, days := range [][]int{{1, 15}, {1, 16}, {15, 31}, {1, 11, 21}, {10, 20, 31}} {
		var file string
		var dates []string
		for month := time.January; month <= time.May; month++ {
			for _, day := range days {
				last := time.Date(2024, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
				dates = append(dates, fmt.Sprintf("2024-%02d-%02d", month, min(day, last)))
			}
		}
		for _, date := range dates[:4*len(days)] {
			file += date + ",1\n"
		}
		table, err := Parse(file, Options{})
		must(t, err)
		must(t, table.Time.Regularity())
		line := table.Time.Extend(len(days))
		for i, date := range dates {
			if line.Label(i) != date || line.Unit() != "year" || line.Step() != 1/float64(12*len(days)) {
				t.Fatalf("days %v: %s for %s, in steps of %v %s", days, line.Label(i), date, line.Step(), line.Unit())
			}
		}
	}
}

// localRows are the rows of a year in a zone, each with its number as its value.
func localRows(t *testing.T, zone string, step, lag time.Duration) (rows []string) {
	place, err := time.LoadLocation(zone)
	must(t, err)
	for at := time.Date(2016, 1, 1, 0, 0, 0, 0, place); at.Year() == 2016; at = at.Add(step) {
		_, offset := at.Zone()
		rows = append(rows, fmt.Sprint(at.UTC().Add(lag+time.Duration(offset)*time.Second).Format(time.DateTime), ",", len(rows), "\n"))
	}
	return rows
}

func TestLocalTimeAcrossClockChanges(t *testing.T) {
	byText := func(rows []string) {
		slices.SortStableFunc(rows, func(a, b string) int { return strings.Compare(a[:19], b[:19]) })
	}
	for _, c := range []struct {
		zone      string
		step, lag time.Duration
		arrange   func([]string)
	}{
		{"Europe/Paris", time.Hour, 0, nil},
		{"Europe/Lisbon", 30 * time.Minute, 0, slices.Reverse[[]string]},
		{"Europe/Athens", 15 * time.Minute, 0, byText},
		{"America/Denver", 15 * time.Minute, 0, nil},
		{"America/Chicago", time.Hour, time.Hour, nil},
		{"Australia/Adelaide", 30 * time.Minute, 0, nil},
	} {
		rows := localRows(t, c.zone, c.step, c.lag)
		if c.arrange != nil {
			c.arrange(rows)
		}
		table, values, err := example{file: "time,v\n" + strings.Join(rows, "")}.read()
		must(t, err)
		if err := table.Time.Regularity(); err != nil || len(values.Data) != len(rows) || !slices.IsSorted(values.Data) || table.Warnings != nil {
			t.Errorf("%s: %d values, %v, %q", c.zone, len(values.Data), err, table.Warnings)
		}
	}
}

func TestClockChangesThatOnlyARuleGives(t *testing.T) {
	place, err := time.LoadLocation("Europe/Rome")
	must(t, err)
	var file strings.Builder
	for at := time.Date(2040, 10, 1, 0, 0, 0, 0, place); at.Before(time.Date(2041, 5, 1, 0, 0, 0, 0, place)); at = at.Add(time.Hour) {
		file.WriteString(at.Format(time.DateTime) + ";1\n")
	}
	table, err := Parse(file.String(), Options{})
	must(t, err)
	must(t, table.Time.Regularity())
}

func TestOnlyClockChangesAreUndone(t *testing.T) {
	const spring = "2021-03-28 00:00|2021-03-28 01:00|2021-03-28 03:00|2021-03-28 04:00"
	for _, c := range []struct{ name, file, want string }{
		{"spring alone", dated("time", spring), "put on winter time"},
		{"in UTC by name", dated("time UTC", spring), "1 time is skipped"},
		{"in UTC by each cell", dated("time", strings.ReplaceAll(spring, ":00", ":00Z")), "1 time is skipped"},
		{"a week early", dated("time", strings.ReplaceAll(spring, "-28", "-21")), "1 time is skipped"},
		{"two hours", dated("time", "2021-03-28 00:00|2021-03-28 03:00|2021-03-28 04:00|2021-03-28 05:00"), "2 times are skipped"},
		{"a repeat in June", dated("time", "2021-06-06 01:00|2021-06-06 02:00|2021-06-06 02:00|2021-06-06 03:00"), "1 time is repeated"},
		{"two series", dated("time", "2021-10-31 01:00|2021-10-31 01:00|2021-10-31 02:00|2021-10-31 02:00"), "2 times are repeated"},
	} {
		table, err := Parse(c.file, Options{})
		must(t, err)
		if said := fmt.Sprint(table.Warnings, table.Time.Regularity()); !strings.Contains(said, c.want) {
			t.Errorf("%s: %s", c.name, said)
		}
	}
	rows := localRows(t, "Europe/Berlin", time.Hour, 0)
	once, err := Parse("time,v\n"+strings.Join(slices.CompactFunc(slices.Clone(rows), func(a, b string) bool { return a[:19] == b[:19] }), ""), Options{})
	must(t, err)
	if said := fmt.Sprint(once.Time.Regularity()); !strings.Contains(said, "skipped (2016-03-27 02:00:00)") {
		t.Errorf("with no hour twice: %s", said)
	}
	file := strings.Replace("time,v\n"+strings.Join(rows, ""), "2016-03-27 03:00", "2016-03-27 02:00:00,\n2016-03-27 03:00", 1)
	table, err := Parse(file, Options{})
	must(t, err)
	if err := table.Time.Regularity(); err != nil || table.Time.Len() != len(rows) {
		t.Errorf("with an empty row in the skipped hour: %d rows, %v", table.Time.Len(), err)
	}
}
