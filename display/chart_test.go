package display

import (
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"pgregory.net/rapid"

	"github.com/specnb/specnb/internal/near"
)

// oddFigure draws figures from the values that break arithmetic.
func oddFigure(t *rapid.T) Figure {
	value := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{
		0, 1, 1, -1, 1 + 1e-15, 1 + 1e-12, 1.7e9, 1e-300, 5e-324, 1e300,
		math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1),
	}))
	values := rapid.Custom(func(t *rapid.T) []float64 {
		few := rapid.SliceOfN(value, 0, 4).Draw(t, "values")
		return slices.Repeat(few, rapid.SampledFrom([]int{1, 1, 1, 1, 600}).Draw(t, "times"))
	})
	name := rapid.SampledFrom([]string{"", "a", "φ₁ 小麦", "\x00\uffff\xff", strings.Repeat("long ", 100)})
	axis := func() Axis {
		a := Axis{Label: name.Draw(t, "label"), Period: name.Draw(t, "period")}
		a.Scale = Scale(rapid.IntRange(0, 4).Draw(t, "scale"))
		switch rapid.IntRange(0, 4).Draw(t, "range") {
		case 3:
			a.Min, a.Max = value.Draw(t, "min"), value.Draw(t, "max")
		case 4:
			a.Names = rapid.SliceOfN(name, 0, 3).Draw(t, "names")
		}
		for range rapid.IntRange(0, 5).Draw(t, "periods") {
			a.Periods = append(a.Periods, Tick{value.Draw(t, "at"), name.Draw(t, "tick")})
		}
		return a
	}
	f := Figure{X: axis(), Y: axis()}
	for range rapid.IntRange(0, 2).Draw(t, "layers") {
		f.Layers = append(f.Layers, Layer{
			name.Draw(t, "name"), Kind(rapid.IntRange(-1, 9).Draw(t, "kind")), Color(rapid.Int().Draw(t, "color")),
			values.Draw(t, "x"), values.Draw(t, "y"), values.Draw(t, "lower"), values.Draw(t, "upper"),
		})
	}
	for range rapid.IntRange(0, 2).Draw(t, "rules") {
		horizontal := rapid.Bool().Draw(t, "horizontal")
		f.Rules = append(f.Rules, Rule{Name: name.Draw(t, "name"), At: value.Draw(t, "at"), Horizontal: horizontal})
		f.Spans = append(f.Spans, Span{From: value.Draw(t, "from"), To: value.Draw(t, "to")})
	}
	return f
}

func TestOddFigures(t *testing.T) {
	offSheet := regexp.MustCompile(`NaN|Inf| (d|x|y)="[^"]*\d{5}`)
	rapid.Check(t, func(rt *rapid.T) {
		c := newChart(oddFigure(rt), fullWidth/2, 270)
		for _, a := range []axis{c.x, c.y} {
			if !(a.lo < a.hi) || math.IsInf(a.lo, 0) || math.IsInf(a.hi, 0) {
				rt.Fatalf("an axis runs from %g to %g", a.lo, a.hi)
			}
		}
		picture := c.svg()
		svgTexts(t, picture)
		if bad := offSheet.Find(picture); bad != nil {
			rt.Fatalf("the picture holds %s", bad)
		}
		// This must neither panic nor hang.
		c.draw(sheet{typeset{Canvas: newPNGCanvas(fullWidth/2, 400, 0.1)}, vg.Point{Y: 400}, pageInk})
		if !json.Valid([]byte(c.json())) {
			rt.Fatal("the live chart gets invalid JSON")
		}
	})
}

