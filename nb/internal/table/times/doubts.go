package times

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/nb/internal/table/numeric"
)

// fewestRising is how many rows must rise or fall before that says anything.
// Ten in random order do so once in two million times.
const fewestRising = 10

// Doubt is a column that could be the time, and the warning that says so.
type Doubt struct {
	Column  int
	Warning string
}

// Overlooked returns the columns that could be the time, unless a setting, a
// name or a date has chosen it. It stops at two, of which one is not the values.
func Overlooked(l *layout.Layout, d Dating, options Options) (doubts []Doubt) {
	if options.None || options.Columns != nil || l.Rate > 0 || d.columns != nil && !d.guessed {
		return nil
	}
	taken := "the rows are taken as evenly spaced"
	confirm := "NoTime()"
	if d.columns != nil {
		name := l.Columns[d.columns[0]].Name
		taken, confirm = "the time is taken from "+message.Quote(name), "TimeColumn("+message.Literal(name)+")"
	}
	for i, c := range l.Columns {
		if len(doubts) == 2 || i < l.Labels || slices.Contains(d.columns, i) {
			continue
		}
		if why := likeTime(l, i, options.Decimal, d.columns == nil); why != "" {
			doubts = append(doubts, Doubt{i, fmt.Sprintf("The column %s %s, but %s. If it is the time, use TimeColumn(%s); if not, %s.",
				message.Quote(c.Name), why, taken, message.Literal(c.Name), confirm)})
		}
	}
	return doubts
}

// likeTime says why a column looks like a time, or returns "".
func likeTime(l *layout.Layout, column int, decimal string, noOther bool) string {
	c, numbers := l.Columns[column], grid.NumbersIn(l.Body(), column)
	switch named := cell.MeaningOf(c.Name).Names; {
	case c.Kind == cell.Text && noOther && named != "" && named != "count" && named != "age" && varies(l.Body(), column):
		return "has the name of a time"
	case c.Kind != cell.Numeric || len(numbers) < max(fewestRising, len(l.Body())/2) || !runsOneWay(numbers) || c.Role == layout.Index:
		return ""
	}
	all, err := numeric.Parse(l, column, decimal, false)
	switch {
	case err != nil || !runsOneWay(slices.DeleteFunc(all.Data, math.IsNaN)):
		return ""
	case numbers[len(numbers)-1] < numbers[0]:
		return "falls throughout"
	}
	return "rises throughout"
}

// runsOneWay allows a few ties, as rounded times have.
func runsOneWay(numbers grid.Numbers) bool {
	distinct := slices.Compact(slices.Clone(numbers))
	return distinct.Strict() && 10*len(distinct) >= 9*len(numbers)
}

// doubtOrder warns if rows that are taken as they stand have dates in another order.
func (r *reader) doubtOrder() {
	d := finder{r.Layout, -1}.detectDating(r.Body())
	if d.columns == nil || d.form == plainNumbers {
		return
	}
	trial := reader{Layout: r.Subset(slices.Clone(r.Rows), new(message.Log)), options: r.options, log: new(message.Log)}
	times, err := trial.readTimes(&d)
	if err != nil {
		return
	}
	for i := 1; i < len(times); i++ {
		if times[i] < times[i-1] {
			r.log.Warn("The rows are taken as they stand, but the times in %s go back on %s, so the series is not in order of time; without NoTime() it is.",
				r.ListNames(d.columns), r.Place(int(trial.Rows[i])))
			return
		}
	}
}
