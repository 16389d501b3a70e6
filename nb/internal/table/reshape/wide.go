package reshape

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// timesAcross finds a series in each row, with a column for each year or date;
// or one series with a month in each row and a column for each year.
func timesAcross(l *layout.Layout) *Plan {
	p := &Plan{timeName: "year", ownSeries: true}
	var times []string
	for i, c := range l.Columns {
		meaning := c.Meaning.Names
		_, number := cell.ParseNumber(c.Name)
		switch when, isYear := timeIn(c.Name); {
		case when != "":
			if p.values, times = append(p.values, i), append(times, when); !isYear {
				p.timeName = "date"
			}
		case number, c.Kind == cell.Dated, c.Kind.Typed() && (meaning == "date" || meaning == "time" || meaning == "year"):
			return nil // the names are numbers of another kind, or time runs down the rows
		case c.Kind != cell.Empty && (c.Kind != cell.Numeric || p.values == nil):
			p.labels = append(p.labels, i)
		}
	}
	if len(times) < 3 || len(slices.Compact(slices.Sorted(slices.Values(times)))) < len(times) {
		return nil
	}
	p.when = func(_ []string, k int) string { return times[k] }
	p.reading = fmt.Sprintf("The %d columns from %s on are named by times, so each row is read as a series.", len(times), message.Quote(l.Columns[p.values[0]].Name))
	if month := monthColumn(l); month >= 0 && p.timeName == "year" {
		p.labels = slices.DeleteFunc(p.labels, func(i int) bool { return i == month })
		p.timeName, p.ownSeries, p.downwards = "date", false, true
		p.reading = "Each column is read as the months of a year."
		p.when = func(cells []string, k int) string {
			if m, ok := cell.ParsePart(grid.CellAt(cells, month), true); ok {
				return fmt.Sprintf("%s-%02d", times[k], m)
			}
			return cell.Plain(grid.CellAt(cells, month)) + " of " + times[k]
		}
	}
	return p
}

// timeIn returns the time that names a column, such as 1980, X1980, "1980 [YR1980]" or 2020-03, or "".
func timeIn(name string) (when string, isYear bool) {
	if _, ok := cell.ParseDate(name); ok {
		return name, false
	}
	name, _ = cell.CutUnit(name)
	if _, ok := cell.ParsePacked(name); ok && !strings.Contains(name, ".") {
		return name, false
	}
	name = strings.TrimSuffix(strings.TrimLeft(name, "XYRF"), ".0")
	if year, err := strconv.Atoi(name); err == nil && year >= 1500 && year <= 2200 {
		return name, true
	}
	return "", false
}
