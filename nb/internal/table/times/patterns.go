package times

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
)

// serialPattern reports whether numbers betray themselves as a spreadsheet's
// dates: all on the first of a month, or all on a whole second of the day but
// with more decimals than a clock would give them.
func serialPattern(values []float64) bool {
	firsts, onSeconds, long := true, true, false
	for _, x := range values {
		seconds := cell.ToMillisecond(cell.FromSerial(x))
		firsts = firsts && x == math.Floor(x) && time.Unix(int64(seconds), 0).UTC().Day() == 1
		onSeconds = onSeconds && seconds == math.Floor(seconds)
		long = long || math.Abs(1000*x-math.Round(1000*x)) > 1e-3
	}
	return len(values) > 2 && (firsts || onSeconds && long)
}

// packed reports whether the numbers of a column spell dates.
func packed(head []string, m cell.Meaning) bool {
	years := map[int]bool{}
	var dotted, dates int
	for _, text := range head {
		if _, ok := cell.ParseNumber(text); !ok {
			continue
		}
		d, ok := cell.ParsePacked(text)
		if !ok {
			return false
		}
		years[d.Parts[0]] = true
		dates++
		if strings.IndexByte(cell.Plain(text), '.') == 4 {
			dotted++
		}
	}
	// 2024.01 to 2024.12 could be decimal years, until 2025.01 follows.
	return dates > 0 && (dotted == 0 || len(years) > 1 && dates > len(years)) && m.Unit != "millisecond" && m.Unit != "second"
}

func varies(head []string) bool {
	return slices.ContainsFunc(head[:len(head)/2+1], func(text string) bool { return text != head[0] })
}

// repeats reports whether two rows in succession agree in the given columns.
func repeats(rows []grid.Row, columns []int) bool {
	for i := 1; i < len(rows); i++ {
		if !slices.ContainsFunc(columns, func(c int) bool { return grid.CellAt(rows[i].Cells, c) != grid.CellAt(rows[i-1].Cells, c) }) {
			return true
		}
	}
	return false
}

// countsPart reports whether a column runs through months, days or hours, for
// levels 0, 1 and 2.
func countsPart(head []string, level int) bool {
	var values grid.Numbers
	for _, text := range head {
		if part, ok := cell.ParsePart(text, level == 0); ok {
			values = append(values, float64(part))
		}
	}
	ones, changes := 0, 0
	for i := 1; i < len(values); i++ {
		if step := math.Abs(values[i] - values[i-1]); step != 0 {
			changes++
			if step == 1 || step > 2 && min(values[i], values[i-1]) <= 1 {
				ones++
			}
		}
	}
	return 2*len(values) > len(head) && values.Between(0, []float64{12, 31, 24}[level]) && 3*ones >= 2*changes
}

// isQuarters reports whether a column holds Q1 to Q4, or 1 to 4 more than once.
func (f finder) isQuarters(column int) bool {
	values := f.NumbersIn(column)
	return strings.HasPrefix(strings.ToUpper(f.Head(column)[0]), "Q") ||
		values.WholeBetween(1, 4) && slices.Max(values) == 4 && len(slices.Compact(values)) > 4
}

// unix reports whether the numbers of a column count from 1970. Those of other
// years than 2001 to 2033 need a name, or to fall on round times.
func (f finder) unix(times grid.Numbers, column int, m cell.Meaning) bool {
	if len(times) == 0 || m.Names == "date" && !times.Between(-1e8, 1e8) {
		return len(times) > 0
	}
	// A clock that was not set writes 0, which is a stray time and says nothing of the rest.
	if set := slices.DeleteFunc(slices.Clone(times), func(t float64) bool { return t == 0 }); set.Between(1e9, 4e18) &&
		slices.Max(set) < 2*slices.Min(set) && 4*len(set) >= 3*len(times) {
		times = set
	}
	c := f.Columns[column]
	if m.Unit != "" || !times.Between(-1e19, 1e19) {
		return false
	}
	if times.Between(3e8, 4e18) && (m.Names != "" || times.Between(1e9, 2e9) || times.Between(1e12, 2e12)) {
		return true
	}
	index := f.Bare && !c.Named // as pandas writes it
	return (m.Names == "time" || !c.Named) && !times.Between(-8e7, 8e7) && (times.Multiples(3600) || index && !times.Between(-1e10, 1e10))
}

// unitOf returns the unit that the header gives a column of plain times, or "".
func unitOf(c layout.Column) string {
	_, unit := cell.CutUnit(c.Name)
	if w := cell.Words(c.Name); unit == "" && len(w) > 1 && slices.Contains([]string{"mm", "cm", "m", "km", "ft", "kyr"}, w[len(w)-1]) {
		unit = w[len(w)-1]
	}
	unit = cmp.Or(unit, c.Unit)
	if known := cell.TimeUnit(unit); known != "" {
		return known
	}
	if len(unit) > 12 || !strings.ContainsFunc(unit, unicode.IsLetter) || strings.ContainsAny(unit, " :") || unit == "UTC" {
		return "" // a remark
	}
	return unit
}
