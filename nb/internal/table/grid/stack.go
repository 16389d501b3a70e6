package grid

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/spec"
)

// Source ties a grid to the file from whose cells it was stacked.
type Source struct {
	Lines     []int32 // the line of the file from which each row comes
	Delimiter byte
}

// Stack writes series that lie along the lines of a file one below the other,
// with a row for each value.
type Stack struct {
	out   Builder
	lines []int32
}

// Add writes a row, whose cells come from a line of the file. The labels say
// which series it belongs to.
func (s *Stack) Add(line int, labels []string, cells ...string) error {
	if len(s.lines) == MaxRows || s.out.Len() > MaxBytes/2 {
		return spec.Refuse(spec.ErrLimit,
			"with a row for each value, the table is beyond the limit of ten million rows or 512 MiB",
			advice.Say("keep some of its rows with %v", message.SomeLines))
	}
	for i, text := range labels {
		s.out.Copy(i, text)
	}
	for i, text := range cells {
		s.out.Copy(len(labels)+i, text)
	}
	s.out.EndRow()
	s.lines = append(s.lines, int32(line))
	return nil
}

// Grid returns the rows written, under the names of the labels and of the
// cells. Messages name the lines of the grid that they come from.
func (s *Stack) Grid(from *Grid, labels []string, cells ...string) Grid {
	g := s.out.Grid(from.Noun)
	g.Names, g.Labels, g.Bare = slices.Concat(labels, cells), len(labels), true
	g.Width, g.Serial, g.Source = len(g.Names), from.Serial, &Source{s.lines, from.Delimiter}
	return g
}
