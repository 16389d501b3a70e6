package nb_test

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func sampleFile(name string) nb.File { return nb.Load("testdata/files/" + name) }

// figuresOf gives the count, the first, the last and the sum of the values present, or the error.
func figuresOf(s nb.Series) string {
	values, err := s.Values()
	if err != nil {
		return err.Error()
	}
	var present []float64
	var sum float64
	for _, x := range values {
		if !math.IsNaN(x) {
			present, sum = append(present, x), sum+x
		}
	}
	round := func(x float64) float64 { return math.Round(1e6*x) / 1e6 }
	return fmt.Sprint(len(present), round(present[0]), round(present[len(present)-1]), round(sum))
}

// previewOf is the preview of a file on one line.
func previewOf(f nb.File) string { return strings.Join(strings.Fields(f.String()), " ") }

func TestFilesAsPeopleHaveThem(t *testing.T) {
	for _, c := range []struct{ file, column, figures, preview string }{
		{"lightcurve-mjd.dat", "Mag", "48 13.801 14.097 671.632", "from 58020.00036 to 58306.39223 … unevenly spaced: the usual interval is 1 day"},
		{"core-depth-age.csv", "d18O", "48 -34.27 -34.74 -1677.36", "from 9 to 9816 … unevenly spaced … years … are ages"},
		{"error-cells.csv", "", "69 12.338 10.731 666.012", "80 rows"},
		{"pandas-1995.json", "", "240 0.172792 -1.063094 -11.691735", "from 1995-01 to 2014-12 in steps of 1 month"},
		{"elapsed-seconds.xlsx", "", "80 11.288 9.96 802.427", "from 0 to 79 in steps of 1 second"},
		{"ka-units.csv", "", "48 0.8 -1.53 3.74", "in steps of 5 ka."},
		{"scope-tek.csv", "column 4", "48 0.8 -1.53 3.74", "1 column of values, from 0 to 0.047 in steps of 0.001 seconds"},
		{"load-dst-days-reversed.csv", "", "59 903 988 52323", "in steps of 1 hour … clocks change, first on 2021-10-31"},
		{"factors-two-tables.csv", "Mkt-RF", "40 1.35 1.71 57.19", "from 2010-01 to 2013-04 in steps of 1 month … more than one table"},
		{"year-by-month.txt", "", "425 -0.68 0.44 -42.81", "from 1985-01 to 2020-05 in steps of 1 month"},
		{"wrapped-values.dat", "", "160 44 75 7968", "row by row"},
		{"prometheus-query-range.json", "", "40 5.82 6.02 197.76", "in steps of 1 minute"},
		{"usgs-waterml.json", "", "40 296 291 11865", "in steps of 1 day"},
		{"tone.wav", "", "60 0 -1329 7120", "in steps of 0.000125 seconds … 8000 Hz"},
		{"entsoe-interval.csv", "", "40 7107 7092 280849", "from 2022-02-13 00:00:00 to 2022-02-14 15:00:00 in steps of 1 hour"},
		{"oni-seasons.txt", "ANOM", "48 1.35 -0.7 5.59", "from 2000-01 to 2003-12 in steps of 1 month"},
		{"usgs-peaks.rdb", "peak_va", "40 5948 4778 165964", "from 1980-03-16 to 2019-06-25"},
		{"twice-a-month.csv", "", "48 10.12 8.13 492.18", "from 2017-01-01 to 2018-12-15 in steps of 0.5 months"},
		{"monthly-day-first.csv", "", "40 7.09 7.95 397.49", "from 2019-01 to 2022-04 in steps of 1 month"},
		{"two-kilohertz.xlsx", "", "80 11.288 9.96 802.427", "in steps of 0.0005 seconds"},
		{"durations-as-values.xlsx", "sleep", "80 11.288 9.96 802.427", "from 2020-01-01 to 2020-03-20 in steps of 1 day"},
		{"pulse-hr.csv", "hr", "40 486 363 19715", "are repeated … the clock is coarser than the sampling"},
	} {
		t.Run(c.file, func(t *testing.T) {
			file := sampleFile(c.file)
			series := file.Series()
			if c.column != "" {
				series = file.Column(c.column)
			}
			if got := figuresOf(series); got != c.figures {
				t.Errorf("got %s, want %s", got, c.figures)
			}
			wantPhrases(t, previewOf(file), strings.Split(c.preview, " … ")...)
			even := !strings.Contains(c.preview, "uneven") && !strings.Contains(c.preview, "repeated") && c.file != "usgs-peaks.rdb" && c.file != "error-cells.csv"
			if _, err := series.LjungBox().Result(); (err == nil) != even {
				t.Errorf("a test gives the error %v", err)
			}
		})
	}
}

