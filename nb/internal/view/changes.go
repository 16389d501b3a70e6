package view

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/change"
)

// spokenChanges is the most changes, and the most bands of one, that a sentence names.
const spokenChanges = 3

// Changes shows when and how a series changed.
func Changes(d series.Data, r change.Result) Page {
	report := display.Report{
		Title: "Changes: " + d.Name, Verdict: verdict(r.Overall), Tone: tone(r.Overall),
		Tables: []display.Table{resultTable(r.Overall)}, Notes: []string{methodNote(r.Overall)},
	}
	if spectra, err := change.Spectrogram(d.Values, change.SpectrogramOptions{}); err == nil {
		report.Figures = append(report.Figures, markedSpectrogram(d, spectra, r.Changes))
		report.Notes = append(report.Notes, spectrogramNote(d, spectra))
	} else {
		report.Notes = append(report.Notes, "There is no spectrogram, since the gaps leave no window whole enough.")
	}
	report.Figures = append(report.Figures, markedSeries(d, r.Changes), nullFigure(r.Overall))
	report.Notes = append(report.Notes, r.Overall.Notes...)
	if slices.ContainsFunc(r.Changes, func(c change.Change) bool { return c.Shift != nil && c.Shift.To != c.After.Mean }) {
		report.Notes = append(report.Notes, "A level is on the scale of the data: logarithms are undone, which makes it "+
			"a geometric mean, and a trend or a season is put back. The other figures are of the series as it was tested.")
	}
	if len(r.Changes) > 0 {
		report.Verdict = changesVerdict(d, r)
		report.Tables = slices.Insert(report.Tables, 0, changeTable(d, r.Changes))
	} else if r.Overall.Advice.Has(advice.Transient) && r.Overall.Advice.Doubt() == "" {
		report.Verdict = fmt.Sprintf("No sudden change is found (%s), but the spread drifts.",
			words.PEquals(r.Overall.PValue))
		report.Tone = display.Neutral
	}
	return Page{Report: report, Warnings: r.Overall.Advice, about: []series.Data{d}, kind: "changes", result: r, sheet: changeSheet(d, r)}
}

// ChangeWarning tells of the changes in a series that a result takes to be steady.
// A part is worth keeping if it has the shortest length that the result needs.
func ChangeWarning(d series.Data, changes []change.Change, shortest int) advice.Warning {
	said := words.Few(changes, spokenChanges, "later time", func(c change.Change) string { return moment(d, c) + " (" + kinds(c) + ")" })
	var first, end, start int // of the longest stretch that no change's interval reaches into
	for _, c := range append(slices.Clip(changes), change.Change{Earliest: len(d.Values)}) {
		if c.Earliest-start > end-first {
			first, end = start, c.Earliest
		}
		start = c.Latest
	}
	w := advice.Warn(advice.Changed, "The series changes at about %s, so one model may not suit all of it.", said).
		Offer(advice.Try("%v after the same steps shows how.", advice.Changes.With()))
	if end-first >= shortest {
		w = w.Offer(advice.Try("%v keeps the longest steady part.", d.Line.Keep(first, end-1)))
	}
	return w
}

func changesVerdict(d series.Data, r change.Result) string {
	said := []string{fmt.Sprintf("The series is not steady (%s): it has %s.", words.PEquals(r.Overall.PValue), words.Counted(len(r.Changes), "change"))}
	for _, c := range r.Changes {
		if len(r.Changes) <= spokenChanges {
			said = append(said, fmt.Sprintf("At %s (95%% interval: %s) %s.", moment(d, c), interval(d, c), how(d, c)))
		}
	}
	if borderline(r.Overall) {
		said = append(said, tooClose)
	}
	return strings.Join(said, " ")
}

// moment names the time of a change, with its unit unless it is a date or a year.
func moment(d series.Data, c change.Change) string {
	if unit := d.Line.Unit(); unit != "" && unit != "year" && !d.Line.HasDates() {
		return timeLabel(d, c, c.At) + " " + words.Plural(unit)
	}
	return timeLabel(d, c, c.At)
}

// timeLabel writes the time of value i. A number has no more decimals than give the width of the change's interval two digits.
func timeLabel(d series.Data, c change.Change, i int) string {
	label, width := d.Line.Label(i), d.Line.Step()*float64(max(c.Latest-c.Earliest, 1))
	if _, fraction, _ := strings.Cut(label, "."); !d.Line.HasDates() && len(fraction) > decimalsFor(width) {
		return strconv.FormatFloat(d.Line.At(i), 'f', decimalsFor(width), 64)
	}
	return label
}

