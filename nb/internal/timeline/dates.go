package timeline

import (
	"fmt"
	"math"
	"sort"
	"strings"
	"time"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

const (
	secondsPerMonth = 365.25 * secondsPerDay / 12
	blur            = 0.6e-6 // the seconds by which an instant may differ from its label
)

// written returns a time on the calendar that it is written in. Decimal years
// that count months or quarters are written as those.
func (l Line) written(tick float64) (calendar, float64) {
	if l.calendar != numbers || l.unit != "year" || tick < 1000 || tick > 9999 {
		return l.calendar, tick
	}
	for c, perYear := range [...]float64{months: 12, quarters: 4} {
		if count := math.Round(perYear * tick); math.Abs(perYear*l.stride-1) <= 1e-3 && math.Abs(perYear*tick-count) <= tolerance {
			return calendar(c), count
		}
	}
	return numbers, tick
}

func (l Line) label(tick float64) string {
	c, tick := l.written(tick)
	return c.label(tick)
}

// HasDates reports whether the times are labelled as dates.
func (l Line) HasDates() bool {
	c, _ := l.written(l.tick(0))
	return c != numbers
}

// Cutter names the call that keeps a stretch of these times.
func (l Line) Cutter() advice.Method {
	if l.HasDates() {
		return advice.BetweenDates
	}
	return advice.Between
}

// instant returns a date or a decimal year in seconds since 1970.
func (l Line) instant(tick float64) float64 {
	c, tick := l.written(tick)
	if c != numbers {
		return c.position(tick)
	}
	year, part := split(tick, 1)
	start := months.position(12 * year)
	return start + part*(months.position(12*year+12)-start)
}

// Within returns the indices from the start of one date up to the end of
// another, either of which may be empty for no limit.
func (l Line) Within(from, to string) (first, end int, err error) {
	if l.calendar == numbers && l.unit != "year" {
		cause := fmt.Sprintf("the times are %s to %s, which are no dates", l.Label(0), l.Label(l.n-1))
		return 0, 0, spec.Refuse(spec.ErrArgument, cause, advice.Say("give numbers to %v", advice.Between))
	}
	start, _, err := parseDate(from)
	if err != nil {
		return 0, 0, err
	}
	_, stop, err := parseDate(to)
	reaching := func(t float64) int { return sort.Search(l.n, func(i int) bool { return l.instant(l.tick(i)) >= t }) }
	return reaching(start), reaching(stop), err
}

// parseDate returns when a year, quarter, month or day starts, and when the next
// does. A time of day lasts for the microsecond to which times are written.
func parseDate(text string) (start, end float64, err error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return math.Inf(-1), math.Inf(1), nil
	}
	if year, quarter, _ := strings.Cut(text, "-Q"); len(quarter) == 1 && quarter >= "1" && quarter <= "4" {
		if t, err := time.Parse("2006", year); err == nil {
			t = t.AddDate(0, 3*int(quarter[0]-'1'), 0)
			return float64(t.Unix()) - blur, float64(t.AddDate(0, 3, 0).Unix()) - blur, nil
		}
	}
	for _, form := range []struct {
		layout       string
		months, days int
	}{{"2006", 12, 0}, {"2006-1", 1, 0}, {"2006-1-2", 0, 1}, {"2006-1-2 15:04", 0, 0}, {"2006-1-2 15:04:05", 0, 0}} {
		t, err := time.Parse(form.layout, strings.Replace(strings.TrimSuffix(text, "Z"), "T", " ", 1))
		if err != nil {
			continue
		}
		start = float64(t.Unix()) + float64(t.Nanosecond())/1e9
		if form.months+form.days == 0 {
			return start - blur, start + blur, nil
		}
		return start - blur, float64(t.AddDate(0, form.months, form.days).Unix()) - blur, nil
	}
	return 0, 0, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%q is not a date", text),
		Cure: `write it as the series does: "2024", "2024-Q1", "2024-03", "2024-03-31" or "2024-03-31 14:30"`}
}

// Declared returns a line of dates that has rate evenly spaced times in each
// unit, or false if it has no dates or they cannot be kept. Dates that go at
// that rate stay as they are. Others give way to ones that do, from the first.
func (l Line) Declared(rate float64, unit string) (_ Line, ok bool) {
	if l.calendar == numbers {
		return l, false
	}
	size, known := words.Seconds(unit)
	interval, first := size/rate, l.instant(l.tick(0))
	near := func(actual float64) bool { return math.Abs(actual/interval-1) < 0.1 }
	switch mean := (l.instant(l.tick(l.n-1)) - first) / float64(l.n-1); {
	case l.Repeats() == nil && (!known || near(mean) || near(l.stride*l.calendar.tickSeconds())):
		l.closed = l.closed || l.Regularity() != nil
	case !known || interval*float64(l.n) > 1e11:
		return l, false
	case isWhole(interval / secondsPerMonth):
		stride := math.Round(interval / secondsPerMonth)
		l = Line{calendar: months, origin: seconds.month(first), stride: stride, n: l.n}
	case isWhole(interval/secondsPerDay) && l.calendar != seconds:
		l = Line{calendar: days, origin: first / secondsPerDay, stride: math.Round(interval / secondsPerDay), n: l.n}
	default:
		l = Line{calendar: seconds, origin: first, stride: interval, n: l.n}
	}
	l.unit, l.perUnit = unit, l.stride*rate
	return l, true
}

func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) < 1e-9*x }

// tickSeconds is the usual length of a tick of a date.
func (c calendar) tickSeconds() float64 {
	if c.perMonth() > 0 {
		return secondsPerMonth / c.perMonth()
	}
	return [...]float64{months: secondsPerMonth, quarters: 3 * secondsPerMonth, days: secondsPerDay, businessDays: secondsPerDay, seconds: 1}[c]
}
