package table

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// stamped is an example of n rows with the times that a function spells.
func stamped(name, header string, n int, spell func(i int) string) example {
	e := example{name: name, file: header + ",v\n", column: "v"}
	for i := range n {
		e.file += fmt.Sprintf("%s,%d\n", spell(i), i*5%7)
		e.values += fmt.Sprint(" ", i*5%7)
	}
	e.values = e.values[1:]
	return e
}

func (e example) giving(times, warning string) example {
	e.times, e.warning = times, warning
	return e
}

func partOfYear(pattern string, parts int) func(int) string {
	return func(i int) string { return fmt.Sprintf(pattern, 2017+i/parts, i%parts+1) }
}

func every(step time.Duration, layout string) func(int) string {
	return func(i int) string {
		return time.Date(2019, 12, 1, 9, 0, 0, 0, time.UTC).Add(time.Duration(i) * step).Format(layout)
	}
}

func TestTimesThatLookLikeNumbers(t *testing.T) {
	const day, quarters, months = 24 * time.Hour, "2017-Q1 to 2019-Q4 by 1 quarter", "2017-01 to 2018-12 by 1 month"
	check(t, []example{
		stamped("2017:1", "obs", 12, partOfYear("%d:%d", 4)).giving(quarters, ""),
		stamped("2017.1", "date", 12, partOfYear("%d.%d", 4)).giving(quarters, ""),
		stamped("20171", "quarter", 12, partOfYear("%d%d", 4)).giving(quarters, ""),
		stamped("2017:01", "obs", 24, partOfYear("%d:%02d", 12)).giving(months, ""),
		stamped("2017:1 to 2017:12", "obs", 24, partOfYear("%d:%d", 12)).giving(months, ""),
		stamped("weeks", "week", 60, partOfYear("%d%02d", 52)).giving("2017-01-02 to 2018-02-19 by 1 week", ""),
		stamped("days of the year", "date", 40, every(day, "2006002")).giving("2019-12-01 to 2020-01-09 by 1 day", ""),
		stamped("yymmdd", "date", 70, every(day, "060102")).giving("2019-12-01 to 2020-02-08 by 1 day", "two digits"),
		stamped("hhmm", "time", 19, every(10*time.Minute, "1504")).giving("32400 to 43200 by 600 seconds", ""),
		stamped("hhmmss", "time", 130, every(time.Second, "150405")).giving("32400 to 32529 by 1 second", ""),
		stamped("tenths of years", "time", 30, func(i int) string { return fmt.Sprint(float64(20171+i) / 10) }).giving("2017.1 to 2020 by 0.1 years", ""),
		stamped("fifties", "time", 30, func(i int) string { return fmt.Sprint(50 * i) }).giving("0 to 1450 by 50", ""),
	})
}

func TestTimesThatAreNotReadAreSaid(t *testing.T) {
	const beside = "date,a,date,b\n2001-01-01,5,1990-01,1\n2001-01-02,3,1990-02,9\n2001-01-03,8,1990-03,2\n"
	clock := stamped("a clock after the values", "n,when", 12, func(i int) string { return fmt.Sprintf("%d,10:%02d", i*3%5, i) })
	check(t, []example{
		stamped("a server's log", "when", 12, every(-time.Hour, "02/Jan/2006:15:04:05")).giving("0 to 11 by 1", "unknown spelling"),
		stamped("labels", "site", 12, func(i int) string { return fmt.Sprint("plot-", i) }),
		clock.giving("", `TimeColumn("when")`),
		{name: "tables side by side", file: beside, column: "b", values: "1 9 2", warning: `If it is theirs, use TimeColumn("column 2")`},
		{name: "as advised", file: beside, column: "b", options: Options{Time: []string{"column 2"}}, values: "1 9 2", times: "1990-01 to 1990-03 by 1 month"},
		{name: "the left table", file: beside, column: "a", values: "5 3 8"},
		{name: "the same dates twice", file: strings.ReplaceAll(beside, "1990-", "2001-01-"), column: "b", values: "1 9 2"},
	})
}