// decimalsFor returns the decimals that give a positive difference two digits.
func decimalsFor(difference float64) int { return max(0, 1-int(math.Floor(math.Log10(difference)))) }

func interval(d series.Data, c change.Change) string {
	return timeLabel(d, c, c.Earliest) + " to " + timeLabel(d, c, c.Latest)
}

func kinds(c change.Change) string {
	var names []string
	for _, kind := range c.Kinds {
		names = append(names, words.OnlyIf(kind == change.Shape, "spectral ")+string(kind))
	}
	return words.Listed(names)
}

// how is a clause on what changed.
func how(d series.Data, c change.Change) string {
	var said []string
	for _, kind := range c.Kinds {
		switch kind {
		case change.Level:
			said = append(said, levelClause(*c.Shift))
		case change.Spread:
			said = append(said, spreadClause(c))
		default:
			said = append(said, "the shape of the spectrum changed"+words.OnlyIf(len(c.Bands) > 0, ": "+gains(d, c.Bands, spokenChanges)))
		}
	}
	return strings.Join(said, ", and ")
}

func moved(what string, before, after float64) string {
	if after < before {
		return what + " fell from " + beforeAndAfter(before, after)
	}
	return what + " rose from " + beforeAndAfter(before, after)
}

// levelClause gives no size to a jump whose means do not clearly differ.
func levelClause(s change.Shift) string {
	e, unit := shiftSize(s)
	if e.Lower <= 0 && e.Upper >= 0 {
		return "the level jumped, but it also wanders too much for its mean, which went from " +
			beforeAndAfter(s.From, s.To) + ", to say how far"
	}
	if e.Value < 0 {
		e.Value, e.Lower, e.Upper = -e.Value, -e.Upper, -e.Lower
	}
	return moved("the level", s.From, s.To) + ", by " + withInterval(e, unit, "95% interval: ")
}

// shiftSize is the percentage, if there is one, and otherwise the difference.
func shiftSize(s change.Shift) (e spec.Estimate, unit string) {
	if s.Percent != nil {
		return *s.Percent, "%"
	}
	return s.Difference, ""
}

// withInterval writes an estimate with the decimals that its interval needs.
func withInterval(e spec.Estimate, unit, label string) string {
	write := writerFor(min(e.Upper-e.Lower, math.Abs(e.Value)))
	return fmt.Sprintf("%s%s (%s%s to %s%s)", write(e.Value), unit, label, write(e.Lower), write(e.Upper), unit)
}

func spreadClause(c change.Change) string {
	said := moved("the spread (standard deviation)", c.Before.StdDev, c.After.StdDev)
	switch {
	case c.After.StdDev == 0:
		return said + ": the series stays at " + words.Number(c.After.Mean) + ", as in an outage or when a sensor sticks"
	case c.Before.StdDev == 0:
		return said + ": the series no longer stays at " + words.Number(c.Before.Mean)
	}
	return said + ", with no clear change in the shape of the spectrum"
}

// beforeAndAfter writes two numbers with the decimals that their difference needs.
func beforeAndAfter(before, after float64) string {
	write := writerFor(math.Abs(after - before))
	return write(before) + " to " + write(after)
}

// writerFor writes numbers with the decimals that give a difference two digits.
func writerFor(difference float64) func(float64) string {
	if difference < 1e-5 || difference > 1e9 {
		return words.Number
	}
	return func(v float64) string {
		text := strconv.FormatFloat(v, 'f', decimalsFor(difference), 64)
		if v == 0 {
			return "0"
		} else if strings.Trim(text, "-0.") == "" {
			return strings.TrimPrefix(text, "-")
		}
		return text
	}
}

// gains says where power came and went, in so many bands at most.
func gains(d series.Data, bands []change.Band, most int) string {
	return words.Few(bands, most, "more band", func(b change.Band) string {
		said := decibels(10*math.Log10(b.Ratio)) + " " + stretch(d, b.From, b.To)
		if b.Upper > 0 {
			said += fmt.Sprintf(" (95%% interval: %+.1f to %+.1f)", 10*math.Log10(b.Lower), 10*math.Log10(b.Upper))
		}
		return said
	})
}

