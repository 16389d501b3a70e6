package display

import "gonum.org/v1/plot/vg"

// area is a part of the canvas, to which shapes are clipped.
type area vg.Rectangle

// depths returns how far p lies within each of the four edges.
func (a area) depths(p vg.Point) [4]vg.Length {
	return [4]vg.Length{p.X - a.Min.X, a.Max.X - p.X, p.Y - a.Min.Y, a.Max.Y - p.Y}
}

func (a area) contains(p vg.Point) bool {
	d := a.depths(p)
	return min(d[0], d[1], d[2], d[3]) >= 0
}

func between(p, q vg.Point, share vg.Length) vg.Point { return p.Add(q.Sub(p).Scale(share)) }

// polygon clips a polygon to one edge after another, by the method of Sutherland and Hodgman.
func (a area) polygon(corners []vg.Point) []vg.Point {
	for edge := range 4 {
		var kept []vg.Point
		for i, p := range corners {
			q := corners[(i+1)%len(corners)]
			dp, dq := a.depths(p)[edge], a.depths(q)[edge]
			if dp >= 0 {
				kept = append(kept, p)
			}
			if (dp < 0) != (dq < 0) {
				kept = append(kept, between(p, q, dp/(dp-dq)))
			}
		}
		corners = kept
	}
	return corners
}

// lines returns the stretches of lines that lie within, by the method of Liang and Barsky.
func (a area) lines(lines [][]vg.Point) (kept [][]vg.Point) {
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			p, q := line[i-1], line[i]
			from, to := vg.Length(0), vg.Length(1)
			for edge, dp := range a.depths(p) {
				switch dq := a.depths(q)[edge]; {
				case dp < 0 && dq < 0:
					to = -1
				case dp < 0:
					from = max(from, dp/(dp-dq))
				case dq < 0:
					to = min(to, dp/(dp-dq))
				}
			}
			if from > to {
				continue
			}
			if i == 1 || !a.contains(p) {
				kept = append(kept, []vg.Point{between(p, q, from)})
			}
			kept[len(kept)-1] = append(kept[len(kept)-1], between(p, q, to))
		}
	}
	return kept
}
