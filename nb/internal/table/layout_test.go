package table

import (
	"strings"
	"testing"
)

const (
	cleanHeader = "year,value\n"
	cleanRows   = "2001,1.5\n2002,-2.25\n2003,1300\n2004,4\n"
	clean       = cleanHeader + cleanRows
)

// likeClean completes files that must give the same series as the clean one.
func likeClean(examples []example) []example {
	for i := range examples {
		examples[i].values, examples[i].times = "1.5 -2.25 1300 4", "2001 to 2004 by 1 year"
	}
	return examples
}

func TestDelimiters(t *testing.T) {
	with := func(delimiter string) string { return strings.ReplaceAll(clean, ",", delimiter) }
	check(t, likeClean([]example{
		{name: "comma", file: clean},
		{name: "comma and space", file: with(", ")},
		{name: "semicolon", file: with(";")},
		{name: "tab", file: with("\t")},
		{name: "bar", file: with("|")},
		{name: "spaces", file: with("   ")},
		{name: "spaces with decimal commas", file: strings.ReplaceAll(with(" "), ".", ",")},
		{name: "semicolons with decimal commas", file: strings.ReplaceAll(with(";"), ".", ",")},
		{name: "given", file: with("~"), options: Options{Delimiter: "~"}},
		{name: "declared", file: "sep=~\n" + with("~")},
		{name: "trailing", file: strings.ReplaceAll(clean, "\n", ",\n")},
		{name: "quotes", file: `"year","value"` + "\n" + `"2001","1,5"` + "\n" + `"2002","-2,25"` + "\n" + `"2003","1.300"` + "\n" + `"2004", "4" `},
		{name: "markdown", file: "| year | value |\n|---|---:|\n| 2001 | 1.5 |\n| 2002 | -2.25 |\n| 2003 | 1300 |\n| 2004 | 4 |\n"},
		{name: "numbers inside text", file: "year,site,value\n2001,Hall 123456 a,1.5\n2002,Hall 123456 b,-2.25\n2003,a;b,1300\n2004,\"x,\n\"\"y\",4\n"},
		{name: "stray quote", file: "year,site,value\n2001,\"5 inch,1.5\n2002,b,-2.25\n2003,\"c\" d,1300\n2004,d,4\n"},
	}))
}

func TestBareLists(t *testing.T) {
	check(t, []example{
		{name: "column", file: "3\n1.5\n-2\n", values: "3 1.5 -2", times: "0 to 2 by 1"},
		{name: "counting", file: "4\n3\n2\n1\n", values: "4 3 2 1"},
		{name: "one value", file: "7", values: "7"},
		{name: "row of commas", file: "3,1,NA,,2\n", values: "3 1 NaN NaN 2"},
		{name: "row of spaces", file: "# x\n3 1.5  2\n", values: "3 1.5 2"},
		{name: "row of semicolons", file: "3,5;1,25;2;", values: "3.5 1.25 2"},
		{name: "row with a bad item", file: strings.Repeat("1 ", 20000) + "x", refusal: `item 20001: "x"`},
		{name: "missing at both ends", file: "v\nNA\n1\n\"\"\n2\nNA\n", values: "NaN 1 NaN 2 NaN"},
		{name: "blank row", file: "v\n1\n\n2\n\n", values: "1 2", warning: `line 3; if they stand for missing values, use Missing("")`},
		{name: "blank row as missing", file: "v\n1\n\n2\n\n", options: Options{Missing: []string{""}}, values: "1 NaN 2"},
		{name: "decimal commas under a name", file: "Wert\n1,5\n7,25\n3,1\n", values: "1.5 7.25 3.1"},
		{name: "decimal commas and whole numbers", file: "1,5\n7\n3,1\n", values: "1.5 7 3.1"},
		{name: "years and values", file: "2001,5\n2002,25\n2003,1\n", values: "5 25 1", times: "2001 to 2003 by 1 year"},
		{name: "one column or two", file: "1,5\n7,25\n3,1\n", refusal: `line 1: "1,5" … Delimiter(",") … Decimal(",")`},
		{name: "rising under one name", file: "v\n1,234\n2,345\n3,987\n", refusal: "one number or several"},
		{name: "one column", file: "1,5\n7,25\n3,1\n", options: Options{Decimal: ","}, values: "1.5 7.25 3.1"},
		{name: "two columns", file: "1,5\n7,25\n3,1\n", options: Options{Delimiter: ","}, column: "column 1", values: "5 25 1"},
		{name: "two named columns", file: "a,b\n1,5\n7,25\n3,1\n", column: "b", values: "5 25 1"},
		{name: "pandas column number", file: "0\n1.5\n2.5\n", values: "0 1.5 2.5", warning: "Lines(2, 0)"},
		{name: "bad first value", file: "v\n~5\n1\n2\n", values: "1 2", warning: `"~5" on line 2 is read as a heading`},
		{name: "bad last value", file: "v\n1\n2\n~5\n", values: "1 2", warning: `"~5" on line 4 is read as a footer`},
	})
}

