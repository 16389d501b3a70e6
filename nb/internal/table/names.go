package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// nameColumns makes the columns from the rows above the data, or failing that
// from the comments there. It returns the offset of the line of names, or -1.
func (t *Table) nameColumns(above []row, s shape) (int, error) {
	if t.bare {
		t.setNames(len(s.kinds), t.names, nil)
		return -1, nil
	}
	block := above[max(0, len(above)-20):]
	for i := len(block) - 1; i > 0; i-- {
		if block[i].detached {
			block = block[i:]
			break
		}
	}
	used := usual(s.body, filled)
	var header [][]string
	var offsets []int
	for _, r := range block {
		if cells := t.alignHeader(r, s, used); cells != nil {
			header, offsets = append(header, cells), append(offsets, r.at)
		}
	}
	if header == nil {
		if n := len(block); n > 0 && t.delimiter == ',' && t.options.First == 0 {
			// Decimal commas with no quotes look like this, and must not pass as columns.
			if names := filled(block[n-1].cells); names > 1 && !s.body[0].detached {
				return 0, t.tooManyCells(t.first, used, names)
			}
		}
		t.nameFromComments(s)
		return -1, nil
	}
	best := 0
	for i := range header {
		if a, b := headerScore(header[i]), headerScore(header[best]); a > b || a == b && len(s.kinds) == 1 {
			best = i
		}
	}
	t.setNames(max(t.width, used, filled(header[best])), header[best], header)
	t.note("The names are on %s.", t.place(offsets[best]))
	return offsets[best], nil
}

// alignHeader returns the cells of a row that stand above the columns, or nil
// if the row is a title.
func (t *Table) alignHeader(r row, s shape, used int) []string {
	cells := r.cells
	if len(cells) == used-1 && !t.built() {
		if clock := slices.Index(s.kinds, clockCell); clock > 0 && clock < used && t.delimiter == blanks {
			return slices.Insert(slices.Clone(cells), clock, "")
		}
		// R writes no name above the row names, which it quotes.
		if t.text[t.first] == '"' && t.text[r.at] == '"' && !strings.HasSuffix(t.line(t.first), `"`) {
			return append([]string{""}, cells...)
		}
	}
	switch {
	case t.delimiter == blanks && len(cells) != used:
		return t.alignByPosition(t.line(r.at), 2)
	case used > 1 && filled(cells) < 2, len(cells) < used && !t.built():
		return nil
	}
	return cells
}

var (
	wordPattern   = regexp.MustCompile(`\S+`)
	phrasePattern = regexp.MustCompile(`\S+( \S+)*`)
	unitPattern   = regexp.MustCompile(`\s*[(\[]([^()\[\]]*)[)\]]$`)
)

// alignByPosition returns the phrases of a line by the column that each stands
// above, or nil unless there are enough and each stands above its own.
func (t *Table) alignByPosition(line string, least int) []string {
	columns := wordPattern.FindAllStringIndex(t.line(t.first), 101)
	phrases := phrasePattern.FindAllStringIndex(line, 101)
	if len(phrases) < least || len(columns) > 100 {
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
func (t *Table) nameFromComments(s shape) {
	var header [][]string
	top := t.first
	for top > 0 && len(header) < 3 && t.comment(t.lineAbove(top)) {
		line := t.line(t.lineAbove(top))
		text := strings.TrimLeft(line, "#%/ ")
		comment := grid{text: text, delimiter: t.delimiter}
		cells, _ := comment.split(0, nil)
		switch {
		case strings.Trim(text, "-=+|: ") == "" || strings.HasPrefix(text, "`"):
			cells = nil
		case len(cells) == s.length && (s.length == 1 && !strings.Contains(text, " ") || s.length > 1) && header == nil:
		case t.delimiter == blanks:
			cells = t.alignByPosition(strings.Repeat(" ", len(line)-len(text))+text, 2)
		default:
			cells = nil
		}
		if cells == nil {
			break
		}
		header, top = slices.Insert(header, 0, cells), t.lineAbove(top)
	}
	names := make([]string, len(s.kinds))
	for _, cells := range header {
		for i := range names {
			names[i] += " " + cellAt(cells, i)
		}
	}
	t.setNames(len(names), names, header)
	if header == nil {
		t.note("The columns have no names.")
	} else {
		t.note("The names are in the comment on %s.", t.place(top))
	}
}

// headerScore rates a row of a header as the one that holds the names, as
// against groups, units and details of the export.
func headerScore(cells []string) (score int) {
	seen := map[string]bool{"": true}
	for _, cell := range cells {
		if seen[cell] {
			continue
		}
		seen[cell] = true
		switch _, number := parseNumber(cell); {
		case number, strings.HasSuffix(cell, ":"), unitPattern.ReplaceAllString(cell, "") == "":
			score++
		case meaningOf(cell).names != "" && len(cell) > 1:
			score += 3
		default:
			score += 2
		}
	}
	return score
}

func (t *Table) setNames(width int, names []string, header [][]string) {
	t.Columns = make([]Column, width)
	groups := make([]string, len(header))
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Name = tidy(cellAt(names, i))
		if c.Named = c.Name != ""; !c.Named {
			c.Name = positionName(i)
		}
		c.aliases = []string{unitPattern.ReplaceAllString(c.Name, "")}
		for j, cells := range header {
			if cell := tidy(cellAt(cells, i)); cell != "" {
				groups[j] = cell // a group's name stands above its first column only
				c.aliases = append(c.aliases, cell)
			}
			if groups[j] != "" && groups[j] != c.Name {
				c.aliases = append(c.aliases, groups[j]+" "+c.Name, c.Name+" "+groups[j])
			}
		}
	}
}

func positionName(i int) string { return fmt.Sprintf("column %d", i) }

var unaccented = strings.NewReplacer("à", "a", "á", "a", "â", "a", "ã", "a", "ä", "a", "å", "a", "ç", "c",
	"è", "e", "é", "e", "ê", "e", "ë", "e", "ì", "i", "í", "i", "î", "i", "ï", "i", "ñ", "n",
	"ò", "o", "ó", "o", "ô", "o", "õ", "o", "ö", "o", "ù", "u", "ú", "u", "û", "u", "ü", "u")

// fold reduces a name to its letters and digits, in lower case with no accents.
func fold(name string) string { return strings.Join(words(name), "") }

func words(name string) []string {
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
	return strings.FieldsFunc(unaccented.Replace(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}
