package svg

import (
	"image/color"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func TestElements(t *testing.T) {
	c := New(100, 50)
	var triangles, disc vg.Path
	for _, x := range []vg.Length{10, 40} {
		triangles.Move(vg.Point{X: x, Y: 10})
		triangles.Line(vg.Point{X: x + 0.54, Y: 20})
		triangles.Line(vg.Point{X: x - 5, Y: 15})
		triangles.Close()
	}
	disc.Move(vg.Point{X: 8, Y: 5})
	disc.Arc(vg.Point{X: 5, Y: 5}, 3, 0, 2*math.Pi)

	c.Push()
	c.SetColor(color.NRGBA{R: 0xff, A: 0x80})
	c.Translate(vg.Point{X: 1, Y: 2})
	c.Rotate(math.Pi / 2)
	c.FillString(font.Face{Font: font.Font{Size: 12}}, vg.Point{}, "a<b")
	c.Pop()
	c.Fill(triangles)
	c.Fill(disc)

	out := string(c.Bytes())
	for _, want := range []string{
		`viewBox="0 -50 100 50"`,
		`<text fill="#ff0000" fill-opacity="0.50" transform="translate(1 -2)rotate(-90)" ` +
			`font-size="12" x="0" y="0">a&lt;b</text>`,
		`<path fill="#000000" d="m10-10 .5-10-5.5 5zm30 0 .5-10-5.5 5z"/>`,
		`<path stroke="#000000" stroke-width="6" stroke-linecap="round" d="m5-5 0 0"/>`,
	} {
		if !strings.Contains(out, want) {
			t.Errorf("no %s in\n%s", want, out)
		}
	}
}
