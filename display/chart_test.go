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
)

// oddFigure draws figures from the values that break arithmetic.
func oddFigure(t *rapid.T) Figure {
	value := rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{
		0, 1, 1, -1, 1 + 1e-15, 1 + 1e-12, 1.7e9, 1e-300, 5e-324, 1e300,
		math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1),
	}))
	values := rapid.Custom(func(t *rapid.T) []float64 {
		return slices.Repeat(rapid.SliceOfN(value, 0, 4).Draw(t, "values"), rapid.SampledFrom([]int{1, 1, 1, 1, 600}).Draw(t, "times"))
	})
	name := rapid.SampledFrom([]string{"", "a", "φ₁ 小麦", "\x00\uffff\xff", strings.Repeat("long ", 100)})
	axis := func() Axis {
		a := Axis{Label: name.Draw(t, "label"), Period: name.Draw(t, "period"), Scale: Scale(rapid.IntRange(0, 4).Draw(t, "scale"))}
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
		f.Rules = append(f.Rules, Rule{Name: name.Draw(t, "name"), At: value.Draw(t, "at"), Horizontal: rapid.Bool().Draw(t, "horizontal")})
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
		c.draw(sheet{typeset{Canvas: newPNGCanvas(fullWidth/2, 400, 0.1)}, vg.Point{Y: 400}, pageInk}) // it must neither panic nor hang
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
		if y := newChart(c.f, fullWidth, 270).y; math.Abs(y.lo-c.lo)+math.Abs(y.hi-c.hi) > 1e-12 {
			t.Errorf("%s: y runs from %g to %g, want %g to %g", name, y.lo, y.hi, c.lo, c.hi)
		}
	}
}

func TestLiveValuesKeepTheirDifferences(t *testing.T) {
	f := Figure{Layers: []Layer{{X: []float64{1, 2, 3}, Y: []float64{1e6 + 0.125, math.NaN(), 1e6 + 0.5}}}}
	got := newChart(f, fullWidth, 270).json()
	if want := `"x":{"first":1,"length":3,"step":1},"y":[1000000.125,null,1000000.5]`; !strings.Contains(got, want) {
		t.Errorf("no %s in %s", want, got)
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
		return Layer{Name: name, Kind: Band, Color: color, X: []float64{0, 1}, Lower: []float64{0, -half}, Upper: []float64{0, half}}
	}
	c := newChart(Figure{Layers: []Layer{band("a", Blue, 3), band("b", Blue, 2), band("c", Blue, 1), band("d", Red, 1), band("e", Blue, 4)}}, fullWidth, 270)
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