func TestHeadersAndFooters(t *testing.T) {
	check(t, likeClean([]example{
		{name: "no header", file: cleanRows},
		{name: "title", file: "Rain, 2001 to 2004\n\n" + clean, column: "value"},
		{name: "title with no header", file: "Rain\n" + cleanRows},
		{name: "title that is a year", file: "2005\n" + clean, column: "value"},
		{name: "details", file: "Source,Office\nDecimals,2\nUpdated,2005-01-31\n" + clean, column: "value"},
		{name: "details that a comment ends", file: "time_unit,year\n# end\n" + clean, column: "value"},
		{name: "units", file: cleanHeader + "(a),(mm)\n" + cleanRows, column: "value"},
		{name: "no units", file: cleanHeader + ",-\n" + cleanRows, column: "value"},
		{name: "groups", file: ",Rain\n" + clean, column: "rain value"},
		{name: "comments", file: "# a\n" + cleanHeader + "% b\n2001,1.5\n# 1999,7\n2002,-2.25\n2003,1300\n2004,4\n// c\n"},
		{name: "names in a comment", file: "# Rain\n# year,value\n" + cleanRows, column: "value"},
		{name: "names lined up in comments", column: "mean", file: "# Rain\n#      mean   rain days\n#      rain   (count)\n" +
			"2001    1.5      3\n2002  -2.25      3\n2003   1300      3\n2004      4      3\n"},
		{name: "names with spaces lined up", column: "mean rain", file: "year  mean rain\n2001    1.5\n2002  -2.25\n2003   1300\n2004      4\n"},
		{name: "pandas", file: ",0\n" + cleanRows, column: "0"},
		{name: "blank rows", file: "\n\n" + strings.ReplaceAll(clean, "\n", "\n  \n") + ",\n,\n"},
		{name: "header again", file: cleanHeader + "2001,1.5\n2002,-2.25\n" + cleanHeader + "2003,1300\n2004,4\n"},
		{name: "footer", file: clean + "\nSource: Office, 2005\n1) provisional\n"},
		{name: "total", file: clean + "Total,1303.25\n"},
		{name: "footer with a number", file: clean + "Rows,4\n", warning: `"Rows,4" on line 6 is read as a footer`},
		{name: "footer among spaces", file: strings.ReplaceAll(clean, ",", " ") + "2001 to 2004 from 3 gauges\n", warning: "read as a footer"},
		{name: "given lines", file: "1,1\n" + clean + "3,3\n", options: Options{First: 3, Last: 6}, column: "value"},
		{name: "newest first", file: cleanHeader + "2004,4\n2003,1300\n2002,-2.25\n2001,1.5\n"},
		{name: "shuffled", file: cleanHeader + "2001,1.5\n2003,1300\n2002,-2.25\n2004,4\n", warning: "out of order from line 4"},
	}))
	check(t, []example{
		{name: "row names of R", file: "\"a\" \"b\"\n\"1\" 5 6\n\"2\" 7 9\n\"3\" 1 2\n", column: "a", values: "5 7 1"},
		{name: "total with no time", file: "site,v\nx,1\ny,2\nTotal,3\n", values: "1 2", warning: `"Total,3" on line 4 is read as a footer`},
		{name: "label that starts like a total", file: "item,v\nTotal rain,1\nTotal rain,5\n", values: "1 5"},
		{name: "last value empty", file: "site,v\nx,1\ny,2\nz,\n", values: "1 2 NaN"},
		{name: "first value empty", file: "site,v\nx,\ny,2\nz,1\n", values: "NaN 2 1"},
		{name: "dash for a unit", file: "v\n-\n1\n5\n", values: "1 5", warning: "Lines(2, 0)"},
		{name: "dash for missing", file: "v\n-\n1\n-\n5\n", values: "NaN 1 NaN 5"},
		{name: "years across", file: "land,2001,2002,2003\nA,1,2,3\nB,7,5,6\n", column: "2001", values: "1 7", warning: `Where("land", "A")`},
		{name: "values like years", file: "t,a,b,c\n1,2001,2002,2003\n2,5,6,7\n3,5,6,7\n", column: "a", values: "2001 5 5"},
		{name: "falling first column", file: "x,y\n3,1\n2,7\n1,4\n", values: "4 7 1", warning: `"x" is taken as the time`},
		{name: "labels like comments", file: "run,v\n#1,5\n#2,3\nlast,4\n", values: "5 3 4"},
		{name: "short row", file: "year,a,b\n2001,1,2\n2002,3\n2003,5,6\n", column: "b", values: "2 NaN 6", warning: "end early, the first on line 3"},
	})
}

