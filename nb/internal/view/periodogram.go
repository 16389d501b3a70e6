package view

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
)

// Periodogram shows the spectra of a series, and names its cycles unless the search for them was refused.
func Periodogram(d series.Data, s series.Spectra, c series.Cycles, refused error, warnings advice.List) Page {
	figure := spectrumFigure(d, s)
	figure.Title, figure.Half = "", false
	report := display.Report{
		Title: "Periodogram: " + d.Name, Verdict: periodogramVerdict(s, c, refused),
		Figures: []display.Figure{figure}, Notes: slices.Concat(spectrumNotes(d, s), series.Notes([]series.Data{d})),
	}
	if s.FTest != nil {
		addFTest(&report, d, *s.FTest)
	}
	return Page{Report: report, Warnings: warnings, about: []series.Data{d}, kind: "spectrum", result: s, sheet: spectrumSheet(d, s)}
}

// periodogramVerdict is the headline. It names a peak only if the search for cycles, which a very short series does not get, finds it real.
func periodogramVerdict(s series.Spectra, c series.Cycles, refused error) string {
	lowest := words.OnlyIf(floats.MaxIdx(s.Periodogram.Density) == 0, " It is highest at the lowest frequency, which points to a trend or a slow drift and not to a cycle.")
	switch {
	case errors.Is(refused, spec.ErrTooShort):
		return "The series is too short to tell a cycle from noise." + lowest
	case refused != nil:
		return "No peak was tested: " + refused.Error() + "." + lowest
	case len(c.Cycles) == 0:
		return "No peak of the periodogram stands out from the noise." + lowest
	}
	said := "The periodogram shows " + cyclesNamed(c) + "."
	reach := 1 / c.Data.Cycles(s.Periodogram.Frequencies[len(s.Periodogram.Frequencies)-1]+s.Periodogram.Frequencies[0])
	if slices.ContainsFunc(c.Cycles, func(c cycles.Cycle) bool { return c.Period.Value < reach }) {
		said = "The series has " + cyclesNamed(c) + ". The periodogram stops short of so fast a cycle, and shows at most its alias: see Cycles()."
	}
	if r := c.Overall; r.PValue > 0.01 && len(r.Replicates) >= 500 { // with fewer, that may be the least p-value there is
		said += fmt.Sprintf(" The evidence is only moderate (%s).", words.PEquals(r.PValue))
	}
	return said + words.OnlyIf(slices.ContainsFunc(c.Cycles, func(c cycles.Cycle) bool { return c.Induced }),
		" A step that the series went through could have made that: see Cycles().")
}

// spectrumNotes says how the curves were made.
func spectrumNotes(d series.Data, s series.Spectra) []string {
	raw, smooth := s.Periodogram, s.Smoothed
	how := fmt.Sprintf("smoothing bandwidth %s radians", words.Rounded(smooth.Bandwidth)) + words.OnlyIf(s.Narrowed, ", or a fifth of the frequency if that is less")
	if s.FTest != nil {
		how = fmt.Sprintf("the multitaper estimate has %d adaptively weighted tapers (NW = %g)", smooth.Averaged, float64(smooth.Averaged+1)/2)
	} else if smooth.Averaged > 0 {
		how = fmt.Sprintf("Welch's estimate has %s of %.0f values, with a Hann window and half overlap",
			words.Counted(smooth.Averaged, "segment"), 2*math.Pi/smooth.Frequencies[0])
	}
	notes := []string{fmt.Sprintf("Density per radian, with %s; %s.", words.Taper(raw.Taper), how) +
		words.OnlyIf(smooth.Lower != nil, " The band holds at each frequency on its own, and allows for the bias "+
			"of smoothing: where the curve runs along its edge, trust the band.")}
	if s.LeastSquares {
		notes = append(notes, "The series has gaps or uneven times, so this is the least-squares (Lomb-Scargle) spectrum, and nothing is filled in. "+
			"Such times move some of a peak's power to other frequencies, so the curve lies above the true spectrum in a trough. "+
			"So does the band, if the times are off an even grid or fill under a quarter of it.")
	}
	if n := len(raw.Frequencies); n < raw.Length/2 {
		notes = append(notes, fmt.Sprintf("The times are so sparse that the spectrum stops at a period of %s. For shorter ones, keep a denser stretch with Between.",
			words.Duration(1/d.Cycles(raw.Frequencies[n-1]), d.Unit())))
	}
	return notes
}

// listedLines is the most lines of an F test that its table holds.
const listedLines = 12

