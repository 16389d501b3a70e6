package format

import (
	"slices"
	"strconv"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// stackSeries writes several series one below the other, each with the labels
// that tell it from the others.
func stackSeries(all []jsonSeries, limit bounds) (grid.Grid, error) {
	names := tellingLabels(all)
	labels := len(names)
	if labels == 0 {
		names, labels = []string{"series"}, 1
		for i := range all {
			all[i].labels = []field{{"series", quoted(strconv.Itoa(i + 1))}}
		}
	}
	var out grid.Builder
	var cells, row []string
	rows := 0
	for _, s := range all {
		g, err := s.grid(limit)
		if err != nil {
			return g, err
		}
		nameBareRows(&g)
		places := make([]int, g.Width)
		for i := range places {
			name := grid.CellAt(g.Names, i)
			if places[i] = labels + slices.Index(names[labels:], name); places[i] < labels || slices.Contains(places[:i], places[i]) {
				places[i], names = len(names), append(names, name)
			}
		}
		if len(names) > grid.MaxColumns {
			return g, grid.TooWide()
		}
		row = append(row[:0], make([]string, len(names))...)
		for i, name := range names[:labels] {
			row[i] = s.label(name).text()
		}
		for at := 0; at < len(g.Text); {
			if rows++; rows > limit.rows {
				return g, grid.TooLong()
			}
			cells, at = g.Split(at, cells)
			for i, place := range places {
				row[place] = grid.CellAt(cells, i)
			}
			if out.CopyRow(row); out.Len() > min(grid.MaxBytes, 10*limit.bytes) {
				return g, message.BeyondLimit("with their labels in each row, the series are beyond the limit of 1 GiB or 100 times their size")
			}
		}
	}
	g := out.Named("record", names)
	g.Labels = labels
	return g, nil
}

func (s jsonSeries) label(name string) jsonValue {
	for _, f := range slices.Backward(s.labels) {
		if f.name == name {
			return f.value
		}
	}
	return ""
}

// tellingLabels returns the names of the labels in which the series differ.
func tellingLabels(all []jsonSeries) (names []string) {
	const most = 30
	seen := map[string]bool{}
	for _, s := range all {
		for _, f := range s.labels {
			if seen[f.name] || len(names) == most {
				continue
			}
			seen[f.name] = true
			if own := s.label(f.name); slices.ContainsFunc(all, func(other jsonSeries) bool { return other.label(f.name) != own }) {
				names = append(names, f.name)
			}
		}
	}
	return names
}

// nameBareRows names the columns of rows that are arrays: by a first row of
// words, else a pair as a time and a value, in either order.
func nameBareRows(g *grid.Grid) {
	if g.Names != nil || g.Text == "" {
		return
	}
	cells, next := g.Split(0, nil)
	var marks cell.Marks
	if !slices.ContainsFunc(cells, func(text string) bool { return marks.KindOf(text) != cell.Text }) {
		g.Names, g.Text, g.Bare = cells, g.Text[next:], true
		return
	}
	if g.Width != 2 {
		for i := range g.Width {
			g.Names = append(g.Names, "value "+strconv.Itoa(i))
		}
		if isTime(cells[0]) {
			g.Names[0] = "time"
		}
		return
	}
	g.Names = []string{"time", "value"}
	if second := grid.NumbersIn(g.Sample(0, len(g.Text)), 1); isTime(grid.CellAt(cells, 1)) && (!isTime(cells[0]) || second.Steady()) {
		slices.Reverse(g.Names)
	}
}
