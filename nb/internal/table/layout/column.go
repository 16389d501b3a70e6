package layout

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Column describes one column of a file. Role and Mark are the caller's to set,
// since they depend on which columns give the time.
type Column struct {
	Name    string // "column 2" if the file gives none
	Named   bool
	Kind    cell.Kind // of most of its first cells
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
			return 0, message.Refuse(fmt.Sprintf("choose one with ColumnAt(%d) or ColumnAt(%d)", found[0], found[1]),
				"%d columns are called %s", len(found), message.Quote(name))
		}
	}
	var position int
	if _, err := fmt.Sscanf(key, "column%d", &position); err == nil && key == cell.Fold(positionName(position)) && position < len(l.Columns) {
		return position, nil
	}
	return 0, message.Refuse("the columns are "+l.ListNames(l.Where(func(Column) bool { return true })), "there is no column %s", message.Quote(name))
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
		return 0, message.Refuse("choose one with Column(name) to see why, or use NoTime() if the time column holds the values",
			"no column holds values: there are %s", l.ListNames(l.Where(func(Column) bool { return true })))
	case 1:
		return found[0], nil
	}
	cure := "choose one with Column(name) or ColumnAt(i)"
	if l.mayRunAlongRows(found) {
		cure = "if one series runs along the rows, save it as one column first, since a series is read downwards; otherwise " + cure
	}
	return 0, message.Refuse(cure, "%d columns hold values: %s", len(found), l.ListNames(found))
}

// mayRunAlongRows reports whether the columns are named by months or years, or
// have no names, as when a long list is wrapped into rows.
func (l *Layout) mayRunAlongRows(columns []int) bool {
	count := 0
	for _, i := range columns {
		c := l.Columns[i]
		year, err := strconv.Atoi(c.Name)
		if !c.Named || cell.IsMonth(c.Name) || err == nil && year >= 1700 && year <= 2200 {
			count++
		}
	}
	return count >= 4
}

// Where returns the positions of the columns that match.
func (l *Layout) Where(matches func(Column) bool) (positions []int) {
	for i, c := range l.Columns {
		if matches(c) {
			positions = append(positions, i)
		}
	}
	return positions
}

// ListNames names the columns at some positions, for a message.
func (l *Layout) ListNames(positions []int) string {
	names := make([]string, len(positions))
	for i, position := range positions {
		names[i] = message.Quote(l.Columns[position].Name)
	}
	return message.List(names)
}
