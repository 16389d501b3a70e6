package table

import (
	"strings"
	"testing"
)

// dated returns a file with the values 5, 3, 8 and so on beside the times.
func dated(header, times string) string {
	file := header + ";value\n"
	for i, time := range strings.Split(times, "|") {
		file += time + ";" + "53816"[i:i+1] + "\n"
	}
	return file
}

func TestSpellingsOfTimes(t *testing.T) {
	for times, spellings := range map[string][]string{
		"2023-12-30 to 2024-01-01 by 1 day": {
			"2023-12-30|2023-12-31|2024-01-01", "2023/12/30|2023/12/31|2024/1/1", "30.12.2023|31.12.2023|1.1.2024",
			"30/12/2023|31/12/2023|01/01/2024", "12/30/2023|12/31/2023|1/1/2024", "30 Dec 2023|31-DEC-2023|1. Januar 2024",
			"Dec 30, 2023|Sunday, December 31st, 2023|Jan 1 2024", "20231230|20231231|20240101", "45290|45291|45292",
			"2023年12月30日|2023年12月31日|2024年1月1日", "2023-12-30T00:00:00Z|2023-12-31T00:00:00Z|2024-01-01T00:00:00Z",
			"1703894400|1703980800|1704067200", "1703894400000|1703980800000|1704067200000",
			"2023-12-30 00:00:00+02:00|2023-12-31 00:00:00+01:00|2024-01-01 00:00:00+01:00",
		},
		"2023-11 to 2024-01 by 1 month": {
			"2023-11|2023-12|2024-01", "2023M11|2023M12|2024M01", "11/2023|12/2023|1/2024", "Nov 2023|Dezember 2023|janv. 2024",
			"2023 NOV|2023 DEC|2024 JAN", "202311|202312|202401", "2023.11|2023.12|2024.01", "11.2023|12.2023|01.2024",
			"2023-11-01|2023-12-01|2024-01-01", "2023-11-30|2023-12-29|2024-01-31",
		},
		"2023-Q3 to 2024-Q1 by 1 quarter": {
			"2023-Q3|2023Q4|2024 q1", "Q3 2023|Q4/2023|1Q2024", "3. Quartal 2023|4. Quartal 2023|1. Quartal 2024", "2023-09-30|2023-12-31|2024-03-31",
		},
		"2022 to 2024 by 1 year":                     {"2022|2023|2024", "2022.0|2023.0|2024.0", "2022-12-31|2023-12-31|2024-12-31", "1/1/2022|1/1/2023|1/1/2024"},
		"2020-12-21 to 2021-01-04 by 1 week":         {"2020-W52|2020-W53|2021-W01", "2020-12-21|2020-12-28|2021-01-04"},
		"2024-01-04 to 2024-01-08 by 1 business day": {"2024-01-04|2024-01-05|2024-01-08"},
		"2024-01-13 23:30:00 to 2024-01-14 00:30:00 by 30 minutes": {
			"2024-01-13 23:30|2024-01-14T00:00|2024-01-14 0:30:00", "1/13/2024 11:30 PM|1/14/2024 12:00 AM|1/14/2024 12:30 am",
			"202401132330|202401140000|202401140030", "2024-01-14T00:30+01:00|2024-01-14T02:00+0200|2024-01-13T19:30-05",
		},
		"2024-01-13 10:00:00 to 2024-01-13 10:00:00.02 by 0.01 seconds": {"2024-01-13 10:00:00.000|2024-01-13 10:00:00.010|2024-01-13 10:00:00,020"},
		"86399 to 86401 by 1 second":                                    {"23:59:59|00:00:00|00:00:01"},
	} {
		for _, spelling := range spellings {
			check(t, []example{{name: spelling, file: dated("date", spelling), values: "5 3 8", times: times}})
		}
	}
}

