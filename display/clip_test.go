package display

import (
	"reflect"
	"testing"

	"gonum.org/v1/plot/vg"
)

func path(xy ...vg.Length) (points []vg.Point) {
	for i := 0; i < len(xy); i += 2 {
		points = append(points, vg.Point{X: xy[i], Y: xy[i+1]})
	}
	return points
}

func TestClipping(t *testing.T) {
	square := area{Max: vg.Point{X: 4, Y: 4}}
	// One line leaves and returns, one passes through, and one passes a corner.
	got := square.lines([][]vg.Point{path(0, 0, 1, 8, 2, 8, 3, 0, 4, 1), path(-2, 2, 6, 2), path(-2, 1, 1, -2)})
	want := [][]vg.Point{path(0, 0, 0.5, 4), path(2.5, 4, 3, 0, 4, 1), path(0, 2, 4, 2)}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("lines: got %v, want %v", got, want)
	}
	triangle := path(1, 0, 3, 0, 2, 8)
	if got, want := square.polygon(triangle), path(1, 0, 3, 0, 2.5, 4, 1.5, 4); !reflect.DeepEqual(got, want) {
		t.Errorf("polygon: got %v, want %v", got, want)
	}
	if got := square.polygon(path(5, 0, 7, 0, 6, 8)); got != nil {
		t.Errorf("a polygon outside leaves %v", got)
	}
}
