package display

import (
	"fmt"
	"image/color"
)

// palette follows the hues of Okabe and Ito, moved to a lightness that has a
// contrast of about 3 or more with both a white and a near-black page.
var palette = [...]color.NRGBA{
	Blue:   {0x24, 0x7b, 0xd0, 0xff},
	Orange: {0xd9, 0x82, 0x00, 0xff},
	Green:  {0x00, 0x9e, 0x73, 0xff},
	Purple: {0xb8, 0x6b, 0xb5, 0xff},
	Red:    {0xd9, 0x45, 0x2b, 0xff},
	Sky:    {0x3f, 0xa3, 0xd4, 0xff},
	Grey:   {0x8a, 0x8f, 0x98, 0xff},
}

// rgba returns the colour with the given opacity.
func (c Color) rgba(opacity float64) color.NRGBA {
	n := Color(len(palette))
	v := palette[(c%n+n)%n]
	v.A = uint8(255*opacity + 0.5)
	return v
}

// css returns the colour with the given opacity as a style sheet writes it.
func (c Color) css(opacity float64) string {
	v := c.rgba(1)
	if opacity == 1 {
		return fmt.Sprintf("#%02x%02x%02x", v.R, v.G, v.B)
	}
	return fmt.Sprintf("rgba(%d,%d,%d,%g)", v.R, v.G, v.B, opacity)
}

func (t Tone) color() Color {
	switch t {
	case Retained:
		return Green
	case Rejected:
		return Red
	}
	return Blue
}
