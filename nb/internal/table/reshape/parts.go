package reshape

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// parts returns the plan for a table with a period in each row, which the keys
// name, and a column for each part of it.
func parts(l *layout.Layout, keys, values []int, part string, when func(cells []string, k int) string) *Plan {
	return &Plan{
		keys: keys, values: values, when: when, timeName: "date",
		labels: l.WhereAt(func(i int, c layout.Column) bool {
			return i < slices.Min(values) && c.Kind != cell.Empty && !slices.Contains(keys, i)
		}),
		reading: fmt.Sprintf("The %d columns from %s on are read along the rows, as one value for each %s.", len(values), message.Quote(l.Columns[values[0]].Name), part),
	}
}

// monthsAcross finds a year in each row, with a column for each month or quarter.
func monthsAcross(l *layout.Layout) *Plan {
	year := yearColumn(l)
	if year < 0 {
		return nil
	}
	spell := func(values []int, part, layout string, first int) *Plan {
		return parts(l, []int{year}, values, part, func(cells []string, k int) string {
			text := grid.CellAt(cells, year)
			if y, ok := cell.ParsePart(text, false); ok {
				return fmt.Sprintf(layout, y+(first+k)/len(values), (first+k)%len(values)+1)
			}
			return text + "?" // which is refused with its line
		})
	}
	const monthly = "%04d-%02d"
	if values := l.Where(func(c layout.Column) bool { return cell.MonthOf(c.Name) > 0 }); len(values) == 12 {
		month := func(column int) int { return cell.MonthOf(l.Columns[column].Name) - 1 }
		if month(values[1]) != (month(values[0])+1)%12 {
			slices.SortFunc(values, func(a, b int) int { return month(a) - month(b) }) // as after a pivot, by the alphabet
		}
		first := month(values[0])
		for k, column := range values {
			if month(column) != (first+k)%12 {
				return nil
			}
		}
		p := spell(values, "month", monthly, first)
		if first > 0 {
			p.doubt = advice.Say("The months do not start with January, and the year of a row is read as " +
				"that of its first month; if it is that of the last, the dates are a year late.")
		}
		return p
	}
	if values, _ := numbered(l, 12, 1, "", "m", "month"); values != nil {
		return spell(values, "month", monthly, 0)
	}
	if values, _ := numbered(l, 4, 1, "q", "qtr", "quarter"); values != nil {
		return spell(values, "quarter", "%04d-Q%d", 0)
	}
	if year+13 > len(l.Columns) {
		return nil
	}
	values, initials := span(year+1, 12), ""
	for _, column := range values {
		initials += strings.ToUpper(l.Columns[column].Name)
	}
	if initials == "JFMAMJJASOND" {
		return spell(values, "month", monthly, 0)
	}
	whole := slices.DeleteFunc(slices.Clone(l.Body()), func(r grid.Row) bool { return len(r.Cells) < len(l.Columns) })
	if slices.ContainsFunc(l.Columns, func(c layout.Column) bool { return c.Named }) || !grid.NumbersIn(whole, year).Steady() ||
		len(l.Columns) > year+14 || len(l.Columns) == year+14 && !sumsUp(whole[len(whole)/2].Cells, values) {
		return nil
	}
	p := spell(values, "month", monthly, 0)
	p.doubt = advice.Say("The twelve columns after the year have no names, and are read as its months; "+
		"if they are series of their own, choose one with %v.", advice.ColumnAt)
	return p
}

// yearColumn returns the first column that holds years, or -1. A stray row may hold something else.
func yearColumn(l *layout.Layout) int {
	for i, c := range l.Columns[:min(len(l.Columns), 10)] {
		years := grid.NumbersIn(l.Body()[:len(l.Body())/2+1], i)
		if c.Kind == cell.Numeric && c.Meaning.Unit == "year" && years.WholeBetween(1, 9999) {
			return i
		}
	}
	for i, c := range l.Columns[:min(len(l.Columns), 3)] {
		if years := grid.NumbersIn(l.Body()[:len(l.Body())/2+1], i); c.Kind == cell.Numeric && years.WholeBetween(1500, 2200) && varies(years) {
			return i
		}
	}
	return -1
}

