package grid

import (
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// Row is a line that is neither blank nor a comment.
type Row struct {
	At       int // its offset
	Cells    []string
	Detached bool // a blank line comes before it
}

// Sample returns the first rows between two offsets: enough to tell a layout.
func (g *Grid) Sample(from, to int) []Row {
	const mostRows, mostCells = 1000, 200_000
	var rows []Row
	var cells []string
	var total int
	detached := false
	for at, next := from, 0; at < to && len(rows) < mostRows && total < mostCells; at = next {
		if next = g.PastBlanks(at, to); next > at {
			detached = true
			continue
		}
		if g.Comment(at) {
			next = at + len(g.Line(at)) + 1
			continue
		}
		if cells, next = g.Split(at, cells); g.Blank(at, cells) {
			detached = true
			continue
		}
		rows = append(rows, Row{at, slices.Clone(cells), detached})
		total += len(cells)
		detached = false
	}
	return rows
}

// Numbers are those of one column of a sample. How they run tells times from values.
type Numbers []float64

// NumbersIn returns the numbers among the cells of a column.
func NumbersIn(rows []Row, column int) (values Numbers) {
	for _, r := range rows {
		if n, ok := cell.ParseNumber(CellAt(r.Cells, column)); ok {
			values = append(values, n.Likely())
		}
	}
	return values
}

// Between reports whether there are values, and all lie from low to high.
func (values Numbers) Between(low, high float64) bool {
	return len(values) > 0 && slices.Min(values) >= low && slices.Max(values) <= high
}

// WholeBetween is Between for values that must also be whole.
func (values Numbers) WholeBetween(low, high float64) bool {
	return values.Between(low, high) && !slices.ContainsFunc(values, func(x float64) bool { return x != math.Floor(x) })
}

// MostlyMonotone reports whether at most one step in ten goes against the rest.
func (values Numbers) MostlyMonotone() bool {
	var up, down int
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			up++
		} else if values[i] < values[i-1] {
			down++
		}
	}
	return len(values) > 1 && 10*min(up, down) <= up+down
}

// Strict reports whether every step goes the same way.
func (values Numbers) Strict() bool {
	for i := 1; i < len(values); i++ {
		if values[i] == values[i-1] || values[i] > values[i-1] != (values[1] > values[0]) {
			return false
		}
	}
	return len(values) > 2
}

// Multiples reports whether every value is a whole multiple of a unit.
func (values Numbers) Multiples(unit float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return math.Mod(x, unit) != 0 })
}

// Steady reports whether the values run one way, two steps in three by the same amount.
func (values Numbers) Steady() bool {
	if len(values) < 3 {
		return false
	}
	steps := make([]float64, len(values)-1)
	for i := range steps {
		steps[i] = values[i+1] - values[i]
	}
	slices.Sort(steps)
	median, near := steps[len(steps)/2], 0
	for _, step := range steps {
		if math.Abs(step-median) < 0.15*math.Abs(median) {
			near++
		}
	}
	return 3*near >= 2*len(steps) && (steps[0] >= 0 || steps[len(steps)-1] <= 0)
}
