package display

import (
	"bytes"
	"encoding/json"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// noisyHeat is exponential noise, with the columns from a half to six tenths lacking
// and one row a thousand times as high.
func noisyHeat(columns, rows, ridge int) Figure {
	rng, h := rand.New(rand.NewPCG(0, 0)), &Heat{Z: Axis{Label: "power", Scale: Log}}
	for j := range rows {
		h.Y = append(h.Y, float64(j))
	}
	for i := range columns {
		var column []float64
		if 10*i < 5*columns || 10*i >= 6*columns {
			for range rows {
				column = append(column, rng.ExpFloat64())
			}
			column[ridge] = 1000
		}
		h.X, h.Values = append(h.X, float64(i)), append(h.Values, column)
	}
	return Figure{Heat: h}
}

func TestAHeatMapOfAMillionCellsIsSmallAndKeepsRidgesAndGaps(t *testing.T) {
	figure := noisyHeat(1000, 1000, 250)
	if size := len(Report{Figures: []Figure{figure}}.html(true)); size > 130_000 {
		t.Errorf("the output has %d bytes", size)
	}
	r := newChart(figure, fullWidth, 270).heat
	width, height := r.Rect.Dx(), r.Rect.Dy()
	for x := range width {
		want := uint8(shades - 1)
		if 10*x >= 5*width && 10*x < 6*width {
			want = shades
		}
		if got := r.ColorIndexAt(x, height-1-250*height/1000); got != want {
			t.Fatalf("column %d of the ridge has the level %d, want %d", x, got, want)
		}
	}
}

func TestAPNGShowsTheCellsWhereTheAxesPutThem(t *testing.T) {
	var b bytes.Buffer
	figure := Figure{Heat: &Heat{X: []float64{0, 1}, Y: []float64{0, 1}, Values: [][]float64{{0, 9}, {math.NaN(), 0}}}}
	if err := newPoster(Report{Figures: []Figure{figure}}, fullWidth).writePNG(&b, 2); err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(&b)
	if err != nil {
		t.Fatal(err)
	}
	for at, level := range map[[2]int]int{{500, 250}: shades - 1, {1300, 250}: 0, {500, 520}: 0} {
		if got := ramp().Index(img.At(at[0], at[1])); got != level {
			t.Errorf("the pixel %v has the level %d, want %d", at, got, level)
		}
	}
	if r, g, b, _ := img.At(1300, 520).RGBA(); min(r, g, b) < 0xd000 {
		t.Errorf("the gap is %v", img.At(1300, 520))
	}
}

// The matrices are those of Machado, Oliveira and Fernandes (2009) for the full loss of each kind of cone.
func TestShadesBrightenForEveryReaderAndStandOutFromBothPages(t *testing.T) {
	for reader, m := range map[string][3][3]float64{
		"typical":     {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		"protanope":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranope": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanope":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	} {
		var luminance []float64
		for _, c := range ramp()[:shades] {
			r, g, b, _ := c.RGBA()
			sum := 0.0
			for j, v := range []uint32{r, g, b} {
				sum += (0.2126*m[0][j] + 0.7152*m[1][j] + 0.0722*m[2][j]) * math.Pow(float64(v)/0xffff, 2.2)
			}
			luminance = append(luminance, sum)
		}
		if !slices.IsSorted(luminance) || luminance[0] < 0.025 || luminance[shades-1] > 0.85 {
			t.Errorf("a %s reader sees the luminances %.3f", reader, luminance)
		}
	}
}

func TestOddHeatMaps(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		f := oddFigure(rt)
		f.Heat = &Heat{Z: f.Y}
		for _, l := range f.Layers {
			f.Heat.X, f.Heat.Y = slices.Sorted(slices.Values(l.X)), slices.Sorted(slices.Values(l.Y))
			f.Heat.Values = append(f.Heat.Values, l.Lower, l.Upper)
		}
		c := newChart(f, fullWidth/2, 270)
		svgTexts(t, c.svg())
		if !json.Valid([]byte(c.json())) {
			rt.Fatal("the live chart is not JSON")
		}
	})
}