func varies(values []float64) bool { return slices.Min(values) < slices.Max(values) }

// sumsUp reports whether the cell after some columns is about their sum or their mean.
func sumsUp(cells []string, columns []int) bool {
	var sum, size float64
	for _, column := range columns {
		n, _ := cell.ParseNumber(grid.CellAt(cells, column))
		sum, size = sum+n.Likely(), size+math.Abs(n.Likely())
	}
	n, _ := cell.ParseNumber(grid.CellAt(cells, slices.Max(columns)+1))
	return min(math.Abs(n.Likely()-sum), math.Abs(float64(len(columns))*n.Likely()-sum)) <= 0.02*size
}

// daysAcross finds a year and a month in each row, with a column for each day.
func daysAcross(l *layout.Layout) *Plan {
	values, _ := numbered(l, 31, 1, "", "d", "day", "value", "x")
	year, month := yearColumn(l), monthColumn(l)
	if values == nil || year < 0 || month < 0 {
		return nil
	}
	return parts(l, []int{year, month}, values, "day", func(cells []string, k int) string {
		y, isYear := cell.ParsePart(grid.CellAt(cells, year), false)
		m, isMonth := cell.ParsePart(grid.CellAt(cells, month), true)
		if !isYear || !isMonth {
			return cell.Plain(grid.CellAt(cells, year)) + " " + cell.Plain(grid.CellAt(cells, month)) + "?"
		}
		if _, exists := cell.Midnight(y, m, k+1); !exists && k >= 28 {
			return ""
		}
		return fmt.Sprintf("%04d-%02d-%02d", y, m, k+1)
	})
}

// monthColumn returns the first column that holds months, or -1.
func monthColumn(l *layout.Layout) int {
	for i, c := range l.Columns {
		if c.Meaning.Names == "month" || c.Kind == cell.Text && l.HoldsMonths(i) {
			return i
		}
	}
	return -1
}

// hoursAcross finds a date in each row, with a column for each hour or time of day.
func hoursAcross(l *layout.Layout) *Plan {
	date := slices.IndexFunc(l.Columns, func(c layout.Column) bool { return c.Kind == cell.Dated })
	if date < 0 || strings.Contains(l.Head(date)[0], ":") {
		return nil
	}
	var clocks []string
	values := l.Where(func(c layout.Column) bool {
		clock, ok := cell.ParseClock(c.Name)
		if ok {
			if clock.Seconds == 0 && clocks != nil {
				clock.Seconds = cell.SecondsPerDay
			}
			clocks = append(clocks, cell.SpellDuration(clock.Seconds))
		}
		return ok
	})
	for first := 0; first <= 1 && len(values) < 4; first++ {
		values, clocks = numbered(l, 24, first, "", "h", "he", "hr", "hour")
		for k := range clocks {
			clocks[k] += ":00"
		}
	}
	if len(values) < 4 {
		return nil
	}
	return parts(l, []int{date}, values, "time of day", func(cells []string, k int) string { return grid.CellAt(cells, date) + " " + clocks[k] })
}

// numbered returns the columns that are named by one of the prefixes and a
// number, and those numbers, if they are exactly n and count up from the first.
func numbered(l *layout.Layout, n, first int, prefixes ...string) (columns []int, numbers []string) {
	for _, prefix := range prefixes {
		columns, numbers = nil, nil
		for i, c := range l.Columns {
			digits, ok := strings.CutPrefix(cell.Fold(c.Name), prefix)
			number, err := strconv.Atoi(digits)
			if !ok || err != nil {
				continue
			}
			if number != first+len(columns) {
				columns = nil
				break
			}
			columns, numbers = append(columns, i), append(numbers, strconv.Itoa(number))
		}
		if len(columns) == n {
			return columns, numbers
		}
	}
	return nil, nil
}

func span(first, n int) []int {
	columns := make([]int, n)
	for i := range columns {
		columns[i] = first + i
	}
	return columns
}
