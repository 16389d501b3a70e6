package times

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/numeric"
	"github.com/specnb/specnb/nb/internal/timeline"
)

// fewestRising is how many rows must rise or fall before that says anything.
// Ten in random order do so once in two million times.
const fewestRising = 10

// Doubt is a column that could be the time, and the warning that says so.
type Doubt struct {
	Column  int
	Warning advice.Warning
	beside  bool // it is the time only of the columns to its right
}

// Concerns reports whether the doubt bears on the values in a column.
func (d Doubt) Concerns(column int) bool { return column > d.Column || column < d.Column && !d.beside }

// Overlooked returns the columns that could be the time, unless a setting has
// chosen it. Among guesses it stops at two, of which one is not the values.
func Overlooked(l *layout.Layout, d Dating) (doubts []Doubt) {
	if l.Options.NoTime || l.Options.Time != nil || l.Rate > 0 {
		return nil
	}
	if d.columns != nil && !d.guessed {
		return append(tablesBeside(l, d), betterDates(l, d)...)
	}
	taken := "the rows are taken as evenly spaced"
	confirm := advice.NoTime.With()
	if d.columns != nil {
		name := l.Columns[d.columns[0]].Name
		taken, confirm = "the time is taken from "+message.Quote(name), advice.TimeColumn.With(name)
	}
	for i, c := range l.Columns {
		if len(doubts) == 2 || i < l.Labels || slices.Contains(d.columns, i) {
			continue
		}
		if d.columns == nil && skipsOrFalls(l, i) {
			doubts = append(doubts, Doubt{Column: i, Warning: message.Warning("The column %s counts a part of the time, "+
				"and skips or runs backwards, but %s and oldest first. "+
				"If they are, use %v; if not, give each row its whole time, like 2024-03-31 14:30.",
				message.Quote(c.Name), taken, confirm)})
		} else if unknownTimes(l, i) {
			doubts = append(doubts, Doubt{Column: i, Warning: message.Warning("The column %s seems to hold times "+
				"in an unknown spelling, such as %s, so %s. "+
				"If they are evenly spaced and oldest first, use %v; if not, write them like 2024-03-31 14:30.",
				message.Quote(c.Name), message.Quote(l.Head(i)[0]), taken, confirm)})
		} else if why := likeTime(l, i, d.columns == nil); why != "" {
			doubts = append(doubts, Doubt{Column: i, Warning: message.Warning("The column %s %s, but %s. "+
				"If it is the time, use %v; if not, %v.", message.Quote(c.Name), why, taken,
				advice.TimeColumn.With(c.Name), confirm)})
		}
	}
	return doubts
}

// tablesBeside returns, from the right, the columns that give other times to the values after them.
func tablesBeside(l *layout.Layout, d Dating) (doubts []Doubt) {
	time := d.columns[0]
	values := slices.IndexFunc(l.Columns[time:], func(c layout.Column) bool { return c.Role == layout.Numbers })
	for i := len(l.Columns) - 2; values >= 0 && i > time+values; i-- {
		c := l.Columns[i]
		if c.Kind != cell.Dated && c.Name != l.Columns[time].Name || slices.Contains(d.columns, i) || !varies(l.Head(i)) {
			continue
		}
		last := l.CellsAt(int(slices.Max(l.Rows)))
		if !slices.Equal(l.Head(i), l.Head(time)) || grid.CellAt(last, i) != grid.CellAt(last, time) {
			doubts = append(doubts, Doubt{i, message.Warning(`The time is taken from column %d, `+
				`but column %d, nearer to the values, has other times. If it is theirs, use %v; if not, %v.`, time, i,
				advice.TimeColumn.With(fmt.Sprint("column ", i)), advice.TimeColumn.With(fmt.Sprint("column ", time))), true})
		}
	}
	return doubts
}

