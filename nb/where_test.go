package nb_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/specnb/specnb/nb"
)

// longFile has a row for each time and series, a time at a time.
func longFile(header string, times, series int, row func(t, s int) string) nb.File {
	lines := []string{header}
	for t := range times {
		for s := range series {
			lines = append(lines, row(t, s))
		}
	}
	return loadText(strings.Join(lines, "\n"))
}

func TestRepeatedTimesNameTheColumnThatTellsTheSeriesApart(t *testing.T) {
	file := nb.Load("testdata/long/owid-long.csv")
	wantPhrases(t, file.Series().LjungBox().String(), `the column "Entity" tells`, `"Aland", "Borland"`, `Where("Entity", "Borland")`, `GroupBy("Entity")`)

	borland := file.Where("Entity", "Borland").Series()
	x, years := must(borland.Values()), must(borland.Times())
	if len(x) != 40 || x[0] != 45.1 || x[39] != 39.3 || !scalar.EqualWithinAbs(floats.Sum(x), 1970.1, 1e-9) || years[0] != 1980 || years[39] != 2019 {
		t.Errorf("got %v at %v", x, years)
	}
	if r := must(borland.LjungBox().Result()); r.Warnings != nil {
		t.Errorf("warned %q", r.Warnings)
	}
	wantPhrases(t, borland.String(), "Emissions, Borland")
	wantPhrases(t, file.Where("Entity", "Nowhere").Series().String(), `no row has "Nowhere" in the column "Entity"`, `"Aland", "Borland"`)
	wantPhrases(t, file.Where("Country", "Aland").Series().String(), `there is no column "Country"`)
}

func TestWhereTakesNumbersForNamesAndSeveralColumns(t *testing.T) {
	byNumber := longFile("sensor,t,level", 30, 1500, func(t, s int) string { return fmt.Sprintf("%d,%d,%d", s, 5*t, (s+1)*t*t%97) })
	wantPhrases(t, byNumber.Column("level").LjungBox().String(), `"sensor" tells 1500 series apart`, "and 1490 more")
	if got := must(byNumber.Where("sensor", "1.0").Series().Times()); len(got) != 30 || got[29] != 145 {
		t.Errorf("the times are %v", got)
	}

	two := longFile("date,host,metric,value", 28, 6, func(t, s int) string {
		return fmt.Sprintf("2024-02-%02d,web-%d,%s,%d", t+1, s/2, []string{"cpu", "rps"}[s%2], 100*s+t)
	})
	wantPhrases(t, two.Series().LjungBox().String(), `Where("host", "web-0")`)
	wantPhrases(t, two.Where("host", "web-0").Series().LjungBox().String(), `Where("metric", "cpu")`)
	if got := must(two.Where("host", "WEB-1").Where("metric", "rps").Series().Values()); len(got) != 28 || !slices.Equal(got[:2], []float64{300, 301}) {
		t.Errorf("got %v", got)
	}
}

func TestMeasurementsAreNotTakenForNames(t *testing.T) {
	coarse := longFile("time,pulse,steps", 50, 4, func(t, s int) string { return fmt.Sprintf("10:00:%02d,%d,%d", t, 60+(7*t+3*s)%40, t*s%3) })
	if said := coarse.Column("pulse").LjungBox().String(); !strings.Contains(said, "repeated") || strings.Contains(said, "Where(") {
		t.Error(said)
	}
}

func TestALongFileReadsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, odd := range []string{"", "\n", "\n# a comment", "\nt,host,v", "\n9000,\"x\ny\",1"} {
		for _, cores := range []int{1, 3, 8} {
			runtime.GOMAXPROCS(cores)
			file := longFile("t,host,v", 5000, 3, func(t, h int) string {
				row := fmt.Sprintf("%d,h%d,%d", t, h, t*h)
				if t == 2500 && h == 0 {
					row += odd
				}
				return row
			})
			if x := must(file.Where("host", "h2").Series().Values()); len(x) != 5000 || !slices.IsSorted(x) || floats.Sum(x) != 4999*5000 {
				t.Errorf("%q on %d cores: %d values", odd, cores, len(x))
			}
		}
	}
}
