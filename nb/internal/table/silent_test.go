package table

import (
	"fmt"
	"strings"
	"testing"
)

const twoTables = clean + "\nTotals by decade\nyear,sum\n1990,7\n2000,9\n"

func TestSeveralTables(t *testing.T) {
	long := "t,v\n" + counting("%d,1\n", 1, 1200)
	check(t, likeClean([]example{
		{name: "a title", file: twoTables, warning: "lines 2 to 5 is read; for the next, use Lines(9, 0)"},
		{name: "other names", file: clean + "\nyear,snow\n2001,7\n2002,9\n", warning: "Lines(8, 0)"},
		{name: "below a total", file: clean + "Total,1303.25\n\nyear,snow\n2001,7\n2002,9\n", warning: "Lines(9, 0)"},
		{name: "in spaces", file: strings.ReplaceAll(twoTables, ",", " "), warning: "Lines(9, 0)"},
		{name: "a new page", file: cleanHeader + "2001,1.5\n2002,-2.25\n\n" + cleanHeader + "2003,1300\n2004,4\n"},
		{name: "a new page with a tall head", file: "Rain\n" + cleanHeader + "2001,1.5\n2002,-2.25\n\nRain\n" + cleanHeader + "2003,1300\n2004,4\n"},
		{name: "the middle one", file: "a,b\n1,2\n2,5\n\n" + twoTables, options: Options{First: 6}},
	}))
	check(t, []example{
		{name: "the next", file: twoTables, options: Options{First: 9}, column: "sum", values: "7 9"},
		{name: "far down", file: long + "\nAnnual\nt,v\n1,12\n2,12\n", values: strings.Repeat(" 1", 1200)[1:], warning: "Lines(1205, 0)"},
		{name: "the same names over other times", file: "date,v\n200111,5\n200112,3\n200201,8\n\ndate,v\n2001,8\n2002,8\n", values: "5 3 8", warning: "Lines(7, 0)"},
		{name: "a small one above", file: "a,b\n" + counting("%d,1\n", 1, 5) + "\nt,site,v,w\n" + counting("%d,x,2,3\n", 1, 20), column: "v",
			values: strings.Repeat(" 2", 20)[1:], warning: "Lines(2, 6)"},
	})
}

func TestNoRowVanishesUnsaid(t *testing.T) {
	check(t, []example{
		{name: "not available, in Spanish", file: "v\n#N/D\n1\n#N/D\n5\n#N/D\n", values: "NaN 1 NaN 5 NaN"},
		{name: "other errors", file: "v\n#¡VALOR!\n1\n#ЗНАЧ!\n5\n#SPILL!\n2\n3\n", refusal: `line 2: "#¡VALOR!" … "#ЗНАЧ!" on line 4, "#SPILL!" on line 6 … TextAsMissing()`},
		{name: "one mark many times", file: "v\n1\n" + strings.Repeat("x\n5\n", 8), refusal: `or any of 2 more … Missing("x")`},
		{name: "comments with no time", file: "v\n1\n####\n5\n# broken\n2\n# end\n", values: "1 5 2", warning: "skipped: 2, the first on line 3"},
		{name: "a label like a comment", file: "room,year,v\na,2001,5\n#b,2001,7\na,2002,3\n", values: "5 3", warning: "comment on line 3 has the cells of a row"},
		{name: "names again with no time", file: "v\n1\n5\nv\n2\n", values: "1 5 2", warning: "Lines(2, 3)"},
	})
}

func TestNoLikelyTimeIsIgnored(t *testing.T) {
	var first, last, both, values string
	for i := range 12 {
		time, value := i*i+i%3, i*5%7
		first, last, values = first+fmt.Sprintln(time, value), last+fmt.Sprintln(value, time), values+fmt.Sprint(" ", value)
		both += fmt.Sprintln(i, value, time)
	}
	examples := []example{
		{name: "first, with no name", file: first, times: "0 to 123 by 4", warning: "rises throughout, and is taken as the time"},
		{name: "with a name", file: "epochs v\n" + first, column: "v", times: "0 to 11 by 1", warning: `use TimeColumn("epochs"); if not, NoTime()`},
		{name: "last", file: last, column: "column 0", warning: `TimeColumn("column 1")`},
		{name: "beside a count", file: "n v pos\n" + both, column: "v", warning: `use TimeColumn("pos"); if not, TimeColumn("n")`},
		{name: "beside a named time", file: "t v total\n" + both, column: "v"},
		{name: "settled", file: "epochs v\n" + first, column: "v", options: Options{NoTime: true}},
		{name: "an age", file: "depth v age\n" + both, column: "v", times: "0 to 123 by 4"},
		{name: "a Julian date", file: "v BJD_TDB\n" + last, times: "0 to 123 by 4 days"},
	}
	for i := range examples {
		examples[i].values = values[1:]
	}
	check(t, examples)
	check(t, []example{
		{name: "the values themselves", file: first, column: "column 0", values: "0 2 6 9 17 27 36 50 66 81 101 123", times: "0 to 11 by 1"},
		{name: "an unknown spelling", file: dated("Month", "1-01|1-02|1-03"), values: "5 3 8", warning: `"Month" has the name of a time`},
	})
}

func TestUnitsAreKept(t *testing.T) {
	for header, unit := range map[string]string{
		"depth (cm)": "cm", "x [km]": "km", "distance_m": "m", "offset (hrs)": "hours", "Time (days since 1850)": "days", "time (kyr)": "kyrs",
		"Year (CE)": "years", "Horizontal Units;S\n\nTIME": "seconds", "x;value\n(s)": "seconds", "Time;value\nms": "milliseconds",
	} {
		file := dated(header, "10|15|20")
		if strings.Contains(header, "value\n") {
			file = header + ";V\n10;5\n15;3\n20;8\n"
		}
		check(t, []example{{name: header, file: file, values: "5 3 8", times: "10 to 20 by 5 " + unit}})
	}
	_, values, err := example{file: "t;v\ns;mV\n1;5\n2;3\n"}.read()
	if err != nil || values.Symbol != "mV" {
		t.Errorf("unit %q, %v", values.Symbol, err)
	}
}

func TestAges(t *testing.T) {
	for header, unit := range map[string]string{"Age [yr BP]": "years", "age_calBP": "years", "Gas age (ka b2k)": "ka", "Tuned time [Ma]": "Ma", "kyr ago": "ka"} {
		file := dated(header, "0|5|10")
		check(t, []example{
			{name: header, file: file, values: "5 3 8", times: "0 to 10 by 5 " + unit, warning: "use Ages()"},
			{name: header, file: file, options: Options{Ages: true}, values: "8 3 5", times: "-10 to 0 by 5 " + unit},
		})
	}
	check(t, []example{
		{name: "blood pressure", file: "BP,MA\n120,5\n121,3\n122,8\n", column: "MA", values: "5 3 8", times: "120 to 122 by 1"},
		{name: "dates", file: dated("d", "2001-01|2001-02"), options: Options{Ages: true}, refusal: "leave out Ages()"},
	})
}