func changeTable(d series.Data, changes []change.Change) display.Table {
	shifts := slices.ContainsFunc(changes, func(c change.Change) bool { return c.Shift != nil })
	bands := slices.ContainsFunc(changes, func(c change.Change) bool { return len(c.Bands) > 0 })
	row := func(always []string, shift, power string) []string {
		if shifts {
			always = append(always, shift)
		}
		if bands {
			always = append(always, power)
		}
		return always
	}
	table := display.Table{Header: row([]string{"time", "95% interval", "change of", "mean", "standard deviation"},
		"level, and its change (95% interval)", "power")}
	for _, c := range changes {
		var shift string
		if s := c.Shift; s != nil {
			e, unit := shiftSize(*s)
			shift = beforeAndAfter(s.From, s.To) + ": " + words.OnlyIf(e.Value > 0, "+") + withInterval(e, unit, "")
		}
		table.Rows = append(table.Rows, row([]string{moment(d, c), interval(d, c), kinds(c),
			beforeAndAfter(c.Before.Mean, c.After.Mean), beforeAndAfter(c.Before.StdDev, c.After.StdDev)},
			shift, gains(d, c.Bands, 2*spokenChanges)))
	}
	return table
}

// shiftCells are the last cells of a change's row in the sheet.
func shiftCells(s *change.Shift) []any {
	cells := make([]any, len(shiftHeader))
	if s != nil {
		copy(cells, []any{s.From, s.To, s.Difference.Lower, s.Difference.Upper})
		if p := s.Percent; p != nil {
			copy(cells[4:], []any{p.Value, p.Lower, p.Upper})
		}
	}
	return cells
}

var shiftHeader = []string{"level_before", "level_after", "shift_lower", "shift_upper",
	"percent", "percent_lower", "percent_upper"}

// changeSheet has a row for each change, or one with the p-value alone.
func changeSheet(d series.Data, r change.Result) export.Sheet {
	header := []string{"p_value", "time", "earliest", "latest", "kinds", "mean_before", "mean_after", "sd_before", "sd_after", "power", "warnings"}
	header = append(header, shiftHeader...)
	warnings := strings.Join(r.Overall.Warnings, " ")
	var rows [][]any
	for _, c := range r.Changes {
		rows = append(rows, append([]any{r.Overall.PValue,
			d.Line.Label(c.At), d.Line.Label(c.Earliest), d.Line.Label(c.Latest), kinds(c),
			c.Before.Mean, c.After.Mean, c.Before.StdDev, c.After.StdDev, gains(d, c.Bands, len(c.Bands)), warnings},
			shiftCells(c.Shift)...))
	}
	if rows == nil {
		rows = [][]any{slices.Concat([]any{r.Overall.PValue}, make([]any, slices.Index(header, "warnings")-1),
			[]any{warnings}, shiftCells(nil))}
	}
	return export.Rows(header, rows)
}

// markedSpectrogram has a line at each change, and a mark on it for each band that changed.
func markedSpectrogram(d series.Data, s change.Spectra, changes []change.Change) display.Figure {
	figure := spectrogramFigure(d, s)
	_, x := timeAxis(d)
	marks := display.Layer{Name: "frequencies that changed", Kind: display.Intervals, Color: display.Red}
	for _, c := range changes {
		figure.Rules = append(figure.Rules, display.Rule{Name: moment(d, c), At: x[c.At], Color: display.Red})
		for _, b := range c.Bands {
			from, to := d.Cycles(max(b.From, s.Frequencies[0])), d.Cycles(max(b.To, s.Frequencies[0]))
			// Beside the line, which would hide a whisker.
			marks.X, marks.Y = append(marks.X, x[min(c.At+len(x)/80, len(x)-1)]), append(marks.Y, (from+to)/2)
			marks.Lower, marks.Upper = append(marks.Lower, from), append(marks.Upper, to)
		}
	}
	if figure.Title = "Spectrogram"; marks.X != nil {
		figure.Layers = []display.Layer{marks}
	}
	return figure
}

// markedSeries shades the interval of each change, and draws the means between them if the level changed.
func markedSeries(d series.Data, changes []change.Change) display.Figure {
	figure := seriesBeside(d)
	_, x := timeAxis(d)
	level, from := display.Layer{Name: "mean", Color: display.Orange}, 0
	for _, c := range changes {
		figure.Rules = append(figure.Rules, display.Rule{At: x[c.At], Color: display.Red})
		figure.Spans = append(figure.Spans, display.Span{Name: "95% interval of a change", From: x[c.Earliest], To: x[c.Latest], Color: display.Red})
		level.X, level.Y, from = append(level.X, x[from], x[c.At-1]), append(level.Y, c.Before.Mean, c.Before.Mean), c.At
	}
	if slices.ContainsFunc(changes, func(c change.Change) bool { return slices.Contains(c.Kinds, change.Level) }) {
		last := changes[len(changes)-1].After.Mean
		level.X, level.Y = append(level.X, x[from], x[len(x)-1]), append(level.Y, last, last)
		figure.Layers = append(figure.Layers, level)
	}
	return figure
}
