package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec/bands"
)

// mostSpoken is as many bands as a verdict names. The table has all.
const mostSpoken = 4

// Bands is the finding of a comparison band by band, with each difference as an estimate in the series' units.
func Bands(r bands.Result, pair []series.Data) Finding {
	f := Finding{Result: r.Result, About: pair}
	d := timed(pair)
	for _, difference := range r.Differences {
		e := difference.Decibels
		e.Name = fmt.Sprintf("%s over %s %s, in dB", pair[0].Name, pair[1].Name, place(d, difference))
		f.Result.Estimates = append(f.Result.Estimates, e)
		if difference.Tone > 0 {
			note := fmt.Sprintf("The dB %s are those of all the power %s, noise included.",
				place(d, difference), stretch(d, difference.From, difference.To))
			f.Result.Notes = append(f.Result.Notes, note)
		}
	}
	f.where = func() string { return differences(r.Differences, pair, "") }
	f.own = func() []display.Figure {
		gap, both := r.Evidence[0], r.Evidence[1]
		gap.Curves = gap.Curves[:2] // the rest are the differences
		figures := []display.Figure{evidenceFigure(gap, d), evidenceFigure(both, d)}
		for _, difference := range r.Differences {
			e, from, to := difference.Decibels, d.Cycles(difference.From), d.Cycles(difference.To)
			at := d.Cycles(cmp.Or(difference.Tone, (difference.From+difference.To)/2))
			figures[0].Layers = append(figures[0].Layers, display.Layer{Name: "differs, with 95% interval", Kind: display.Intervals, Color: display.Red,
				X: []float64{at}, Y: []float64{e.Value}, Lower: []float64{e.Lower}, Upper: []float64{e.Upper}})
			if difference.From == 0 && difference.To == math.Pi {
				continue // shading it all would tell nothing
			}
			louder := figures[1].Layers[0]
			if e.Value < 0 {
				louder = figures[1].Layers[1]
			}
			for i := range figures {
				figures[i].Spans = append(figures[i].Spans, display.Span{From: from, To: to, Color: louder.Color})
			}
		}
		figures[1].Half = false
		return figures
	}
	return f
}

// timed returns the series whose units stand for all: one that has a unit of time, if any does.
func timed(about []series.Data) series.Data {
	return about[max(slices.IndexFunc(about, func(d series.Data) bool { return d.Line.Unit() != "" }), 0)]
}

// WithBands says where the spectra differ if a cumulated gap rejects. The gap is
// widest where a difference ends, and not where it lies. level is what the dB are measured from.
func (f Finding) WithBands(compare func() (bands.Result, error), level string) Finding {
	f.where = func() string {
		r, err := compare()
		if err != nil {
			return "" // the series are too short for bands
		}
		return differences(r.Differences, f.About, level)
	}
	return f
}

// differences is a sentence on the greatest of them.
func differences(all []bands.Difference, pair []series.Data, level string) string {
	if all == nil {
		return " No band differs clearly on its own."
	}
	greatest := slices.Clone(all)
	slices.SortStableFunc(greatest, func(a, b bands.Difference) int {
		return cmp.Compare(math.Abs(b.Decibels.Value), math.Abs(a.Decibels.Value))
	})
	greatest = greatest[:min(len(all), mostSpoken)]
	slices.SortFunc(greatest, func(a, b bands.Difference) int { return cmp.Compare(a.From, b.From) })
	var parts []string
	for _, d := range greatest {
		parts = append(parts, decibels(d.Decibels.Value)+" "+place(timed(pair), d))
	}
	rest := len(all) - len(greatest)
	return fmt.Sprintf(" Against %s%s, %s has %s.%s", pair[1].Name, level, pair[0].Name, words.Listed(parts),
		words.OnlyIf(rest > 0, " They differ by less in "+words.Counted(rest, "more band")+"."))
}

func decibels(gain float64) string {
	if gain < 0 {
		return fmt.Sprintf("%.1f dB less", -gain)
	}
	return fmt.Sprintf("%.1f dB more", gain)
}

func place(d series.Data, difference bands.Difference) string {
	if difference.Tone > 0 {
		return atPeriod(d, difference.Tone)
	}
	// The dB are those of the whole band, and need not hold at each frequency.
	return stretch(d, difference.From, difference.To) + words.OnlyIf(difference.From <= 0 && difference.To >= math.Pi, " together")
}

func inHertz(d series.Data, lambda float64) bool {
	_, symbol := words.Hertz(1/d.Cycles(lambda), d.Unit())
	return symbol != ""
}

// slowHertz writes a frequency of under 1 Hz in the unit of a higher one, where a period would mix two units.
func slowHertz(d series.Data, lambda, higher float64) string {
	frequency, symbol := words.Hertz(1/d.Cycles(higher), d.Unit())
	return words.Rounded(frequency*lambda/higher) + " " + symbol
}

// atPeriod writes "at 59 Hz" or "at a period of 1 year".
func atPeriod(d series.Data, lambda float64) string {
	return "at " + words.OnlyIf(!inHertz(d, lambda), "a period of ") + d.Period(lambda)
}

// stretch writes a range of frequencies in Hz, or else by its periods.
func stretch(d series.Data, from, to float64) string {
	low, high := from <= 0, to >= math.Pi
	switch {
	case low && high:
		return "at all frequencies"
	case low && inHertz(d, to):
		return "below " + d.Period(to)
	case low:
		return "at periods over " + d.Period(to)
	case high && inHertz(d, from):
		return "above " + d.Period(from)
	case high:
		return "at periods under " + d.Period(from)
	case d.Period(from) == d.Period(to):
		return atPeriod(d, from)
	case inHertz(d, from):
		return "from " + d.Period(from) + " to " + d.Period(to)
	case inHertz(d, to):
		return "from " + slowHertz(d, from, to) + " to " + d.Period(to)
	}
	return "at periods from " + d.Period(to) + " to " + d.Period(from)
}