// follow applies the first call of a setting that a message spells out.
func follow(t *testing.T, f nb.File, message, setting string) nb.File {
	t.Helper()
	call := regexp.MustCompile(`\b` + setting + `\(("[^"]*"|\d+)?(?:, ("[^"]*"|\d+))?\)`).FindStringSubmatch(message)
	if call == nil {
		t.Fatalf("no call of %s in: %s", setting, message)
	}
	a, b := strings.Trim(call[1], `"`), strings.Trim(call[2], `"`)
	first, _ := strconv.Atoi(a)
	last, _ := strconv.Atoi(b)
	return map[string]nb.File{
		"Ages": f.Ages(), "AlongRows": f.AlongRows(), "NoTime": f.NoTime(), "TextAsMissing": f.TextAsMissing(), "Lines": f.Lines(first, last),
		"DateOrder": f.DateOrder(a), "Decimal": f.Decimal(a), "Delimiter": f.Delimiter(a), "Missing": f.Missing(a), "TimeColumn": f.TimeColumn(a), "Where": f.Where(a, b),
	}[setting]
}

// saidOf returns all that is said of a series: why it cannot be tested, or else its warnings.
func saidOf(s nb.Series) string {
	if _, err := s.Values(); err != nil {
		return err.Error()
	}
	page, err := nb.Evaluate(s)
	if err != nil {
		return err.Error()
	}
	_, err = s.LjungBox().Result()
	return fmt.Sprint(page.Report.Warnings, err)
}

