package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Column describes one column of a file. Role and Mark are the caller's to set,
// since they depend on which columns give the time.
type Column struct {
	Name    string // "column 2" if the file gives none
	Named   bool
	Unit    string       // from a row below the names
	Kind    cell.Kind    // of most of its first cells
	Meaning cell.Meaning // of its name
	Role    Role
	Mark    byte     // the decimal mark that its cells prove, or 0
	aliases []string // from the other rows of the header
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

// Find returns the position of a column. An exact name comes first; then case,
// spaces and punctuation are ignored; then the other rows of the header count.
func (l *Layout) Find(name string) (int, error) {
	return l.find(name, func(i, j int) advice.Text {
		return advice.Say("choose one with %v or %v", advice.ColumnAt.With(i), advice.ColumnAt.With(j))
	})
}

// FindKey is Find for a column of times or of labels, which ColumnAt cannot choose.
func (l *Layout) FindKey(name string) (int, error) {
	return l.find(name, func(i, j int) advice.Text {
		return advice.Say("write %q or %q in place of that name", positionName(i), positionName(j))
	})
}

func (l *Layout) find(name string, either func(i, j int) advice.Text) (int, error) {
	key := cell.Fold(name)
	for _, matches := range []func(Column) bool{
		func(c Column) bool { return c.Name == name },
		func(c Column) bool { return key != "" && cell.Fold(c.Name) == key },
		func(c Column) bool {
			return key != "" && slices.ContainsFunc(c.aliases, func(alias string) bool { return cell.Fold(alias) == key })
		},
	} {
		switch found := l.Where(matches); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return 0, message.Advise(either(found[0], found[1]), "%d columns are called %s", len(found), message.Quote(name))
		}
	}
	var position int
	if _, err := fmt.Sscanf(key, "column%d", &position); err == nil && key == cell.Fold(positionName(position)) && position < len(l.Columns) {
		return position, nil
	}
	cure := advice.Say("the columns are %s", l.ListNames(l.Where(func(Column) bool { return true })))
	if column, value := l.holderOf(name); column >= 0 {
		cure = advice.Say("it names some of the rows: keep those with %v, and choose no column or one of %s",
			advice.Where.With(l.Columns[column].Name, cell.Plain(value)), l.ListNames(l.ValueColumns()))
	}
	return 0, message.Advise(cure, "there is no column %s", message.Quote(name))
}

// holderOf returns a column of text that has a value, and that value as it is written; or -1.
func (l *Layout) holderOf(value string) (column int, written string) {
	texts := l.Where(func(c Column) bool { return c.Role == Text })
	for _, column := range texts[:min(len(texts), 5)] {
		for i := range l.Rows {
			if text := l.Cell(i, column); text != "" && strings.EqualFold(text, value) {
				return column, text
			}
		}
	}
	return -1, ""
}

// HoldsMonths reports whether the first cells of a column name months, and not all the same one.
func (l *Layout) HoldsMonths(column int) bool {
	seen := map[int]bool{}
	for _, text := range l.Head(column)[:min(len(l.Body()), 12)] {
		month, ok := cell.ParsePart(text, true)
		if !ok || cell.CountDigits(text) > 0 {
			return false
		}
		seen[month] = true
	}
	return len(seen) > 1
}

// ValueColumns returns the positions of the columns of numbers that are not times.
func (l *Layout) ValueColumns() []int {
	return l.Where(func(c Column) bool { return c.Role == Numbers })
}

// Only returns the position of the only column of values.
func (l *Layout) Only() (int, error) {
	found := l.ValueColumns()
	switch len(found) {
	case 0:
		others := l.Where(func(c Column) bool { return c.Role != Times && c.Role != Empty })
		if len(others) == 1 {
			return others[0], nil // reading it says what is wrong with it
		}
		return 0, message.Advise(advice.Say("choose one with %v to see why, or use %v if the time column holds the values",
			advice.Column.With(advice.Blank("name")), advice.NoTime.With()),
			"no column holds values: there are %s", l.ListNames(l.Where(func(Column) bool { return true })))
	case 1:
		return found[0], nil
	}
	cure := advice.Say("choose one with %v or %v",
		advice.Column.With(advice.Blank("name")), advice.ColumnAt.With(advice.Blank("i")))
	if l.mayRunAlongRows(found) {
		cure = advice.Say("if the values run along the rows, use %v; otherwise %v", advice.AlongRows.With(), cure)
	}
	return 0, message.Advise(cure, "%d columns hold values: %s", len(found), l.ListNames(found))
}

// mayRunAlongRows reports whether the columns are only numbered, as in V1, V2 and
// so on, or have no names, as when a long list is wrapped into rows.
func (l *Layout) mayRunAlongRows(columns []int) bool {
	if len(columns) < 4 || l.Labels > 0 || l.Rate > 0 {
		return false
	}
	stem := func(i int) string { return strings.TrimRight(l.Columns[i].Name, "0123456789") }
	return !slices.ContainsFunc(columns[1:], func(i int) bool { return stem(i) != stem(columns[1]) || stem(i) == l.Columns[i].Name })
}

// Where returns the positions of the columns that match.
func (l *Layout) Where(matches func(Column) bool) []int {
	return l.WhereAt(func(_ int, c Column) bool { return matches(c) })
}

// OfKind returns the positions of the columns whose first cells are mostly of a kind.
func (l *Layout) OfKind(kind cell.Kind) []int {
	return l.Where(func(c Column) bool { return c.Kind == kind })
}

// WhereAt is Where for a test that needs the position.
func (l *Layout) WhereAt(matches func(int, Column) bool) (positions []int) {
	for i, c := range l.Columns {
		if matches(i, c) {
			positions = append(positions, i)
		}
	}
	return positions
}

// ListNames names the columns at some positions, for a message.
func (l *Layout) ListNames(positions []int) string {
	names := make([]string, len(positions))
	for i, position := range positions {
		names[i] = l.Columns[position].Name
	}
	return message.Quotes(names)
}
