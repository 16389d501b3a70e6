package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb/internal/timeline"
)

// Table is a file whose layout is understood. Its rows are in order of time.
type Table struct {
	Format   string // such as "text separated by commas, UTF-8"
	Columns  []Column
	Time     timeline.Line // 0, 1, ... if there is no time column
	Notes    []string      // what was understood, as sentences
	Warnings []string      // what may have been misunderstood, and the cure

	options Options
	grid
	rows       []uint32 // the offset of each row of data
	first, end int      // the offsets between which the data lie
}

// Column describes one column of a file.
type Column struct {
	Name    string // "column 2" if the file gives none
	Named   bool
	Role    Role
	aliases []string // from the other rows of the header
	kind    kind
	mark    byte // the decimal mark that its cells prove, or 0
}

// Role says what a column holds.
type Role string

// The roles of a column.
const (
	Times   Role = "time"
	Index   Role = "index" // the time again in another form, or the number of the row
	Numbers Role = "numbers"
	Text    Role = "text"
	Empty   Role = "empty"
)

// Parse works out the layout of a file from its bytes, and reads its times.
func Parse(data string, options Options) (*Table, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	t := &Table{options: options}
	if err := t.open(data); err != nil {
		return nil, err
	}
	if len(t.text) > maxBytes {
		return nil, tooLarge()
	}
	shape, err := t.findHead()
	if err != nil {
		return nil, err
	}
	dating, err := t.findDating(shape.body)
	if err != nil {
		return nil, err
	}
	if err := t.indexRows(shape, dating); err != nil {
		return nil, err
	}
	t.assignRoles(shape, dating)
	if err := t.readTimes(dating); err != nil {
		return nil, err
	}
	return t, nil
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}

func (t *Table) warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, fmt.Sprintf(format, args...))
}

// Cells returns row i as the file writes it, one cell to a column.
func (t *Table) Cells(i int) []string {
	cells, _ := t.split(int(t.rows[i]), nil)
	shown := make([]string, len(t.Columns))
	for j := range shown {
		shown[j] = tidy(cellAt(cells, j))
	}
	return shown
}

// assignRoles judges the columns by rows from all over the file, since a
// column may be empty for its first years.
func (t *Table) assignRoles(s shape, d dating) {
	var rows []row
	stride := 1 + len(t.rows)/max(1, min(2000, 200_000/len(t.Columns)))
	for i := 0; i < len(t.rows); i += stride {
		cells, _ := t.split(int(t.rows[i]), nil)
		rows = append(rows, row{cells: cells})
	}
	for i, kind := range t.profile(rows, len(t.Columns)) {
		c := &t.Columns[i]
		switch {
		case slices.Contains(d.columns, i):
			c.Role = Times
		case d.columns != nil && kind == numberCell && t.isIndex(s, i):
			c.Role = Index
		case kind == numberCell || kind == emptyCell && c.kind == numberCell:
			c.Role, c.mark = Numbers, provenMark(rows, i)
		case kind == emptyCell:
			c.Role = Empty
		default:
			c.Role = Text
		}
	}
}

// isIndex reports whether a column beside the time column only counts the rows
// or repeats the time, so that nobody would mean it by "the values".
func (t *Table) isIndex(s shape, i int) bool {
	numbers := sampleNumbers(s.body, i)
	switch meaningOf(t.Columns[i].Name).names {
	case "":
		return i == 0 && (s.header >= 0 || t.names != nil) && !t.Columns[i].Named && steady(numbers)
	case "year":
		return wholeBetween(numbers, 1000, 2999) && mostlyMonotone(numbers)
	case "month", "quarter":
		return countsPart(s.body, i, 0)
	}
	return steady(numbers)
}

// Find returns the position of a column. An exact name comes first; then case,
// spaces and punctuation are ignored; then the other rows of the header count.
func (t *Table) Find(name string) (int, error) {
	key := fold(name)
	for _, matches := range []func(Column) bool{
		func(c Column) bool { return c.Name == name },
		func(c Column) bool { return key != "" && fold(c.Name) == key },
		func(c Column) bool {
			return key != "" && slices.ContainsFunc(c.aliases, func(alias string) bool { return fold(alias) == key })
		},
	} {
		switch found := t.where(matches); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return 0, refuse(fmt.Sprintf("choose one with ColumnAt(%d) or ColumnAt(%d)", found[0], found[1]),
				"%d columns are called %s", len(found), quote(name))
		}
	}
	var position int
	if _, err := fmt.Sscanf(key, "column%d", &position); err == nil && key == fold(positionName(position)) && position < len(t.Columns) {
		return position, nil
	}
	return 0, refuse("the columns are "+t.listNames(t.where(func(Column) bool { return true })), "there is no column %s", quote(name))
}

// ValueColumns returns the positions of the columns of numbers that are not times.
func (t *Table) ValueColumns() []int {
	return t.where(func(c Column) bool { return c.Role == Numbers })
}

// Only returns the position of the only column of values.
func (t *Table) Only() (int, error) {
	found := t.ValueColumns()
	switch len(found) {
	case 0:
		others := t.where(func(c Column) bool { return c.Role != Times && c.Role != Empty })
		if len(others) == 1 {
			return others[0], nil // reading it says what is wrong with it
		}
		return 0, refuse("choose one with Column(name) to see why, or use NoTime() if the time column holds the values",
			"no column holds values: there are %s", t.listNames(t.where(func(Column) bool { return true })))
	case 1:
		return found[0], nil
	}
	cure := "choose one with Column(name) or ColumnAt(i)"
	if t.mayRunAlongRows(found) {
		cure = "if one series runs along the rows, save it as one column first, since a series is read downwards; otherwise " + cure
	}
	return 0, refuse(cure, "%d columns hold values: %s", len(found), t.listNames(found))
}

// mayRunAlongRows reports whether the columns are named by months or years, or
// have no names, as when a long list is wrapped into rows.
func (t *Table) mayRunAlongRows(columns []int) bool {
	count := 0
	for _, i := range columns {
		c := t.Columns[i]
		year, err := strconv.Atoi(c.Name)
		if !c.Named || monthByName[fold(c.Name)] > 0 || err == nil && year >= 1700 && year <= 2200 {
			count++
		}
	}
	return count >= 4
}

func (t *Table) where(matches func(Column) bool) (positions []int) {
	for i, c := range t.Columns {
		if matches(c) {
			positions = append(positions, i)
		}
	}
	return positions
}

func (t *Table) listNames(positions []int) string {
	names := make([]string, len(positions))
	for i, position := range positions {
		names[i] = quote(t.Columns[position].Name)
	}
	return list(names)
}

// tidy makes a cell fit for display: short, on one line, with no control codes.
func tidy(cell string) string {
	return strings.Join(strings.Fields(strings.Map(controlToSpace, shorten(cell, 200))), " ")
}
