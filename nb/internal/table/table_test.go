package table

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/specnb/specnb/spec"
)

// example is a file and what reading it must give.
type example struct {
	name    string
	file    string
	options Options
	column  string // if empty, the only column of values
	values  string // as fmt prints them, without the brackets
	times   string // first, last and interval; not checked if empty
	warning string // part of a warning; if empty there must be none
	refusal string // parts of the error, with " … " between them
}

func (e example) read() (*Table, Values, error) {
	e.options.Wanted = e.column
	table, err := Parse(e.file, e.options)
	if err != nil {
		return nil, Values{}, err
	}
	column, err := table.Only()
	if e.column != "" {
		column, err = table.Find(e.column)
	}
	if err != nil {
		return nil, Values{}, err
	}
	values, err := table.Values(column)
	return table, values, err
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			table, values, err := e.read()
			if e.refusal != "" {
				if _, ok := errors.AsType[*spec.Error](err); !ok {
					t.Fatalf("got %v and error %v, want a refusal", values.Data, err)
				}
				for part := range strings.SplitSeq(e.refusal, " … ") {
					if !strings.Contains(err.Error(), part) {
						t.Errorf("error %q lacks %q", err, part)
					}
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := strings.Trim(fmt.Sprint(values.Data), "[]"); got != e.values {
				t.Errorf("values %s, want %s", got, e.values)
			}
			line := table.Time
			if got := fmt.Sprintf("%s to %s by %s", line.Label(0), line.Label(line.Len()-1), line.Interval()); e.times != "" && got != e.times {
				t.Errorf("times %s, want %s", got, e.times)
			}
			warnings := strings.Join(append(table.Warnings, values.Warnings...).Sentences(), " ")
			if !strings.Contains(warnings, e.warning) || e.warning == "" && warnings != "" {
				t.Errorf("warnings %q, want %q", warnings, e.warning)
			}
		})
	}
}

func TestFindColumn(t *testing.T) {
	const file = "Year, Mean Temp (°C) ,Zürich,x,X,twice,twice,\n2001,1,2,3,4,5,6,\n2002,11,12,13,14,15,16,\n"
	check(t, []example{
		{name: "case and spaces", file: file, column: " mean_temp (°c)", values: "1 11"},
		{name: "without its unit", file: file, column: "mean temp", values: "1 11"},
		{name: "accent as a separate mark", file: file, column: "Zu\u0308rich", values: "2 12"},
		{name: "exact case first", file: file, column: "X", values: "4 14"},
		{name: "the time column as values", file: file, column: "year", values: "2001 2002"},
		{name: "by position", file: file, column: "column 6", values: "6 16"},
		{name: "used twice", file: file, column: "twice", refusal: `2 columns are called "twice" … ColumnAt(5) or ColumnAt(6)`},
		{name: "unknown", file: file, column: "rain", refusal: `no column "rain" … "Year", "Mean Temp (°C)", "Zürich"`},
		{name: "none chosen", file: file, refusal: `6 columns hold values: "Mean Temp (°C)" … Column(name)`},
		{name: "text", file: "year,site,v\n2001,a,1\n2002,b,2\n", column: "site", refusal: `line 2: "a" … the columns of numbers are "v"`},
		{name: "empty", file: "year,e,v\n2001,,1\n2002,,2\n", column: "e", refusal: `"e" holds no values`},
		{name: "dates alone", file: "date\n2001-01-01\n2001-01-02\n", refusal: "no column holds values"},
	})
}

func TestColumnOutOfRange(t *testing.T) {
	table, err := Parse("a,b\n5,2\n3,4\n", Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, column := range []int{-1, 2} {
		if _, err := table.Values(column); err == nil || !strings.Contains(err.Error(), "count from 0 to 1") {
			t.Errorf("column %d: error %v", column, err)
		}
	}
}

func TestColumnThatStartsLate(t *testing.T) {
	var file strings.Builder
	file.WriteString("t,early,late\n")
	for i := range 3000 {
		late := ""
		if i > 2000 {
			late = "7"
		}
		fmt.Fprintf(&file, "%d,1,%s\n", i, late)
	}
	check(t, []example{{file: file.String(), refusal: `2 columns hold values: "early", "late"`}})
}

func TestInvalidOptions(t *testing.T) {
	const file = "1\n2\n"
	check(t, []example{
		{name: "delimiter", file: file, options: Options{Delimiter: "::"}, refusal: "cannot be the delimiter"},
		{name: "decimal", file: file, options: Options{Decimal: "'"}, refusal: "cannot be the decimal mark"},
		{name: "order", file: file, options: Options{DateOrder: "dym"}, refusal: `"dmy", "mdy" or "ymd"`},
		{name: "lines", file: file, options: Options{First: 3, Last: 2}, refusal: "no lines 3 to 2"},
		{name: "lines past the end", file: file, options: Options{First: 30}, refusal: "no rows of numbers"},
		{name: "sheet", file: file, options: Options{Sheet: "Data"}, refusal: "no workbook"},
		{name: "time", file: file, options: Options{Time: []string{"when"}}, refusal: `no column "when"`},
	})
}
