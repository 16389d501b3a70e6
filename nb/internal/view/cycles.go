package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
)

// The most cycles that a verdict names and a figure labels, that are folded, and that the table lists.
const (
	namedCycles  = 5
	foldedCycles = 4
	listedCycles = 20
)

// Cycles shows the cycles of a series.
func Cycles(c series.Cycles) Page {
	r, d := c.Overall, c.Data
	report := display.Report{
		Title: "Cycles: " + d.Name, Verdict: cyclesVerdict(c), Tone: tone(r), Figures: []display.Figure{cyclesFigure(c)},
		Notes: slices.Concat(cyclesNotes(c), r.Notes),
	}
	if borderline(r) {
		report.Verdict += " " + tooClose
	}
	rest := c.Remainder()
	for i := range min(len(c.Cycles), foldedCycles) {
		report.Figures = append(report.Figures, foldedFigure(c, rest, i))
	}
	if len(report.Figures)%2 == 0 { // a row would be left half empty
		report.Figures = append(report.Figures, cyclesOverTime(c, rest))
	}
	if len(c.Cycles) > 0 {
		report.Tables = []display.Table{cyclesTable(c)}
	}
	return Page{Report: report, Warnings: r.Advice, about: []series.Data{d}, kind: "cycles", result: c.Result, sheet: cyclesSheet(c)}
}

// cyclesNamed lists the cycles in a clause: "cycles of 1 day and 1 week, and a broad rhythm of about 9.6 years".
func cyclesNamed(c series.Cycles) string {
	var names [2][]string
	for _, cycle := range c.Cycles[:min(len(c.Cycles), namedCycles)] {
		if cycle.Strict {
			names[0] = append(names[0], c.Name(cycle))
		} else {
			names[1] = append(names[1], c.Name(cycle))
		}
	}
	var parts []string
	for i, kind := range [][2]string{{"a strict cycle of ", "strict cycles of "}, {"a broad rhythm of about ", "broad rhythms of about "}} {
		if n := len(names[i]); n > 0 {
			parts = append(parts, kind[min(n-1, 1)]+words.Listed(names[i]))
		}
	}
	if more := len(c.Cycles) - namedCycles; more > 0 {
		parts = append(parts, fmt.Sprintf("%d more that are weaker", more))
	}
	return strings.Join(parts, ", and ")
}

func cyclesVerdict(c series.Cycles) string {
	p := words.PEquals(c.Overall.PValue)
	if len(c.Cycles) == 0 {
		which, why := "", ": no peak stands further above the background than noise would put it."
		if c.Named != nil {
			which, why = " of "+c.Data.Periods(c.Named), ": the spectrum stands no higher there than noise would put it."
		}
		if doubt := c.Overall.Advice.Doubt(); doubt != "" {
			why = ", " + saysLittle(doubt)
		}
		further := words.OnlyIf(c.Named == nil, " If you expected one beforehand, such as a year, At(period) tests just that, and sees more.")
		return fmt.Sprintf("No cycle%s is found (%s)%s%s", which, p, why, further)
	}
	first, subject := c.Cycles[0], "The strongest"
	if len(c.Cycles) == 1 && len(c.Named) > 1 {
		subject = "The cycle"
	} else if len(c.Cycles) == 1 {
		subject = "It"
	} else {
		p = "overall " + p
	}
	found := cyclesNamed(c)
	if c.Named != nil {
		names := c.Names(c.Cycles)
		if found = "a cycle at the period named, " + names[0]; len(c.Named) > 1 {
			found = "a cycle of " + strings.Join(names, " and one of ") + ", among the periods named"
		}
	}
	unseen := c.Unseen()
	none := words.OnlyIf(unseen != nil, " None is found at "+c.Data.Periods(unseen)+".")
	said := fmt.Sprintf("The series has %s (%s).%s %s holds %s of the variance", found, p, none, subject, share(first.Share))
	if first.Strict {
		return said + fmt.Sprintf(", has the amplitude %s, and peaks %s.", words.Rounded(first.Amplitude.Value), peakTime(c, first))
	}
	return said + ", but cannot be trusted to keep its size and timing."
}