func TestAdviceGivesTheRightSeries(t *testing.T) {
	var rising strings.Builder
	for i := range 12 {
		fmt.Fprintln(&rising, 12-i, (20-i)*(20-i))
	}
	for _, c := range []struct {
		name, column, setting string
		file                  nb.File
		figures, preview      string
	}{
		{"a row of a wide file", "", "Where", sampleFile("worldbank-wide.csv"), "40 3.57 5.56 68.46", "from 1980 to 2019 in steps of 1 year"},
		{"a row by its name", "land a", "Where", sampleFile("worldbank-wide.csv"), "40 3.57 5.56 68.46", ""},
		{"a row for a column", "1980", "Where", sampleFile("worldbank-wide.csv"), "40 3.57 5.56 68.46", ""},
		{"a row of a tsf file", "", "Where", sampleFile("monash.tsf"), "40 215.2 245.1 8485.7", "in steps of 1 week"},
		{"odd cells", "", "TextAsMissing", sampleFile("question-cells.csv"), "37 11.8 10.8 447.2", "40 rows"},
		{"weeks of another count", "", "NoTime", sampleFile("week-53.csv"), "40 12.4 10.35 395.89", ""},
		{"a coarse clock", "", "NoTime", sampleFile("pulse-hr.csv"), "40 486 363 19715", ""},
		{"the second table", "Mkt-RF", "Lines", sampleFile("factors-two-tables.csv"), "3 11.2 8.4 16.5", "from 2010 to 2012 in steps of 1"},
		{"ages", "d18O", "Ages", sampleFile("core-depth-age.csv"), "48 -34.74 -34.27 -1677.36", "from -9816 to -9"},
		{"wrapped", "", "AlongRows", sampleFile("wrapped-values.dat"), "160 44 75 7968", ""},
		{"wrapped in full lines", "", "AlongRows", loadText("5 3 8 1\n2 9 4 7\n6 1 2 3\n"), "12 5 3 51", ""},
		{"wrapped in ragged lines", "", "AlongRows", loadText("5 3 8 1\n2 9 4\n6 1 2 3\n7 1 1 2\n"), "15 5 2 55", ""},
		{"a time that was passed over", "v", "TimeColumn", loadText("v x\n" + strings.Replace(rising.String(), "12 ", "1 ", 1)), "12 1 1 67", "from 81 to 400"},
		{"names again", "", "Lines", loadText("v\n1\n5\nv\n2\n"), "2 1 5 6", ""},
		{"text below the data", "", "Lines", loadText("v\n" + strings.Repeat("1\n5\n", 15) + "Sums\n7\n"), "30 1 5 90", ""},
		{"a mark", "", "Missing", loadText("v\n1\nx\n5\nX\n2\n"), "3 1 2 8", ""},
		{"a code", "", "Missing", loadText("v\n1\n-999\n5\n2\n"), "3 1 2 8", ""},
		{"blank rows", "", "Missing", loadText("v\n1\n\n5\n2\n"), "3 1 2 8", "4 rows"},
		{"the order of a date", "", "DateOrder", loadText("d,v\n01/01/2024,5\n01/02/2024,3\n"), "2 5 3 8", "1 month"},
		{"a decimal mark", "", "Decimal", loadText("t;v\n1;1,234\n2;2,000\n3;1,000\n"), "3 1234 1000 4234", ""},
		{"a time of day left out", "", "TimeColumn", loadText("d,time,v\n2024-01-01,09:00,5\n2024-01-01,,3\n"), "2 5 3 8", "from 2024-01-01 to 2024-01-01"},
	} {
		t.Run(c.name, func(t *testing.T) {
			asked := c.file.Series()
			if c.column != "" {
				asked = c.file.Column(c.column)
			}
			file := follow(t, c.file, saidOf(asked), c.setting)
			series := file.Series()
			if c.column != "" && c.setting != "Where" {
				series = file.Column(c.column)
			}
			if got := figuresOf(series); got != c.figures {
				t.Errorf("got %s, want %s", got, c.figures)
			}
			wantPhrases(t, previewOf(file), c.preview)
		})
	}
}

func TestMessagesNameTheCause(t *testing.T) {
	wantPhrases(t, saidOf(sampleFile("week-53.csv").Series()), "line 25", "2021 has 52 ISO weeks")
	wantPhrases(t, saidOf(sampleFile("question-cells.csv").Series()), `"?0.3"`, `"?0.7"`, `"?0.4"`)
	wantPhrases(t, saidOf(sampleFile("monash.tsf").ColumnAt(1)), "is not a number")
	wantPhrases(t, saidOf(sampleFile("load-dst-days-reversed.csv").NoTime().Series()), "not in order of time")
}

func TestTheRateOfACoarseClock(t *testing.T) {
	for header, unit := range map[string]string{"time (s)": "second", "t": "unit"} {
		file := header + ",v\n"
		for i := range 100 {
			file += fmt.Sprint(i/4, ",", i*i%7, "\n")
		}
		series := loadText(file).Series()
		wantPhrases(t, saidOf(series), `Sampled(4, "`+unit+`")`)
		if times, err := series.Sampled(4, unit).Times(); err != nil || times[99] != 24.75 {
			t.Errorf("%s: times %v, %v", header, times, err)
		}
	}
}

// NoTime would scramble such a series, or double it.
func TestRowsAsTheyStandAreOfferedOnlyInOrder(t *testing.T) {
	content, err := os.ReadFile("testdata/files/load-dst-days-reversed.csv")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range []string{strings.ReplaceAll(string(content), "2021-", "2019-"), "t,v\n1,5\n1,5\n2,3\n2,3\n3,8\n3,8\n"} {
		said := saidOf(loadText(file).Series())
		if wantPhrases(t, said, "repeated", "Average("); strings.Contains(said, "NoTime") {
			t.Errorf("NoTime is offered: %s", said)
		}
	}
}