func TestAxisRange(t *testing.T) {
	x := []float64{1, 2, 3}
	for name, c := range map[string]struct {
		f      Figure
		lo, hi float64
	}{
		"bars stand on zero": {Figure{Layers: []Layer{{Kind: Bars, X: x, Y: []float64{5, 10, 7}}}}, 0, 10.5},
		"a rule is in view":  {Figure{Layers: []Layer{{X: x, Y: x}}, Rules: []Rule{{At: 21, Horizontal: true}}}, 0, 22},
		"given ends hold":    {Figure{Y: Axis{Max: 2}, Layers: []Layer{{X: x, Y: x}}}, 0, 2},
		"log skips zero":     {Figure{Y: Axis{Scale: Log}, Layers: []Layer{{X: x, Y: []float64{0, 1, 1e20}}}}, -1, 21},
		"constant":           {Figure{Layers: []Layer{{X: x, Y: []float64{10, 10, math.Inf(1)}}}}, 9, 11},
	} {
		y := newChart(c.f, fullWidth, 270).y
		if !near.All([]float64{y.lo, y.hi}, []float64{c.lo, c.hi}, 1e-12) {
			t.Errorf("%s: y runs from %g to %g, want %g to %g", name, y.lo, y.hi, c.lo, c.hi)
		}
	}
}

func TestALiveColumn(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		scale  Scale
		values []float64
		want   string
	}{
		{Linear, []float64{1e6 + 0.125, nan, 1e6 + 0.5}, "[1000000.125,null,1000000.5]"},
		{Linear, []float64{0.123456, 1234567}, "[0.1235,1234567]"},
		{Linear, []float64{1e-30, 2.5e-30}, "[1,2.5]"},
		{Linear, []float64{9, 1, 2, 3, 4, 5, 6, 7, 8, nan}, `[9,{"first":1,"length":8,"step":1},null]`},
		{Log, []float64{0.002, 0, 10}, "[0.30103,null,4.00000]"},
		{Time, []float64{0, 1.7e9 + 0.25}, "[0,1700000000.25]"},
	} {
		a := newAxis(Axis{Scale: c.scale})
		a.include(c.values...)
		a.settle(0, false)
		if got := string(a.scale(4).column(c.values, 0)); got != c.want {
			t.Errorf("%v become %s, want %s", c.values, got, c.want)
		}
	}
}

func TestThePeriodAxisKeepsItsLabelUnlessItsTicksHaveUnits(t *testing.T) {
	ticks := []Tick{{0.1, "10 days"}, {0.25, "4 days"}, {0.5, "2 days"}}
	for want, periods := range map[string][]Tick{"period": ticks, "cycle length in days": ticks[:2]} {
		f := Figure{X: Axis{Max: 0.5, Period: "cycle length in days", Periods: periods}}
		if texts := svgTexts(t, newChart(f, fullWidth, 270).svg()); !slices.Contains(texts, want) {
			t.Errorf("no %q in %q", want, texts)
		}
	}
}

func TestSpreadPartsLabels(t *testing.T) {
	got := spread([]float64{2, 50, 52, 80, 99}, []float64{10, 10, 10, 10, 10}, 100)
	if want := []float64{5, 46, 56, 80, 95}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheSwatchOfANestedBandIsAsDarkAsItLooks(t *testing.T) {
	band := func(name string, color Color, half float64) Layer {
		lower, upper := []float64{0, -half}, []float64{0, half}
		return Layer{Name: name, Kind: Band, Color: color, X: []float64{0, 1}, Lower: lower, Upper: upper}
	}
	bands := []Layer{band("a", Blue, 3), band("b", Blue, 2), band("c", Blue, 1), band("d", Red, 1), band("e", Blue, 4)}
	c := newChart(Figure{Layers: bands}, fullWidth, 270)
	for i, want := range []float64{0.2, 0.36, 0.49, 0.2, 0.2} {
		if got := c.legend[i].opacity(0); got != want {
			t.Errorf("%s has the opacity %g, want %g", c.legend[i].name, got, want)
		}
	}
	if n := strings.Count(c.json(), Blue.css(0.49)); n != 1 {
		t.Errorf("the darkest shade is in the live chart %d times, and only the legend should have it", n)
	}
}

func TestALongLabelTakesTwoLines(t *testing.T) {
	const label = "Trend-free index (in percent of its moving mean of 31 years)"
	texts := svgTexts(t, newChart(Figure{Y: Axis{Label: label}}, fullWidth, 270).svg())
	if !strings.Contains(strings.Join(texts, " "), label) || containing(texts, label) > 0 {
		t.Errorf("the picture reads %q", texts)
	}
}