func share(v float64) string {
	if v < 0.001 {
		return "under 0.1%"
	}
	return strconv.FormatFloat(100*v, 'f', max(0, -int(math.Floor(math.Log10(10*v+1e-9)))), 64) + "%"
}

// peakTime says when a strict cycle is highest, with its preposition.
func peakTime(c series.Cycles, cycle cycles.Cycle) string {
	d := c.Data
	label, date := c.Searched().After(cycle.PeakTime / d.Line.Step())
	step, period := d.Line.Step()*secondsIn(d.Unit()), c.Calendar(cycle)*secondsIn(d.Unit())
	is := func(unit string) bool { return math.Abs(period/secondsIn(unit)-1) < 1e-6 }
	switch {
	case date.IsZero():
	case is("day"):
		return date.Format("at 15:04")
	case is("week") && step < secondsIn("day"):
		return date.Format("on Monday at 15:04")
	case is("week") || d.Unit() == "business day" && c.Calendar(cycle) > 0:
		return date.Format("on Monday")
	case is("year") && step < secondsIn("month")/2:
		return date.Format("about 2 January")
	case is("year") && step < secondsIn("quarter")/2:
		return date.Format("in January")
	}
	return words.OnlyIf(cycle.Recordings == nil, "first ") + "at " + label
}

// between writes an interval of periods with the digits that tell its ends apart, in the unit of its middle.
func between(d series.Data, lower, middle, upper float64) string {
	spoken, unit := words.Hertz(middle, d.Unit())
	if unit != "" {
		lower, upper = spoken*middle/upper, spoken*middle/lower
	} else {
		spoken, unit = words.Natural(middle, d.Unit())
		lower, upper, unit = lower*spoken/middle, upper*spoken/middle, words.Plural(unit)
	}
	decimals := min(max(0, 1-int(math.Floor(math.Log10(max(upper-lower, 1e-6*upper))))), 15)
	return fmt.Sprintf("%.*f to %.*f %s", decimals, lower, decimals, upper, unit)
}

func cyclesTable(c series.Cycles) display.Table {
	table := display.Table{Header: []string{"cycle", "95% interval", "kind", "amplitude", "peaks", "share", "p-value", "harmonics"}}
	if len(c.Cycles) > listedCycles {
		table.Title = fmt.Sprintf("The strongest %d of %d; Save writes them all", listedCycles, len(c.Cycles))
	}
	for _, cycle := range c.Cycles[:min(len(c.Cycles), listedCycles)] {
		interval, kind, peak := "", "broad", ""
		if cycle.Strict {
			kind, peak = "strict"+words.OnlyIf(cycle.Varies, ", varies"), peakTime(c, cycle)
		}
		if p := cycle.Period; p.Confidence > 0 {
			interval = between(c.Data, p.Lower, p.Value, p.Upper)
		} else {
			kind = "named"
		}
		table.Rows = append(table.Rows, []string{c.Name(cycle), interval, kind, words.Rounded(cycle.Amplitude.Value), peak,
			share(cycle.Share), words.Probability(cycle.PValue), harmonics(c, cycle)})
	}
	return table
}

// harmonics names one or two with their amplitudes, and sums up more by the swing of the whole wave.
func harmonics(c series.Cycles, cycle cycles.Cycle) string {
	period := func(k int) string {
		return words.Period(cmp.Or(c.Calendar(cycle), cycle.Period.Value)/float64(k), c.Data.Unit())
	}
	var names []string
	for _, k := range cycle.Harmonics {
		names = append(names, period(k))
	}
	for _, w := range cycle.Waves[min(1, len(cycle.Waves)):] {
		if len(cycle.Waves) > 3 || w.Harmonic == 0 {
			return fmt.Sprintf("%d, for a swing of %s", len(cycle.Waves)-1, words.Rounded(cycle.Swing))
		}
		names = append(names, fmt.Sprintf("%s (%s)", period(w.Harmonic), words.Rounded(w.Amplitude)))
	}
	return strings.Join(names, ", ")
}

