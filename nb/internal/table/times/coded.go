package times

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// codedDating finds times that look like numbers, and that only their run gives
// away: 19504 is a quarter because 19511 follows. As numbers they would have gaps.
func (f finder) codedDating(column int) (Dating, bool) {
	cells := codesIn(f.Head(column))
	d := Dating{columns: []int{column}, form: spelledDates}
	if d.respell = partsOfYears(cells); d.respell == nil {
		d.respell = shortDates(cells)
	}
	if d.respell == nil {
		d.form, d.respell = clockTimes, bareClocks(cells)
	}
	return d, d.respell != nil
}

// codesIn returns the cells of a column that start with a digit.
func codesIn(head []string) (cells []string) {
	for _, text := range head {
		if text = cell.Plain(text); text != "" && cell.IsDigit(text[0]) {
			cells = append(cells, text)
		}
	}
	return cells
}

var yearAndPart = regexp.MustCompile(`^(1[5-9]\d\d|2[01]\d\d)[:.]?(\d{1,3})$`)

func cutYear(text string) (year, part int, ok bool) {
	match := yearAndPart.FindStringSubmatch(text)
	if match == nil {
		return 0, 0, false
	}
	year, _ = strconv.Atoi(match[1])
	part, _ = strconv.Atoi(match[2])
	return year, part, true
}

// partsOfYears knows a year and its quarter, month, week or day, by where the count starts again.
func partsOfYears(cells []string) func(string) string {
	var times [][2]int
	var most, turns, ones int
	for _, text := range cells {
		year, part, ok := cutYear(text)
		if !ok || part == 0 {
			return nil
		}
		times, most = append(times, [2]int{year, part}), max(most, part)
	}
	slices.SortFunc(times, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	times = slices.Compact(times)
	for i := 1; i < len(times); i++ {
		if before := times[i-1]; times[i] == [2]int{before[0], before[1] + 1} {
			ones++
		} else if times[i] == [2]int{before[0] + 1, 1} && before[1] >= most-1 {
			turns++
		}
	}
	var spell func(year, part int) string
	switch {
	case turns == 0 || 10*(ones+turns) < 9*(len(times)-1):
		return nil
	case most == 4 && cell.CountDigits(cells[0]) == 5: // 1950:04 is April
		spell = func(year, part int) string { return fmt.Sprintf("%d-Q%d", year, part) }
	case most == 12:
		spell = func(year, part int) string { return fmt.Sprintf("%d-%02d", year, part) }
	case most == 52 || most == 53:
		spell = func(year, part int) string { return fmt.Sprintf("%d-W%02d", year, part) }
	case most == 365 || most == 366:
		spell = func(year, part int) string {
			if t := time.Date(year, 1, part, 0, 0, 0, 0, time.UTC); t.Year() == year {
				return t.Format(time.DateOnly)
			}
			return ""
		}
	default:
		return nil
	}
	return func(text string) string {
		if year, part, ok := cutYear(text); ok {
			return spell(year, part)
		}
		return ""
	}
}

// shortDates knows yymmdd, once it has run through several months.
func shortDates(cells []string) func(string) string {
	const layout = "060102"
	months, days := map[time.Month]bool{}, map[int]bool{}
	for _, text := range cells {
		t, err := time.Parse(layout, text)
		if err != nil {
			return nil
		}
		months[t.Month()], days[t.Day()] = true, true
	}
	if len(months) < 3 || len(days) < fewestRising {
		return nil
	}
	return func(text string) string {
		if t, err := time.Parse(layout, text); err == nil {
			return t.Format("2 Jan 06")
		}
		return ""
	}
}

// clockSpeller puts the colons into hhmm, or into hhmmss if a cell is so long.
func clockSpeller(cells []string) func(string) string {
	width := 4
	if slices.ContainsFunc(cells, func(text string) bool { return len(text) > width }) {
		width = 6
	}
	return func(text string) string {
		if text == "" || len(text) > width || cell.CountDigits(text) < len(text) {
			return ""
		}
		text = strings.Repeat("0", width-len(text)) + text + "00"
		if text[:2] > "24" || text[2] > '5' || text[4] > '5' {
			return ""
		}
		return text[:2] + ":" + text[2:4] + ":" + text[4:6]
	}
}

// bareClocks knows hhmm and hhmmss, if a step that is uneven among numbers is even on a clock.
func bareClocks(cells []string) func(string) string {
	spell := clockSpeller(cells)
	var numbers, seconds []float64
	for _, text := range slices.Compact(slices.Clone(cells)) {
		clock, ok := cell.ParseClock(spell(text))
		if !ok {
			return nil
		}
		number, _ := strconv.ParseFloat(text, 64)
		numbers, seconds = append(numbers, number), append(seconds, clock.Seconds)
	}
	carries, uneven := 0, 0
	for i := 2; i < len(numbers); i++ {
		if seconds[i]-seconds[i-1] != seconds[i-1]-seconds[i-2] {
			uneven++
		} else if numbers[i]-numbers[i-1] != numbers[i-1]-numbers[i-2] {
			carries++
		}
	}
	if carries < 4 || carries < 4*uneven { // each full hour or minute counts twice
		return nil
	}
	return spell
}