// addFTest adds Thomson's test to a report, with its lines by amplitude.
func addFTest(report *display.Report, d series.Data, r spec.Result) {
	figure := evidenceFigure(r.Evidence[0], d)
	figure.Half, figure.Y.Min, figure.Y.Max = false, 0.5, 2*max(r.Statistic, r.Critical)
	figure.X.Min = report.Figures[0].X.Min
	report.Figures = append(report.Figures, figure)
	report.Notes = slices.Insert(report.Notes, 1, fmt.Sprintf("%s Its threshold allows for the search over all periods up to %s.",
		r.Notes[0], words.Duration(1/d.Cycles(r.Bandwidth), d.Unit())))
	if len(r.Estimates) == 0 {
		report.Verdict += fmt.Sprintf(" Thomson's F test finds no sinusoid (%s).", words.PEquals(r.PValue))
		return
	}
	report.Verdict += fmt.Sprintf(" Thomson's F test finds %s (%s).", words.Counted(len(r.Estimates), "sinusoid"), words.PEquals(r.PValue))
	lines, order := r.Evidence[0].Curves[2], make([]int, len(r.Estimates))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(r.Estimates[b].Value, r.Estimates[a].Value) })
	table := display.Table{Title: "Sinusoids", Header: []string{"period or frequency", "amplitude", "F"}}
	if len(order) > listedLines {
		table.Title, order = fmt.Sprintf("The %d strongest sinusoids", listedLines), order[:listedLines]
	}
	for _, i := range order {
		f := words.OnlyIf(lines.Y[i] > 1e4, "over ") + words.Rounded(min(lines.Y[i], 1e4))
		table.Rows = append(table.Rows, []string{d.Period(lines.X[i]), words.Rounded(r.Estimates[i].Value), f})
	}
	report.Tables = append(report.Tables, table)
}

func spectrumFigure(d series.Data, s series.Spectra) display.Figure {
	raw, smooth := s.Periodogram, s.Smoothed
	evidence := spec.Evidence{Title: "Spectrum of " + d.Name, Domain: spec.Frequency, Quantity: "spectral density", Log: true, Curves: []spec.Curve{
		{Name: "periodogram", Role: spec.Raw, X: raw.Frequencies, Y: raw.Density},
		{Name: s.Smoother, Role: spec.Observed, X: smooth.Frequencies, Y: smooth.Density, Lower: smooth.Lower, Upper: smooth.Upper},
	}}
	evidence.Curves[1].Name += ", " + words.Percent(smooth.Confidence) + " band"
	for _, fit := range s.Fits {
		evidence.Curves = append(evidence.Curves, spec.Curve{Name: fit.Model, Role: spec.Observed, X: smooth.Frequencies, Y: fit.Density})
	}
	if s.LeastSquares {
		evidence.Curves[0].Name = "least-squares periodogram"
	}
	figure := evidenceFigure(evidence, d)
	if figure.X.Scale == display.Log {
		figure.X.Min = d.Cycles(raw.Frequencies[0])
	}
	if n := len(raw.Frequencies); n < raw.Length/2 {
		figure.X.Max = d.Cycles(raw.Frequencies[n-1])
	}
	// A chance ordinate near zero would stretch the axis over decades that hold nothing else, and so would the band at a line.
	floor, top := floats.Min(smooth.Density)/300, max(floats.Max(raw.Density), floats.Max(smooth.Density))
	if least := floats.Min(raw.Density); least < floor || floats.Max(smooth.Upper) > 10*top {
		figure.Y.Min, figure.Y.Max = max(floor, min(least, floats.Min(smooth.Lower))), 3*top
	}
	return figure
}

func spectrumSheet(d series.Data, s series.Spectra) export.Sheet {
	header := []string{"radians", "cycles per " + d.Unit(), "periodogram", s.Smoother, "lower", "upper"}
	columns := [][]float64{s.Periodogram.Density, s.Smoothed.Density, s.Smoothed.Lower, s.Smoothed.Upper}
	for _, fit := range s.Fits {
		header, columns = append(header, fit.Model), append(columns, fit.Density)
	}
	if !slices.Equal(s.Smoothed.Frequencies, s.Periodogram.Frequencies) { // Welch's has frequencies of its own
		header, columns = slices.Delete(header, 2, 3), columns[1:]
	}
	return export.Sheet{Header: header, Len: len(s.Smoothed.Density), Row: func(j int) []any {
		lambda := s.Smoothed.Frequencies[j]
		row := []any{lambda, d.Cycles(lambda)}
		for _, column := range columns {
			if j < len(column) {
				row = append(row, column[j])
			} else {
				row = append(row, "")
			}
		}
		return row
	}}
}