func cyclesNotes(c series.Cycles) []string {
	r := c.Overall
	notes := []string{fmt.Sprintf("%s, seed %d: the whitened series under random signs, each searched as the data were.", words.Counted(len(r.Replicates), "replicate"), r.Seed) +
		words.OnlyIf(r.PValue == 1/float64(len(r.Replicates)+1), fmt.Sprintf(" So no p-value can be below %s.", words.Probability(r.PValue)))}
	if unit := c.Data.Unit(); c.Named != nil {
		notes = append(notes, "The threshold is for the period"+words.OnlyIf(len(c.Named) > 1, "s")+" named. It allows for no search, so noise will cross it at some other periods.")
	} else {
		const faster = " At these uneven times Cycles().Within(shortest, longest) can look for faster ones."
		notes = append(notes, fmt.Sprintf("The search ran from %s to %s. A faster cycle would pass for a slower one, and a slower one for a trend.",
			words.Period(c.Shortest, unit), words.Period(c.Longest, unit))+words.OnlyIf(c.Uneven(), faster))
	}
	if c.Strays > 0 {
		notes = append(notes, "The search left out "+words.Counted(c.Strays, "value")+" far from the rest in time.")
	}
	if c.Separate > 0 {
		notes = append(notes, "No phase is taken to carry across an outage: each recording has its own straight line, "+
			"and its own size and timing of a cycle. A peak is that of the longest. Periods over half its length are "+
			"sought only among the means of 32 recordings or more; At or Within, given such periods alone, "+
			"takes the recordings as one.")
	}
	if len(c.Cycles) > 0 {
		notes = append(notes, "Shares are of the variance about a straight line. An amplitude is half a sinusoid's range; a swing is the range of a cycle with its harmonics.")
	}
	if len(c.Strict()) < len(c.Cycles) {
		notes = append(notes, "A broad rhythm is judged against its two flanks, and need not reach the threshold. Remainder leaves it in.")
	}
	if slices.ContainsFunc(c.Cycles, func(cycle cycles.Cycle) bool { return cycle.Varies }) {
		notes = append(notes, "A cycle that varies changes in size or timing, and Remainder takes off only its steady part.")
	}
	return notes
}

func cyclesSheet(c series.Cycles) export.Sheet {
	var rows [][]any
	blank := func(e spec.Estimate, v float64) any {
		if e.Confidence == 0 {
			return ""
		}
		return v
	}
	for i, cycle := range c.Cycles {
		p := cycle.Period
		row := []any{i + 1, 1, "broad", p.Value, blank(p, p.Lower), blank(p, p.Upper), c.Data.Unit(), cycle.Amplitude.Value, "", cycle.Share, cycle.PValue}
		if rows = append(rows, row); !cycle.Strict {
			continue
		}
		row[2] = "strict"
		row[8], _ = c.Searched().After(cycle.PeakTime / c.Data.Line.Step())
		for _, w := range cycle.Waves[1:] {
			rows = append(rows, []any{i + 1, w.Harmonic, cmp.Or(words.OnlyIf(w.Harmonic == 0, "sideband"), "harmonic"), 1 / c.Data.Cycles(w.Frequency), "", "", c.Data.Unit(), w.Amplitude, "", "", ""})
		}
	}
	return export.Rows([]string{"cycle", "harmonic", "kind", "period", "lower", "upper", "unit", "amplitude", "first_peak", "share", "p_value"}, rows)
}

// WithCycles puts the cycles of a series at the head of its automatic diagnosis.
func WithCycles(p Page, c series.Cycles) Page {
	if len(c.Cycles) == 0 {
		return p
	}
	table := cyclesTable(c)
	table.Title = cmp.Or(table.Title, "Cycles")
	r := &p.Report
	r.Verdict = fmt.Sprintf("The series has %s. %s", cyclesNamed(c), r.Verdict)
	r.Tables, r.Figures = slices.Insert(r.Tables, 0, table), slices.Insert(r.Figures, 0, cyclesFigure(c))
	p.Warnings = p.Warnings.Union(c.Overall.Advice)
	return p
}
