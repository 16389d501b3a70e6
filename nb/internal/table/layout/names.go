package layout

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
)

// nameColumns makes the columns from the rows above the data, or failing that
// from the comments there. It returns the offset of the line of names, or -1.
func (l *Layout) nameColumns(above []grid.Row, s shape) (int, error) {
	if l.Bare {
		l.setNames(len(s.kinds), l.Names, nil)
		return -1, nil
	}
	block := above[max(0, len(above)-20):]
	for i := len(block) - 1; i > 0; i-- {
		if block[i].Detached || l.Comment(l.LineAbove(block[i].At)) && strings.ContainsFunc(l.Line(l.LineAbove(block[i].At)), unicode.IsLetter) {
			block = block[i:]
			break
		}
	}
	used := usual(s.body, grid.Filled)
	var header [][]string
	var offsets []int
	for _, r := range block {
		if cells := l.alignHeader(r, s, used); cells != nil {
			header, offsets = append(header, cells), append(offsets, r.At)
		}
	}
	if header == nil {
		if n := len(block); n > 0 && l.Delimiter == ',' && l.Options.First == 0 {
			// Decimal commas with no quotes look like this, and must not pass as columns.
			if names := grid.Filled(block[n-1].Cells); names > 1 && !s.body[0].Detached {
				return 0, l.TooManyCells(l.first, used, names)
			}
		}
		l.nameFromComments(s)
		return -1, nil
	}
	best := 0
	for i := range header {
		if a, b := headerScore(header[i]), headerScore(header[best]); a > b || a == b && len(s.kinds) == 1 {
			best = i
		}
	}
	l.setNames(max(l.Width, used, grid.Filled(header[best])), header[best], header)
	l.setUnits(header[best+1:])
	l.Log.Note("The names are on %s.", l.Place(offsets[best]))
	return offsets[best], nil
}

// alignHeader returns the cells of a row that stand above the columns, or nil
// if the row is a title.
func (l *Layout) alignHeader(r grid.Row, s shape, used int) []string {
	cells := r.Cells
	if len(cells) == used-1 && !l.Built() {
		if clock := slices.Index(s.kinds, cell.Timed); clock > 0 && clock < used && l.Delimiter == grid.Blanks {
			return slices.Insert(slices.Clone(cells), clock, "")
		}
		if l.Delimiter == grid.Blanks && (cell.MonthOf(cells[0]) == 1 || cells[0] == "Qtr1") {
			return append([]string{""}, cells...) // the years have no name
		}
		// R writes no name above the row names, which it quotes.
		if l.Text[l.first] == '"' && l.Text[r.At] == '"' && !strings.HasSuffix(l.Line(l.first), `"`) {
			return append([]string{""}, cells...)
		}
	}
	switch {
	case l.Delimiter == grid.Blanks && len(cells) != used:
		return l.alignByPosition(l.Line(r.At))
	case used > 1 && grid.Filled(cells) < 2, len(cells) < used && !l.Built():
		return nil
	}
	return cells
}

var (
	wordPattern   = regexp.MustCompile(`\S+`)
	phrasePattern = regexp.MustCompile(`\S+( \S+)*`)
)

// alignByPosition returns the phrases of a line by the column that each stands
// above, or nil unless there are several and each stands above its own.
func (l *Layout) alignByPosition(line string) []string {
	columns := wordPattern.FindAllStringIndex(l.Line(l.first), 101)
	phrases := phrasePattern.FindAllStringIndex(line, 101)
	if len(phrases) < 2 || len(columns) > 100 {
		return nil
	}
	cells := make([]string, len(columns))
	for _, p := range phrases {
		overlaps := func(c []int) bool { return p[0] < c[1] && c[0] < p[1] }
		i := slices.IndexFunc(columns, overlaps)
		if i < 0 || cells[i] != "" || slices.ContainsFunc(columns[i+1:], overlaps) {
			return nil
		}
		cells[i] = line[p[0]:p[1]]
	}
	return cells
}