func TestRowsLikeCommentsAtTheEnds(t *testing.T) {
	const head, rows, hidden = "metric,year,v\n", "mem,2001,5\nmem,2002,3\n", "%cpu,2001,7\n%cpu,2002,1\n"
	check(t, []example{
		{name: "below", file: head + rows + hidden, values: "5 3", warning: "line 4 has the cells of a row"},
		{name: "above", file: head + hidden + rows, values: "5 3", warning: "has the cells of a row"},
	})
}

func TestABadFirstRowIsNoSilentHeading(t *testing.T) {
	e := stamped("", "obs", 12, partOfYear("%d:%d", 4)).giving("", `"2016:4,inf" on line 2 is read as a heading`)
	e.file = strings.Replace(e.file, "\n", "\n2016:4,inf\n", 1)
	check(t, []example{e})
}

func TestMonthsAcrossWithTheNewestYearFirst(t *testing.T) {
	check(t, []example{{file: "Year,Q1,Q2,Q3,Q4\n2003,9,1,,\n2002,5,6,7,8\n2001,1,2,3,4\n", values: "1 2 3 4 5 6 7 8 9 1", times: "2001-Q1 to 2003-Q2 by 1 quarter"}})
}

func TestTimeOfDayBesideAnyDate(t *testing.T) {
	const times = "2019-12-01 09:00:00 to 2019-12-02 14:30:00 by 30 minutes"
	for header, layout := range map[string]string{
		"date,time": "2006-01-02,1504", "date,hour,minute": "2006-01-02,15,04", "yyyymmdd,time": "20060102,15:04", "DATE,TIME": "20060102,150405",
		"year,doy,hhmm": "2006,002,1504", "year,month,day,time": "2006,01,02,15:04",
	} {
		found := stamped(header, header, 60, every(30*time.Minute, layout)).giving(times, "")
		told := found
		told.options.Time = strings.Split(header, ",")
		check(t, []example{found, told})
	}
	check(t, []example{
		stamped("hours", "YYYYMMDD,HH", 30, every(time.Hour, "20060102,15")).giving("2019-12-01 09:00:00 to 2019-12-02 14:00:00 by 1 hour", ""),
		{name: "no such minute", file: "date,hour,minute,v\n2001-01-01,1,0,5\n2001-01-01,1,75,3\n", refusal: `"75" … is not a time`},
	})
}

func TestDoubtsAboutTheRows(t *testing.T) {
	const day = 24 * time.Hour
	both := func(first, second func(int) string) func(int) string {
		return func(i int) string { return first(i) + "," + second(i) }
	}
	days, weeks := every(day, time.DateOnly), every(7*day, time.DateOnly)
	check(t, []example{
		stamped("published, then observed", "created,measured", 12, both(days, weeks)).giving("", `TimeColumn("measured")`),
		stamped("called date", "realtime_start,date", 12, both(days, func(i int) string { return days(i - 9) })).giving("", `TimeColumn("date")`),
		stamped("start and end", "start,end", 12, both(days, func(i int) string { return days(i + 1) })),
		stamped("hours in order", "day,hour", 40, every(time.Hour, "2,15")),
		stamped("hours backwards", "month,day,hour", 40, every(-time.Hour, "1,2,15")).giving("", "runs backwards"),
		stamped("an hour left out", "day,hour", 40, func(i int) string { return every(time.Hour, "2,15")(i + i/30) }).giving("", "skips"),
		stamped("blocks", "sensor", 30, func(i int) string { return "abc"[i/10:][:1] }).giving("", `GroupBy("sensor")`),
		stamped("turns", "sensor", 30, func(i int) string { return "abc"[i%3:][:1] }).giving("", `Where("sensor", "a")`),
		stamped("flags", "flag", 40, func(i int) string { return "ab"[i*i%7%2:][:1] }),
		stamped("weekdays", "name", 70, every(day, "Monday")),
	})
}