// betterDates returns a later column of dates that are evenly spaced, and otherwise than those that were
// taken, or that is called just "date" or "time". The first may only say when a row was published.
func betterDates(l *layout.Layout, d Dating) []Doubt {
	first := l.Columns[d.columns[0]]
	read := func(d Dating) (timeline.Line, error) {
		return Read(l.Subset(slices.Clone(l.Rows[:min(len(l.Rows), len(l.Body()))])), d)
	}
	plain := func(c layout.Column) bool {
		return slices.Contains([]string{"date", "time", "datetime", "timestamp"}, cell.Fold(c.Name))
	}
	for i := d.columns[0] + 1; i < len(l.Columns) && first.Kind == cell.Dated && !plain(first) && l.Columns[i].Role != layout.Numbers; i++ {
		c := l.Columns[i]
		if c.Kind != cell.Dated || !varies(l.Head(i)) {
			continue
		}
		taken, _ := read(d) // these have been read before
		other, err := read(Dating{columns: []int{i}, form: spelledDates})
		sameStep := other.Unit() == taken.Unit() && math.Abs(other.Step()/taken.Step()-1) < 1e-6
		if err == nil && !other.Same(taken) &&
			(plain(c) || other.Regularity() == nil && (!sameStep || taken.Regularity() != nil)) {
			return []Doubt{{Column: i, Warning: message.Warning("The time is taken from %s, but the column %s has other dates. "+
				"If they are the time, use %v; if not, %v.", message.Quote(first.Name), message.Quote(c.Name),
				advice.TimeColumn.With(c.Name), advice.TimeColumn.With(first.Name))}}
		}
	}
	return nil
}

// skipsOrFalls reports whether a column counts months, days or hours that give
// no date, mostly by ones, yet runs backwards or leaves some out.
func skipsOrFalls(l *layout.Layout, column int) bool {
	if c := l.Columns[column]; c.Kind != cell.Numeric || !slices.Contains(dateParts[1:4], c.Meaning.Names) {
		return false
	}
	all, err := numeric.Parse(l, column, false)
	counts := slices.Compact(all.Data)
	var up, down, skips int
	for i := 1; err == nil && i < len(counts); i++ {
		switch step := counts[i] - counts[i-1]; {
		case step == 1:
			up++
		case step == -1:
			down++
		case step > 1:
			skips++
		}
	}
	return len(counts) >= fewestRising && (4*down >= 3*len(counts) || 4*up >= 3*len(counts) && skips > 0)
}

var yearOrClock = regexp.MustCompile(`(^|\D)(1[89]|20)\d\d(\D|$)|\d:[0-5]\d`)

// unknownTimes reports whether every row has a text of its own with a year or a time of day in it.
func unknownTimes(l *layout.Layout, column int) bool {
	return l.Columns[column].Kind == cell.Text && len(l.Body()) >= fewestRising && !repeats(l.Body(), []int{column}) &&
		!slices.ContainsFunc(l.Head(column), func(text string) bool { return !yearOrClock.MatchString(text) })
}

// likeTime says why a column looks like a time, or returns "".
func likeTime(l *layout.Layout, column int, noOther bool) string {
	c, numbers := l.Columns[column], l.NumbersIn(column)
	switch named := c.Meaning.Names; {
	case c.Kind == cell.Text && noOther && named != "" && named != "count" && named != "age" && varies(l.Head(column)):
		return "has the name of a time"
	case c.Kind == cell.Timed && noOther && len(l.Body()) >= fewestRising && clocksIn(l.Head(column)).MostlyMonotone():
		return "runs like a clock"
	case c.Kind != cell.Numeric || len(numbers) < max(fewestRising, len(l.Body())/2) || !runsOneWay(numbers) || c.Role == layout.Index:
		return ""
	}
	all, err := numeric.Parse(l, column, false)
	switch {
	case err != nil || !runsOneWay(slices.DeleteFunc(all.Data, math.IsNaN)):
		return ""
	case numbers[len(numbers)-1] < numbers[0]:
		return "falls throughout"
	}
	return "rises throughout"
}

func clocksIn(head []string) (seconds grid.Numbers) {
	for _, text := range head {
		if s, ok := cell.ParseDuration(text); ok {
			seconds = append(seconds, s)
		}
	}
	return seconds
}

// runsOneWay allows a few ties, as rounded times have.
func runsOneWay(numbers grid.Numbers) bool {
	distinct := slices.Compact(slices.Clone(numbers))
	return distinct.Strict() && 10*len(distinct) >= 9*len(numbers)
}

// doubtOrder warns if rows that are taken as they stand have dates in another order.
func (r *reader) doubtOrder() {
	d := finder{r.Layout, -1}.detectDating()
	if d.columns == nil || d.form == plainNumbers {
		return
	}
	trial := reader{Layout: r.Subset(slices.Clone(r.Rows))}
	times, err := trial.readTimes(&d)
	if err != nil {
		return
	}
	for i := 1; i < len(times); i++ {
		if times[i] < times[i-1] {
			r.Log.Warn("The rows are taken as they stand, but the times in %s go back on %s, "+
				"so the series is not in order of time; without %v it is.",
				r.ListNames(d.columns), r.Place(int(trial.Rows[i])), advice.NoTime.With())
			return
		}
	}
}