// nameFromComments takes names from the last comment if it has one for each
// column, or from the comments that line up with the columns.
func (l *Layout) nameFromComments(s shape) {
	var header [][]string
	top := l.first
	for top > 0 && len(header) < 3 && l.Comment(l.LineAbove(top)) {
		line := l.Line(l.LineAbove(top))
		text := strings.TrimLeft(line, "#%/ ")
		cells := l.CellsOf(text)
		switch {
		case strings.Trim(text, "-=+|: ") == "" || strings.HasPrefix(text, "`"):
			cells = nil
		case len(cells) == s.length && (s.length == 1 && !strings.Contains(text, " ") || s.length > 1) && header == nil:
		case l.Delimiter == grid.Blanks:
			cells = l.alignByPosition(strings.Repeat(" ", len(line)-len(text)) + text)
		default:
			cells = nil
		}
		if cells == nil {
			break
		}
		header, top = slices.Insert(header, 0, cells), l.LineAbove(top)
	}
	names := make([]string, len(s.kinds))
	for _, cells := range header {
		for i := range names {
			names[i] += " " + grid.CellAt(cells, i)
		}
	}
	l.setNames(len(names), names, header)
	if header == nil {
		l.Log.Note("The columns have no names.")
	} else {
		l.Log.Note("The names are in the comment on %s.", l.Place(top))
	}
}

// headerScore rates a row of a header as the one that holds the names, as
// against groups, units and details of the export.
func headerScore(cells []string) (score int) {
	seen := map[string]bool{"": true}
	for _, text := range cells {
		if seen[text] {
			continue
		}
		seen[text] = true
		name, _ := cell.CutUnit(text)
		switch _, number := cell.ParseNumber(text); {
		case number, strings.HasSuffix(text, ":"), name == "":
			score++
		case cell.MeaningOf(text).Names != "" && len(text) > 1 && (text != "ms" && text != "sec"):
			score += 3
		default:
			score += 2
		}
	}
	return score
}

func (l *Layout) setNames(width int, names []string, header [][]string) {
	l.Columns = make([]Column, width)
	groups := make([]string, len(header))
	for i := range l.Columns {
		c := &l.Columns[i]
		c.Name = cell.Tidy(grid.CellAt(names, i))
		if c.Named = c.Name != ""; !c.Named {
			c.Name = positionName(i)
		}
		name, _ := cell.CutUnit(c.Name)
		c.Meaning, c.aliases = cell.MeaningOf(c.Name), []string{name}
		if l.Bare {
			c.aliases = append(c.aliases, name[strings.LastIndexByte(name, '.')+1:]) // a nested field
		}
		for j, cells := range header {
			if text := cell.Tidy(grid.CellAt(cells, i)); text != "" {
				groups[j] = text // a group's name stands above its first column only
				c.aliases = append(c.aliases, text)
			}
			if groups[j] != "" && groups[j] != c.Name {
				c.aliases = append(c.aliases, groups[j]+" "+c.Name, c.Name+" "+groups[j])
			}
		}
	}
}

// setUnits takes units from the rows below the names: any cell in brackets, and
// every cell of a row that has a unit of time.
func (l *Layout) setUnits(rows [][]string) {
	for _, cells := range rows {
		allUnits := slices.ContainsFunc(cells, func(text string) bool { return cell.TimeUnit(text) != "" })
		for i := range l.Columns {
			text := cell.Tidy(grid.CellAt(cells, i))
			if name, unit := cell.CutUnit(text); name == "" {
				text = unit
			} else if !allUnits {
				continue
			}
			if c := &l.Columns[i]; c.Unit == "" && strings.Trim(text, "-") != "" {
				c.Unit = text
			}
		}
	}
}

func positionName(i int) string { return fmt.Sprintf("column %d", i) }
