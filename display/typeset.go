package display

import (
	"strings"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// typeset places text as [textWidth] measures it, on a canvas that has no other font to fall back on and
// cannot be trusted to kern: fpdf does not, and vgimg kerns every size alike. It makes the signs of units, as in
// s⁻¹ and ℃, from characters that the typeface has, and draws a box for any other that it lacks.
type typeset struct {
	vg.Canvas
	boxed *rune // if set, it gets a character that became a box
}

// The small characters that the typeface lacks, each before its ordinary form.
const (
	raised  = "⁰0⁹9⁺+⁻−⁼=⁽(⁾)ⁱi"
	lowered = "₊+₋−₌=₍(₎)ₕhₖkₗlₘmₙnₚpₛsₜtⱼj"
)

// standIn returns what to draw for a character that the typeface lacks,
// and its size and height as shares of the font's size.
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

// FillString hands the canvas runs of text that hold no kerned pair and no character that is lacking.
func (c typeset) FillString(f font.Face, at vg.Point, text string) {
	write := func(f font.Face, run string, rise vg.Length) {
		if run != "" {
			c.Canvas.FillString(f, at.Add(vg.Point{Y: rise}), run)
			at.X += f.Width(run)
		}
	}
	var scratch sfnt.Buffer
	var last sfnt.GlyphIndex
	em, from := fixed.Int26_6(f.Face.UnitsPerEm()), 0 // at this size, lengths come in the font's own units
	for i, r := range text {
		glyph, _ := f.Face.GlyphIndex(&scratch, r)
		if glyph == 0 {
			other, size, rise := standIn(r)
			if other == "□" && c.boxed != nil {
				*c.boxed = r
			}
			write(f, text[from:i], 0)
			write(face(float64(size*f.Font.Size)), other, rise*f.Font.Size)
			from = i + len(string(r))
		} else if kern, _ := f.Face.Kern(&scratch, last, glyph, em, xfont.HintingNone); kern != 0 {
			write(f, text[from:i], 0)
			at.X, from = at.X+f.Font.Size*vg.Length(kern)/vg.Length(em), i
		}
		last = glyph
	}
	write(f, text[from:], 0)
}
