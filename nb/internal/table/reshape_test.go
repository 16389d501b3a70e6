package table

import (
	"fmt"
	"strings"
	"testing"
)

// counting writes the numbers from one to another, each after a pattern with %d.
func counting(pattern string, from, to int) (text string) {
	for i := from; i <= to; i++ {
		text += fmt.Sprintf(pattern, i)
	}
	return text
}

const (
	monthNames  = " Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
	wrappedList = "Title\n5 3 8 1\n2 9 4 7\n6 1 2 3\n4 8\n"
	monash      = "@attribute name string\n@attribute start date\n@frequency monthly\n@data\nA:2001-01-31 00-00-00:5,?,8\nB:2002-06-01 00-00-00:1,2\n"
)

var (
	twoYears      = "2001" + counting(" %d", 1, 12) + "\n2002" + counting(" %d", 13, 24) + "\n"
	yearsByMonths = "Year" + monthNames + "\n" + twoYears + "2003 25 26\n"
)

func commas(file string) string { return strings.ReplaceAll(file, " ", ",") }

func TestYearInEachRow(t *testing.T) {
	examples := []example{
		{name: "a short last row", file: yearsByMonths},
		{name: "as R prints it", file: strings.TrimPrefix(yearsByMonths, "Year")},
		{name: "months to come", file: commas(strings.Replace(yearsByMonths, "25 26", "25 26"+strings.Repeat(" ***", 10), 1))},
		{name: "numbered months", file: commas(strings.Replace(yearsByMonths, monthNames, counting(" %d", 1, 12), 1))},
		{name: "initials", file: strings.Replace(yearsByMonths, monthNames, " J F M A M J J A S O N D", 1)},
		{name: "a total", file: commas(strings.NewReplacer("Dec\n", "Dec Sum\n", "12\n", "12 78\n", "24\n", "24 222\n").Replace(yearsByMonths))},
		{name: "among stations", options: where("site", "7"), file: commas("site Year" + monthNames + "\n3 2001" + counting(" 9%d", 1, 12) + "\n" +
			strings.ReplaceAll(twoYears+"2003 25 26\n", "200", "7 200"))},
		{name: "no names, with a head and a foot", warning: "read as its months", options: Options{Missing: []string{"-99.9"}},
			file: "2001 2003\n" + twoYears + "2003 25 26" + strings.Repeat(" -99.9", 10) + "\n-99.9\nAn index, version 3\n"},
		{name: "codes that touch", options: Options{Missing: []string{"-999.9"}}, file: strings.Replace(yearsByMonths, "25 26", "25 26"+strings.Repeat("-999.9", 10), 1)},
		{name: "a month in each row", file: "Month,2001,2002,2003\n" + func() (rows string) {
			for i, month := range strings.Fields(monthNames) {
				rows += fmt.Sprintf("%s,%d,%d,%s\n", month, i+1, i+13, append([]string{"25", "26"}, make([]string, 10)...)[i])
			}
			return rows
		}()},
	}
	for i := range examples {
		examples[i].values, examples[i].times = counting(" %d", 1, 26)[1:], "2001-01 to 2003-02 by 1 month"
	}
	check(t, examples)
	whole := "Year" + monthNames + "\n" + twoYears
	check(t, []example{
		{name: "one month as written", file: whole, column: "Feb", values: "2 14", times: "2001 to 2002 by 1 year"},
		{name: "by the alphabet", file: "Year,Apr,Aug,Dec,Feb,Jan,Jul,Jun,Mar,May,Nov,Oct,Sep\n2001,4,8,12,2,1,7,6,3,5,11,10,9\n", values: counting(" %d", 1, 12)[1:]},
		{name: "quarters", file: "year,Q1,Q2,Q3,Q4\n2001,,5,3,8\n2002,1,,6,\n", values: "5 3 8 1 NaN 6", times: "2001-Q2 to 2002-Q3 by 1 quarter"},
		{name: "from October", file: strings.Replace(whole, monthNames, " Oct Nov Dec"+monthNames[:36], 1), values: counting(" %d", 1, 24)[1:],
			times: "2001-10 to 2003-09 by 1 month", warning: "do not start with January"},
		{name: "a bad cell keeps its line", file: strings.Replace(whole, " 14 ", " x ", 1), refusal: `line 3: "x"`},
		{name: "a short row above", file: strings.Replace(yearsByMonths, " 14 ", " ", 1), refusal: "line 3 has 12 of 13 cells"},
		{name: "a short row that may end in a total", refusal: "line 4 has 3 of 14 cells",
			file: strings.NewReplacer("Dec\n", "Dec Sum\n", "12\n", "12 78\n", "24\n", "24 222\n").Replace(yearsByMonths)},
		{name: "thousands among semicolons", file: "year;Q1;Q2;Q3;Q4\n2001;1.234;2.345;1.111;1.222\n", refusal: "three decimals or a thousands separator"},
	})
}