func TestChoiceOfTimeColumn(t *testing.T) {
	examples := []example{
		{name: "seconds", file: dated("Time (s)", "0|0.01|0.02"), times: "0 to 0.02 by 0.01 seconds"},
		{name: "milliseconds", file: dated("time_ms", "100|120|140"), times: "100 to 140 by 20 milliseconds"},
		{name: "decimal years", file: dated("decimal date", "1958.208|1958.292|1958.375"), times: "1958.208 to 1958.375 by 1 month"},
		{name: "any steady first column", file: dated("depth", "10|20|30"), times: "10 to 30 by 10"},
		{name: "serial months", file: dated("month", "45231|45261|45292"), times: "2023-11 to 2024-01 by 1 month"},
		{name: "year and month", file: dated("Jahr;Monat", "2023;11|2023;12|2024;1"), times: "2023-11 to 2024-01 by 1 month"},
		{name: "month names first", file: dated("month;year", "Nov;2023|Dec;2023|Jan;2024"), times: "2023-11 to 2024-01 by 1 month"},
		{name: "year and period", file: dated("year;period", "2023;Q3|2023;Q4|2024;Q1"), times: "2023-Q3 to 2024-Q1 by 1 quarter"},
		{name: "year, month and day", file: dated("year;month;day", "2023;12;30|2023;12;31|2024;1;1"), times: "2023-12-30 to 2024-01-01 by 1 day"},
		{name: "unnamed year and month", file: "2023 11 5\n2023 12 3\n2024 1 8\n", times: "2023-11 to 2024-01 by 1 month"},
		{name: "date and clock", file: "stamp value\n2024-01-13 23:00 5\n2024-01-14 00:00 3\n2024-01-14 01:00 8\n", times: "2024-01-13 23:00:00 to 2024-01-14 01:00:00 by 1 hour"},
		{name: "date and hour", file: dated("date;hour", "2024-01-13;23|2024-01-14;0|2024-01-14;1"), times: "2024-01-13 23:00:00 to 2024-01-14 01:00:00 by 1 hour"},
		{name: "not the date of the download", file: dated("fetched;day", "2025-01-01;2024-01-01|2025-01-01;2024-01-02|2025-01-01;2024-01-03"), times: "2024-01-01 to 2024-01-03 by 1 day"},
		{name: "not the row names", file: dated(`"";time`, "1;1821|2;1822|3;1823"), times: "1821 to 1823 by 1 year"},
		{name: "the time twice", file: dated("date;year;month", "2023-11;2023;11|2023-12;2023;12|2024-01;2024;1"), times: "2023-11 to 2024-01 by 1 month"},
		{name: "last column", file: "value,year\n8,2003\n3,2002\n5,2001\n", times: "2001 to 2003 by 1 year"},
		{name: "days as values", file: "year,month,days\n2023,11,5\n2023,12,3\n2024,1,8\n", times: "2023-11 to 2024-01 by 1 month"},
		{name: "times as values", file: "name,time\na,5\nb,3\nc,8\n", times: "0 to 2 by 1"},
		{name: "given", file: dated("a;b", "1;30|2;40|3;50"), options: Options{Time: []string{"b"}}, column: "value", times: "30 to 50 by 10"},
		{name: "given in parts", file: dated("b;a", "11;2023|12;2023|1;2024"), options: Options{Time: []string{"a", "b"}}, times: "2023-11 to 2024-01 by 1 month"},
		{name: "none", file: dated("date", "2024-01-09|2024-01-02|2024-01-02"), options: Options{NoTime: true}, times: "0 to 2 by 1", warning: "go back on line 3"},
	}
	for i := range examples {
		examples[i].values = "5 3 8"
	}
	check(t, examples)
}

func TestDoubtfulDates(t *testing.T) {
	either := dated("date", "01/01/2024|01/02/2024|01/03/2024")
	shortISO := dated("date", "24-01-30|24-01-31|24-02-01")
	check(t, []example{
		{name: "day or month", file: either, refusal: `line 3: "01/02/2024" … DateOrder("dmy") or DateOrder("mdy")`},
		{name: "day first", file: either, options: Options{DateOrder: "dmy"}, values: "5 3 8", times: "2024-01 to 2024-03 by 1 month"},
		{name: "month first", file: either, options: Options{DateOrder: "mdy"}, values: "5 3 8", times: "2024-01-01 to 2024-01-03 by 1 day"},
		{name: "both orders", file: dated("date", "13/01/2024|01/14/2024|15/01/2024"), refusal: `line 3: "01/14/2024" … order dmy`},
		{name: "year first or last", file: shortISO, refusal: `DateOrder("ymd")`},
		{name: "year first", file: shortISO, options: Options{DateOrder: "ymd"}, values: "5 3 8", times: "2024-01-30 to 2024-02-01 by 1 day", warning: "read as 2024"},
		{name: "across a century", file: dated("date", "Nov-99|Dec-99|Jan-00"), values: "5 3 8", times: "1999-11 to 2000-01 by 1 month", warning: "read as 1999"},
		{name: "across the pivot", file: dated("date", "Nov-40|Dec-40|Jan-41"), values: "5 3 8", times: "1940-11 to 1941-01 by 1 month", warning: "read as 1940"},
		{name: "no such day", file: dated("date", "2023-02-27|2023-02-28|2023-02-29"), refusal: `line 4: "2023-02-29" … is not a time`},
		{name: "no such month last", file: dated("date", "2023-11|2023-12|2023-13"), refusal: `line 4: "2023-13"`},
		{name: "no such part", file: dated("year;month", "2023;11|2023;13|2024;1"), refusal: `line 3: "13" in the column "month"`},
		{name: "time absent", file: dated("year", "2001||2003"), refusal: `line 3: "" in the column "year" is not a time`},
		{name: "unknown spelling", file: dated("date", "XII 2023|I 2024|II 2024"), refusal: `line 2: "XII 2023" … NoTime()`},
		{name: "fiscal years", file: dated("year", "2007-08|2008-09|2009-10"), refusal: "span of two years"},
		{name: "quarters then months", file: dated("date", "2023 Q3|2023 Q4|2023 JAN"), refusal: "line 4 … is a month, but the rows above are quarters"},
	})
}
