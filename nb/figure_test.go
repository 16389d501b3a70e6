package nb_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
)

func TestFigureOfSavesOneFigure(t *testing.T) {
	second := nb.FigureOf(nb.Lynx().Log10().LjungBox(), 1)
	for _, c := range []struct {
		figure      nb.Figure
		want, never []string
	}{
		{second, []string{`width="170mm" height="80mm"`, ">Autocorrelations", ">lag<"}, []string{"Null distribution", "Rejected"}},
		{second.Titled("A & B").Labelled("years", "").Size(85, 60), []string{`width="85mm"`, ">A &amp; B<", ">years<", ">autocorrelation<"}, []string{"Autocorrelations", ">lag<"}},
		{second.Titled(""), nil, []string{"Autocorrelations"}},
	} {
		file := string(saved(t, c.figure, ".svg"))
		for _, text := range c.want {
			if !strings.Contains(file, text) {
				t.Errorf("%q is missing", text)
			}
		}
		for _, text := range c.never {
			if strings.Contains(file, text) {
				t.Errorf("%q is there", text)
			}
		}
	}
}

func TestFigureOfRefusals(t *testing.T) {
	dir, test := t.TempDir(), nb.Lynx().LjungBox()
	path, first := filepath.Join(dir, "f.pdf"), nb.FigureOf(test, 0)
	for want, err := range map[string]error{
		`0 for "Null distribution", 1 for`: nb.FigureOf(test, 2).Save(path),
		"there is no figure -1":            nb.FigureOf(test, -1).Save(path),
		"the chain is nil":                 nb.Figure{}.Save(path),
		"no-such.csv":                      nb.FigureOf(nb.Load("no-such.csv"), 0).Save(path),
		"give millimetres":                 first.Size(3.5, 2.5).Save(path),
		"85 by NaN mm is no size":          first.Size(85, math.NaN()).Save(path),
		"its font has no '小'":              first.Titled("小").Save(path),
		"only a shell knows ~":             first.Save("~/f.pdf"),
		".pdf, .svg or .png":               first.Save(filepath.Join(dir, "f.csv")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("refusals left %v", left)
	}

	advice := regexp.MustCompile(`at least (\d+) mm high`).FindStringSubmatch(first.Size(60, 10).Save(path).Error())
	height := must(strconv.ParseFloat(advice[1], 64))
	if first.Size(60, height).Save(path) != nil || first.Size(60, height-1).Save(path) == nil {
		t.Errorf("%g mm is not the least height", height)
	}
}

func TestBandwidthsAreDrawnOnlyIfTheyDiffer(t *testing.T) {
	for want, test := range map[int]nb.GLRTest{2: nb.Sunspots().GLR(), 4: nb.Beveridge().Fit(nb.AR(2)).GLR()} {
		if got := len(must(nb.Evaluate(test.Resamples(199))).Report.Figures); got != want {
			t.Errorf("there are %d figures, want %d", got, want)
		}
	}
}
