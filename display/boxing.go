package display

import (
	"strings"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// boxing is a canvas with no other font to fall back on. It makes the signs of units, as in
// s⁻¹ and ℃, from characters that the typeface has, and draws a box for any other that it lacks.
type boxing struct {
	vg.Canvas
	boxed *rune // if set, it gets a character that became a box
}

// The small characters that the typeface lacks, each before its ordinary form.
const (
	raised  = "⁰0⁹9⁺+⁻−⁼=⁽(⁾)ⁱi"
	lowered = "₊+₋−₌=₍(₎)ₕhₖkₗlₘmₙnₚpₛsₜtⱼj"
)

// standIn returns what to draw for a character that the typeface lacks, and its size and height as shares of the font's size.
func standIn(r rune) (text string, size, rise vg.Length) {
	if _, rest, ok := strings.Cut(raised, string(r)); ok {
		return string([]rune(rest)[0]), 0.62, 0.29
	}
	if _, rest, ok := strings.Cut(lowered, string(r)); ok {
		return string([]rune(rest)[0]), 0.62, -0.15
	}
	switch {
	case r == '℃':
		text = "°C"
	case r == '℉':
		text = "°F"
	case r == '⋅':
		text = "·"
	case runeCells(r) > 0:
		text = "□"
	}
	return text, 1, 0
}

func (c boxing) FillString(f font.Face, at vg.Point, text string) {
	var scratch sfnt.Buffer
	from := 0
	for i, r := range text {
		if glyph, _ := f.Face.GlyphIndex(&scratch, r); glyph != 0 {
			continue
		}
		c.Canvas.FillString(f, at, text[from:i])
		at.X += f.Width(text[from:i])
		other, size, rise := standIn(r)
		if other == "□" && c.boxed != nil {
			*c.boxed = r
		}
		small := face(float64(size * f.Font.Size))
		c.Canvas.FillString(small, at.Add(vg.Point{Y: rise * f.Font.Size}), other)
		at.X += small.Width(other)
		from = i + len(string(r))
	}
	c.Canvas.FillString(f, at, text[from:])
}
