package raster

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/plot/vg"
)

// runs returns the corners of each part of a path. An arc counts as a whole circle.
func runs(p vg.Path) (all [][]complex128) {
	for _, part := range p {
		switch n := len(all) - 1; part.Type {
		case vg.MoveComp:
			all = append(all, []complex128{point(part.Pos)})
		case vg.LineComp:
			all[n] = append(all[n], point(part.Pos))
		case vg.ArcComp:
			all[n] = circle(point(part.Pos), float64(part.Radius))
		case vg.CloseComp:
			all[n] = append(all[n], all[n][0])
		default:
			panic("raster: curves are not supported")
		}
	}
	return all
}

// circle returns a polygon that turns anticlockwise.
func circle(centre complex128, radius float64) []complex128 {
	polygon := make([]complex128, 8+int(6*radius))
	for i := range polygon {
		polygon[i] = centre + cmplx.Rect(radius, 2*math.Pi*float64(i)/float64(len(polygon)))
	}
	return polygon
}

// bend continues a line by a quadratic Bézier curve.
func bend(line []complex128, control, end complex128) []complex128 {
	const steps = 6
	start := line[len(line)-1]
	for i := range steps {
		t := complex(float64(i+1)/steps, 0)
		line = append(line, (1-t)*(1-t)*start+2*t*(1-t)*control+t*t*end)
	}
	return line
}

// dashed cuts a line by a pattern of positive lengths, which are drawn and left out in turns.
func dashed(line []complex128, pattern []vg.Length) [][]complex128 {
	if len(pattern) == 0 {
		return [][]complex128{line}
	}
	var dashes [][]complex128
	piece, n, left := []complex128{line[0]}, 0, float64(pattern[0])
	finish := func() {
		if n%2 == 0 {
			dashes = append(dashes, piece)
		}
	}
	for _, to := range line[1:] {
		from := piece[len(piece)-1]
		for cmplx.Abs(to-from) > left {
			from += (to - from) * complex(left/cmplx.Abs(to-from), 0)
			piece = append(piece, from)
			finish()
			piece, n = []complex128{from}, n+1
			left = float64(pattern[n%len(pattern)])
		}
		piece, left = append(piece, to), left-cmplx.Abs(to-from)
	}
	finish()
	return dashes
}

// widen adds a rectangle for each step of a line and a disc for each corner, all turning anticlockwise.
func widen(shapes [][]complex128, line []complex128, radius float64) [][]complex128 {
	for i := 1; i < len(line); i++ {
		if from, to := line[i-1], line[i]; from != to {
			side := (to - from) * complex(0, radius/cmplx.Abs(to-from))
			shapes = append(shapes, []complex128{from - side, to - side, to + side, from + side})
		}
		if i < len(line)-1 {
			shapes = append(shapes, circle(line[i], radius))
		}
	}
	return shapes
}
