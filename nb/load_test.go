package nb_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

func loadText(content string) nb.File { return nb.Load(strings.NewReader(content)) }

// printedValues returns the values of a series as text, or its error.
func printedValues(s nb.Series) string {
	values, err := s.Values()
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(values)
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}

func ExampleLoad() {
	file := nb.Load(strings.NewReader(`Rainfall at the harbour
Monat;Regen (mm)
März 2024;1.012,5
Februar 2024;...
Januar 2024;87,5

Source: the harbour master`))
	fmt.Println(file.Column("regen").Values())
	fmt.Println(file.Series().FillGaps().Values())
	fmt.Println(file.Column("snow").Values())
	// Output:
	// [87.5 NaN 1012.5] <nil>
	// [87.5 550 1012.5] <nil>
	// [] there is no column "snow"; the columns are "Monat", "Regen (mm)"
}

func TestLoadSettings(t *testing.T) {
	dates := loadText("date;v\n01/03/2024;1,500\n02/01/2024;2,500\n03/02/2024;-99\n")
	columns := loadText("a~b~v\n1~9~5\n2~8~6\n3~7~4\n").Delimiter("~")
	for name, c := range map[string]struct {
		series nb.Series
		want   string
	}{
		"no order":       {dates.Series(), `DateOrder("dmy")`},
		"no mark":        {dates.DateOrder("dmy").Series(), `Decimal(",")`},
		"day first":      {dates.DateOrder("dmy").Decimal(",").Series(), "[2.5 -99 1.5]"},
		"month first":    {dates.DateOrder("mdy").Decimal(".").Missing("-99").Missing("x").Series(), "[1500 2500 NaN]"},
		"no time":        {dates.NoTime().Decimal(",").ColumnAt(1), "[1.5 2.5 -99]"},
		"lines":          {columns.Lines(3, 4).Column("v"), "[6 4]"},
		"time column":    {columns.NoTime().TimeColumn("b").Column("v"), "[4 6 5]"},
		"sheet":          {columns.Sheet("x").Series(), "no workbook"},
		"several":        {columns.Series(), `2 columns hold values: "b", "v"`},
		"past the last":  {columns.ColumnAt(3), "count from 0 to 2"},
		"not a source":   {nb.Load([]float64{1}).Series(), "type []float64"},
		"nil":            {nb.Load(nil).Series(), "path or an io.Reader"},
		"the zero value": {nb.File{}.Series(), "start from nb.Load"},
	} {
		t.Run(name, func(t *testing.T) { wantPhrases(t, printedValues(c.series), c.want) })
	}
	if names, err := columns.Columns(); err != nil || !slices.Equal(names, []string{"b", "v"}) {
		t.Errorf("columns %q, %v", names, err)
	}
}

func TestLoadReadsAPathWhenTheChainEnds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "late.txt")
	series := nb.Load(path).Series()
	if _, err := series.Values(); !errors.Is(err, spec.ErrArgument) || !strings.Contains(err.Error(), path+": there is no such file") {
		t.Errorf("error %v", err)
	}
	if err := os.WriteFile(path, []byte("3\n1\n2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantPhrases(t, printedValues(series), "[3 1 2]")
	wantPhrases(t, series.String(), "late.txt: 3 values, 0 to 2")
}

func TestLoadReadsWhatSaveWrites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lynx.csv")
	lynx := nb.Lynx().Log10().Named("lynx")
	if err := lynx.Save(path); err != nil {
		t.Fatal(err)
	}
	loaded := nb.Load(path).Series()
	if got, want := printedValues(loaded), printedValues(lynx); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantPhrases(t, loaded.Periodogram().String(), "1821 to 1934", "years")
}

func TestLoadWarningsReachResults(t *testing.T) {
	result, err := loadText(strings.Repeat("5\n7\n6\n9\n4\n", 10) + "-999\n6\n").Series().Fit(nb.AR(0)).GoodnessOfFit().Resamples(99).Result()
	if err != nil {
		t.Fatal(err)
	}
	wantPhrases(t, strings.Join(result.Warnings, " "), `Missing("-999")`)
}

func TestFilePreview(t *testing.T) {
	file := loadText("Title\nmonth;site;=rain;bad\n2024-05;a;1,5;1\n2024-03;b;;x\n2024-02;c;7;2\n2024-01;d;2;3\nSource: us\n")
	wantPhrases(t, strings.Join(strings.Fields(file.String()), " "),
		"4 rows and 2 columns of values, from 2024-01 to 2024-05 in steps of 1 month", "2 =rain numbers 3 1 2 1.5",
		`line 4: "x" in the column "bad"`, "1 time is skipped (2024-04)", "semicolons", "lines 3 to 6", "footer starts on line 7", "newest row first")

	path := filepath.Join(t.TempDir(), "preview.json")
	if err := file.Save(path); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var saved struct {
		Result struct{ Columns []struct{ Holds string } }
	}
	if err := json.Unmarshal(content, &saved); err != nil {
		t.Fatal(err)
	}
	wantPhrases(t, fmt.Sprint(saved.Result.Columns), "[{time} {text} {numbers} {unreadable}]")
}

func TestTwoFilesWithOneHeaderAreToldApartByName(t *testing.T) {
	var loaded []nb.Series
	for _, name := range []string{"before.csv", "after.csv"} {
		path := filepath.Join(t.TempDir(), name)
		if err := nb.Lynx().Named("level").Save(path); err != nil {
			t.Fatal(err)
		}
		loaded = append(loaded, nb.Load(path).Series())
	}
	if got := loaded[0].CompareShape(loaded[1]).Resamples(39).String(); !strings.Contains(got, "level in before.csv and level in after.csv") {
		t.Error(got)
	}
}
