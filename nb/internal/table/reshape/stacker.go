package reshape

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// stacker carries out a plan.
type stacker struct {
	*Plan
	*layout.Layout
	grid.Stack
	trimmed int

	row        []string // the labels of the current row
	at, breaks int      // an offset, and the line ends before it
}

// load returns the cells and the line of a row. Rows come in the order of the
// file, so that the lines are counted only once.
func (s *stacker) load(at uint32) (cells []string, line int) {
	if int(at) < s.at {
		s.at, s.breaks = 0, 0
	}
	s.at, s.breaks = int(at), s.breaks+strings.Count(s.Text[s.at:at], "\n")
	cells, _ = s.Split(int(at), nil)
	s.row = s.row[:0]
	for _, column := range s.labels {
		s.row = append(s.row, grid.CellAt(cells, column))
	}
	return cells, s.breaks + 1
}

func (s *stacker) value(cells []string, k int) string {
	if s.values == nil {
		return cells[k]
	}
	return grid.CellAt(cells, s.values[k])
}

func (s *stacker) missing(text string) bool { return s.Marks.Missing(cell.Plain(text)) }

func (s *stacker) add(cells []string, line, k int) error {
	value := s.value(cells, k)
	if s.when == nil {
		return s.Add(line, nil, value)
	}
	when := s.when(cells, k)
	if when == "" {
		return nil
	}
	return s.Add(line, s.row, when, value)
}

// newestFirst reports whether the years of the rows fall throughout, while time runs on within each.
func (s *stacker) newestFirst(rows []uint32) bool {
	if len(s.keys) != 1 {
		return false
	}
	var years grid.Numbers
	for _, at := range rows {
		year, ok := cell.ParsePart(s.First(s.Skip(int(at), s.keys[0])), false)
		if !ok {
			return false
		}
		years = append(years, float64(year))
	}
	return years.Strict() && years[1] < years[0]
}

func (s *stacker) addRows(rows []uint32) error {
	if s.newestFirst(rows) {
		rows = slices.Clone(rows)
		slices.Reverse(rows)
	}
	for i, at := range rows {
		cells, line := s.load(at)
		from, to := 0, len(s.values)
		if s.values == nil {
			to = grid.Filled(cells)
		}
		all := to
		for (s.ownSeries || i == len(rows)-1) && to > from+1 && s.missing(s.value(cells, to-1)) {
			to--
		}
		for (s.ownSeries || i == 0) && from+1 < to && s.missing(s.value(cells, from)) {
			from++
		}
		s.trimmed += all - (to - from)
		for k := from; k < to; k++ {
			if err := s.add(cells, line, k); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *stacker) addColumns(rows []uint32) error {
	for k := range s.values {
		end := len(rows)
		for ; k == len(s.values)-1 && end > 1; end, s.trimmed = end-1, s.trimmed+1 {
			if cells, _ := s.Split(int(rows[end-1]), nil); !s.missing(s.value(cells, k)) {
				break
			}
		}
		for _, at := range rows[:end] {
			cells, line := s.load(at)
			if err := s.add(cells, line, k); err != nil {
				return err
			}
		}
	}
	return nil
}
