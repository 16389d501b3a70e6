package pdf

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"unicode/utf16"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// subset is the part of a typeface that a document uses. Glyph n draws runes[n-1], and glyph 0 is blank.
type subset struct {
	typeface *sfnt.Font
	runes    []rune
}

func (s *subset) glyph(r rune) int {
	if !slices.Contains(s.runes, r) {
		s.runes = append(s.runes, r)
	}
	return 1 + slices.Index(s.runes, r)
}

// embed adds the font to the document, and returns a reference to it.
func (s *subset) embed(d *Document) (string, error) {
	var buffer sfnt.Buffer
	em := int(s.typeface.UnitsPerEm())
	size := fixed.Int26_6(em) // at which lengths come in the font's own units
	glyphs, widths := []outline{{}}, []byte(nil)
	for _, r := range s.runes {
		index, err := s.typeface.GlyphIndex(&buffer, r)
		if err != nil {
			return "", err
		}
		advance, err := s.typeface.GlyphAdvance(&buffer, index, size, font.HintingNone)
		if err != nil {
			return "", err
		}
		segments, err := s.typeface.LoadGlyph(&buffer, index, size, nil)
		if err != nil {
			return "", err
		}
		glyphs = append(glyphs, newOutline(segments, int16(advance)))
		widths = fmt.Appendf(widths, "%.0f ", math.Round(1000*float64(advance)/float64(em)))
	}
	name, err := s.typeface.Name(&buffer, sfnt.NameIDPostScript)
	if err != nil {
		return "", err
	}
	file := trueType(glyphs, int16(em))
	name = tag(file) + "+" + name
	descriptor := d.add("<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-600 -400 1400 1100]/ItalicAngle 0/Ascent 905/Descent -212/CapHeight 688/StemV 88/FontFile2 %s>>",
		name, d.addStream(fmt.Sprintf("/Length1 %d", len(file)), file))
	return d.add("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/ToUnicode %s/DescendantFonts[%s]>>", name, d.addStream("", s.meanings()),
		d.add("<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/CIDToGIDMap/Identity/FontDescriptor %s/W[1[%s]]>>",
			name, descriptor, widths)), nil
}

// tag returns the six capitals that tell this subset from others, when files are merged.
func tag(file []byte) string {
	letters := make([]byte, 6)
	for i, n := 0, crc32.ChecksumIEEE(file); i < len(letters); i, n = i+1, n/26 {
		letters[i] = 'A' + byte(n%26)
	}
	return string(letters)
}

// meanings returns the map from glyphs to characters, by which text is searched and copied.
func (s *subset) meanings() []byte {
	text := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n" +
		"1 begincodespacerange<0000><ffff>endcodespacerange\n")
	for block := range slices.Chunk(s.runes, 100) { // the format's limit
		text = fmt.Appendf(text, "%d beginbfchar\n", len(block))
		for _, r := range block {
			text = fmt.Appendf(text, "<%04x><", s.glyph(r))
			for _, unit := range utf16.AppendRune(nil, r) {
				text = fmt.Appendf(text, "%04x", unit)
			}
			text = append(text, ">\n"...)
		}
		text = append(text, "endbfchar\n"...)
	}
	return append(text, "endcmap CMapName currentdict/CMap defineresource pop end end"...)
}