func TestRowsThatCannotBeTrusted(t *testing.T) {
	check(t, []example{
		{name: "bad first cell", file: cleanHeader + "2000,about 5\n" + cleanRows, refusal: `line 2: "about 5" … Missing("about 5")`},
		{name: "bad last cell", file: clean + "2005,about 5\n", refusal: `line 6: "about 5"`},
		{name: "bad first cell with no time", file: "a,b\nx,1\n5,2\n1,3\n8,4\n", column: "a", refusal: `line 2: "x"`},
		{name: "text between rows", file: clean + "Second part\n2005,1\n", refusal: `line 6: "Second part" … Lines(`},
		{name: "unquoted decimal commas", file: cleanHeader + "2001,1,5\n2002,2,5\n2003,3,5\n", refusal: "line 2 has 3 cells, but there are 2 columns"},
		{name: "one unquoted thousand", file: clean + "2005,1,300\n2006,1\n", refusal: "line 6 has 3 cells"},
		{name: "hole among spaces", file: "t a b\n1 2 3\n2   4\n3 5 6\n4 5 6\n", column: "a", refusal: "line 3 has 2 of 3 cells"},
		{name: "header alone", file: cleanHeader, refusal: "no rows of numbers"},
	})
}

func TestLinesFromTheMiddleKeepTheNames(t *testing.T) {
	first := "site,year,value\n" + strings.Repeat("a,2000,7.5\n", 50)
	check(t, likeClean([]example{
		{name: "second row", file: cleanHeader + "2000,9\n" + cleanRows, options: Options{First: 3}, column: "value"},
		{name: "below a missing value", file: cleanHeader + "2000,NA\n" + cleanRows, options: Options{First: 3}, column: "value"},
		{name: "far down", file: first + "b,2001,1.5\nb,2002,-2.25\nb,2003,1300\nb,2004,4\n", options: Options{First: 52}, column: "value"},
		{name: "second table", file: first + "\nyear,other\n" + strings.Repeat("2000,9\n", 30) + cleanRows, options: Options{First: 84}, column: "other"},
	}))
	check(t, []example{{name: "numbered columns", file: "0\t1\n2.5\t7\n1.5\t4\n", options: Options{First: 2}, column: "1", values: "7 4"}})
}
