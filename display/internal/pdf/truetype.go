package pdf

import (
	"encoding/binary"
	"slices"

	"golang.org/x/image/font/sfnt"
)

// outline is a glyph as TrueType has it: closed contours of quadratic curves.
type outline struct {
	advance int16
	x, y    []int16
	onCurve []byte  // 1, or 0 for a control point
	ends    []int16 // the last point of each contour
}

// newOutline takes the segments of a TrueType glyph, whose y axis points down.
func newOutline(segments sfnt.Segments, advance int16) outline {
	o := outline{advance: advance}
	for _, s := range segments {
		if s.Op == sfnt.SegmentOpMoveTo { // the contour's last segment returns to this point
			o.ends = append(o.ends, 0)
			continue
		}
		points := s.Args[:1]
		if s.Op == sfnt.SegmentOpQuadTo {
			points, o.onCurve = s.Args[:2], append(o.onCurve, 0)
		}
		o.onCurve = append(o.onCurve, 1)
		for _, p := range points {
			o.x, o.y = append(o.x, int16(p.X)), append(o.y, int16(-p.Y))
		}
		o.ends[len(o.ends)-1] = int16(len(o.x) - 1)
	}
	return o
}

// appendTo adds the glyph's entry to the table glyf. A blank has none.
func (o outline) appendTo(table []byte) []byte {
	if len(o.x) == 0 {
		return table
	}
	table = words(table, int16(len(o.ends)), slices.Min(o.x), slices.Min(o.y), slices.Max(o.x), slices.Max(o.y))
	table = append(words(words(table, o.ends...), 0), o.onCurve...) // 0: no instructions
	for _, along := range [][]int16{o.x, o.y} {
		var last int16
		for _, v := range along {
			table, last = words(table, v-last), v
		}
	}
	return padded(table)
}

// trueType returns a font file with just the tables that a PDF needs, as OpenType 1.9 lays them out.
func trueType(glyphs []outline, em int16) []byte {
	var glyf, loca, hmtx []byte
	var points, contours, widest int16
	for _, g := range glyphs {
		var bearing int16
		if len(g.x) > 0 {
			bearing = slices.Min(g.x)
		}
		loca, hmtx, glyf = binary.BigEndian.AppendUint32(loca, uint32(len(glyf))), words(hmtx, g.advance, bearing), g.appendTo(glyf)
		points, contours, widest = max(points, int16(len(g.x))), max(contours, int16(len(g.ends))), max(widest, g.advance)
	}
	n := int16(len(glyphs))
	tables := []struct {
		name string
		data []byte
	}{
		{"glyf", glyf},
		// Version, revision, checksum, magic number, flags, em, two dates, bounds, style, least size, direction, long offsets, format.
		{"head", words(nil, 1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, -em, -em, 2*em, 2*em, 0, 8, 2, 1, 0)},
		// Version, ascent, descent, gap, four extremes, the caret, reserved words, format, count.
		{"hhea", words(nil, 1, 0, em, -em/4, 0, widest, -em, -em, 2*em, 1, 0, 0, 0, 0, 0, 0, 0, n)},
		{"hmtx", hmtx},
		{"loca", binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))},
		// Version, counts, and no room for composites or instructions.
		{"maxp", words(nil, 1, 0, n, points, contours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)},
	}
	file := words(nil, 1, 0, 6, 64, 2, 32) // version, the number of tables, and how to search as many
	start := len(file) + 16*len(tables)
	var body []byte
	for _, t := range tables {
		file = append(file, t.name...)
		for _, v := range []uint32{checksum(padded(t.data)), uint32(start + len(body)), uint32(len(t.data))} {
			file = binary.BigEndian.AppendUint32(file, v)
		}
		body = padded(append(body, t.data...))
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[start+len(glyf)+8:], 0xb1b0afba-checksum(file)) // in head
	return file
}

func words(data []byte, values ...int16) []byte {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// padded fills data up to a multiple of four bytes.
func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

func checksum(data []byte) (sum uint32) {
	for word := range slices.Chunk(data, 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return sum
}
