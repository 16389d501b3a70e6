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
	row   []string // scratch
}

// Add writes a row, whose cells come from a line of the file. The labels say
// which series it belongs to.
func (s *Stack) Add(line int, labels []string, cells ...string) error {
	if len(s.lines) == MaxRows || s.out.Len() > MaxBytes/2 {
		return spec.Refuse(spec.ErrLimit,
			"with a row for each value, the table is beyond the limit of ten million rows or 512 MiB",
			advice.Say("keep some of its rows with %v", message.SomeLines))
	}
	s.row = append(append(s.row[:0], labels...), cells...)
	s.out.CopyRow(s.row)
	s.lines = append(s.lines, int32(line))
	return nil
}

// Grid returns the rows written, under the names of the labels and of the
// cells. Messages name the lines of the grid that they come from.
func (s *Stack) Grid(from *Grid, labels []string, cells ...string) Grid {
	g := s.out.Named(from.Noun, slices.Concat(labels, cells))
	g.Labels, g.Serial, g.Source = len(labels), from.Serial, &Source{s.lines, from.Delimiter}
	return g
}