func TestDaysAndHoursAcross(t *testing.T) {
	check(t, []example{
		{name: "days", file: "year,month" + counting(",d%d", 1, 31) + "\n2001,2" + counting(",%d", 1, 28) + ",-999,-999,-999\n2001,3" + counting(",%d", 29, 59),
			values: counting(" %d", 1, 59)[1:], times: "2001-02-01 to 2001-03-31 by 1 day"},
		{name: "hours", file: "date" + counting(",HE%02d", 1, 24) + "\n2001-01-01" + counting(",%d", 1, 24) + "\n2001-01-02" + counting(",%d", 25, 48),
			values: counting(" %d", 1, 48)[1:], times: "2001-01-01 01:00:00 to 2001-01-03 00:00:00 by 1 hour"},
		{name: "times of day", file: "date,06:00,12:00,18:00,00:00\n13.1.2001,1,2,3,4\n14.1.2001,5,6,7,8\n",
			values: "1 2 3 4 5 6 7 8", times: "2001-01-13 06:00:00 to 2001-01-15 00:00:00 by 6 hours"},
	})
}

func TestSeriesInEachRow(t *testing.T) {
	b := where("land", "B")
	check(t, likeClean([]example{
		{name: "years", options: b, file: "land,code,2000,2001,2002,2003,2004,2005\nA,1,1,2,3,4,5,6\nB,2,,1.5,-2.25,1300,4,..\n"},
		{name: "dressed years", options: b, file: "land,X2001,2002 [YR2002],Y2003,2004\nA,1,2,3,4\nB,1.5,-2.25,1300,4\n"},
		{name: "newest first", options: b, file: "land\t2004 \t2003 \t2002 \t2001\nA\t1\t2\t3\t4\nB\t4\t1300\t-2.25\t1.5\n"},
		{name: "a remark after them", options: b, file: "land,2001,2002,2003,2004,note\nA,1,2,3,4,x\nB,1.5,-2.25,1300,4,y\n"},
		{name: "one row", file: "land,2001,2002,2003,2004\nB,1.5,-2.25,1300,4\n"},
		{name: "by its line", options: Options{First: 3, Last: 3}, file: "land,2001,2002,2003,2004\nA,1,2,3,4\nB,1.5,-2.25,1300,4\nC,1,2,3,4\n"},
	}))
	check(t, []example{
		{name: "dates", options: b, file: "land,lat,1/30/2020,1/31/2020,2/1/2020\nA,1.5,0,0,1\nB,2.5,5,3,8\n", values: "5 3 8", times: "2020-01-30 to 2020-02-01 by 1 day"},
		{name: "a row as a column", file: "land,2001,2002,2003\nA,1,2,3\nB,5,3,8\n", column: "b", refusal: `Where("land", "B")`},
		{name: "sensors with numbers like years", file: "time,2001,2002,2003\n1,5,1,1\n2,3,1,1\n3,8,1,1\n", refusal: "3 columns hold values"},
		{name: "numbered", options: Options{AlongRows: true, Where: b.Where}, file: "land,V1,V2,V3,V4\nA,1,2,3,4\nB,5,3,8,\n", values: "5 3 8", times: "0 to 2 by 1"},
		{name: "tsf", file: monash, options: where("name", "A"), values: "5 NaN 8", times: "2001-01 to 2001-03 by 1 month"},
		{name: "tsf by its line", file: monash, options: Options{First: 6}, values: "1 2", times: "2002-06 to 2002-07 by 1 month"},
		{name: "tsf with no dates", file: "@attribute name string\n@data\nA:5,3,8\n", values: "5 3 8", times: "0 to 2 by 1"},
		{name: "tsf with a bad line", file: monash + "C:1,2\n", refusal: "line 7 does not have 2 attributes"},
	})
}

func TestWrappedValues(t *testing.T) {
	const full = "5 3 8 1\n2 9 4 7\n6 1 2 3\n"
	told := Options{AlongRows: true}
	check(t, []example{
		{name: "a short last line", file: wrappedList, values: "5 3 8 1 2 9 4 7 6 1 2 3 4 8", warning: "AlongRows() confirms"},
		{name: "nothing shows it", file: full, refusal: "AlongRows()"},
		{name: "told", file: full, options: told, values: "5 3 8 1 2 9 4 7 6 1 2 3"},
		{name: "ragged, with commas", file: "5,3,8,\n1,2,9,4,\n7,6,1,\n2\n", options: told, values: "5 3 8 1 2 9 4 7 6 1 2"},
		{name: "after the number of the row", file: "1 5 3\n2 8 1\n3 2 9\n", options: told, values: "5 3 8 1 2 9"},
		{name: "columns that were cut off", file: "5 103 8 1\n2 109 4 7\n6 101 2 3\n4 108\n", refusal: "line 4 has 2 of 4 cells"},
	})
}
