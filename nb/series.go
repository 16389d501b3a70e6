package nb

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec"
)

// Series is a time series, with its time axis and the steps that made it.
type Series struct {
	load func() (data, error)
}

// New returns the series of a copy of values, oldest first. Until
// [Series.Sampled] or [Series.StartingAt] says otherwise, time is the index, from 0.
func New(values []float64) Series {
	d := data{name: "Series", values: slices.Clone(values), line: timeline.Regular(0, 1, len(values), ""), indexed: true}
	return d.series()
}

func (s Series) data() (data, error) {
	if s.load == nil {
		return data{}, unmade("series", "nb.New or nb.Load")
	}
	return s.load()
}

// ready returns the data if they can be analysed.
func (s Series) ready() (data, error) {
	d, err := s.data()
	if err != nil {
		return d, err
	}
	return d, d.complete()
}

// then returns the series after one more lazy step. The step gets its own copy
// of the data, but shares its slices and must not write to them.
func (s Series) then(step func(data) (data, error)) Series {
	return Series{func() (data, error) {
		d, err := s.data()
		if err != nil {
			return d, err
		}
		return step(d)
	}}
}

// Named sets the name that figures and results give the series.
func (s Series) Named(name string) Series {
	return s.then(func(d data) (data, error) {
		d.name = name
		return d, nil
	})
}

// Sampled declares that there are rate evenly spaced values in each unit of
// time, a singular noun: Sampled(12, "year"), Sampled(250, "second").
// Frequencies are then in cycles per unit. If that changes the unit, time starts again from 0.
func (s Series) Sampled(rate float64, unit string) Series {
	return s.then(func(d data) (data, error) {
		if !(rate > 1e-100 && rate < 1e100) {
			return d, mistake(fmt.Sprintf("the sampling rate %g is not a positive number", rate), `give the values in each unit, as in Sampled(12, "year")`)
		}
		if len(d.values) == 0 {
			return d, nil
		}
		if d.line.Regularity() != nil {
			d = d.did("uneven times replaced by even ones")
		}
		start := d.line.At(0)
		if _, dated := d.line.Slice(0, 1).Plot(); d.indexed {
			start /= rate // it counted values
		} else if dated && unit != "year" || !dated && d.line.Unit() != "" && d.line.Unit() != unit {
			start = 0 // the old time means nothing in the new unit
		}
		d.line, d.indexed = timeline.Regular(start, 1/rate, len(d.values), unit), false
		return d, nil
	})
}

// StartingAt sets the time of the first value, in the unit of [Series.Sampled].
func (s Series) StartingAt(time float64) Series {
	return s.then(func(d data) (data, error) {
		if math.IsNaN(time) || math.IsInf(time, 0) {
			return d, mistake(fmt.Sprintf("the starting time is %v", time), "give a number, such as 1990")
		}
		if err := d.line.Regularity(); err != nil {
			return d, err
		}
		d.line, d.indexed = timeline.Regular(time, d.line.Step(), len(d.values), d.line.Unit()), false
		return d, nil
	})
}

// Taper sets the proportion of the series, half at each end, that a cosine bell
// scales down before spectra, fits and the tests built on them. The default is
// 0.1, and 0 is none. More guards against leakage from a sharp peak, at some cost in precision.
func (s Series) Taper(proportion float64) Series {
	return s.then(func(d data) (data, error) {
		if !(proportion >= 0 && proportion <= 1) {
			return d, mistake(fmt.Sprintf("the taper %g is not a proportion between 0 and 1", proportion), "write 10% as 0.1")
		}
		if d.taper = spec.Taper(proportion); proportion == 0 {
			d.taper = spec.NoTaper
		}
		return d, nil
	})
}

// Values returns a copy of the values, oldest first, with NaN where one is missing.
func (s Series) Values() ([]float64, error) {
	d, err := s.data()
	if err != nil {
		return nil, err
	}
	return slices.Clone(d.values), nil
}

// Show draws the series over time.
func (s Series) Show() { show(s) }

// String describes the series.
func (s Series) String() string { return text(s) }

// Save writes the figure (.html, .png, .svg) or the times and values (.csv, .json).
func (s Series) Save(path string) error { return save(s, path) }

func (s Series) page() (page, error) {
	d, err := s.data()
	if err != nil {
		return page{}, err
	}
	if len(d.values) == 0 {
		return page{}, spec.Check(nil, 1)
	}
	return seriesPage(d.name, []data{d}, []display.Figure{seriesFigure(d)}), nil
}

// seriesPage shows series as they are, gaps and all.
func seriesPage(title string, about []data, figures []display.Figure) page {
	report := display.Report{Title: title, Figures: figures, Warnings: warningsOf(about), Notes: notesOf(about)}
	type saved struct {
		Times  []string
		Values export.Nullable
	}
	var longest int
	sheet := export.Sheet{Row: func(i int) (row []any) {
		for _, d := range about {
			if i < len(d.values) {
				row = append(row, d.line.Label(i), d.values[i])
			} else {
				row = append(row, "", "")
			}
		}
		return row
	}}
	for _, d := range about {
		if err := d.complete(); err != nil {
			report.Warnings = append(report.Warnings, "Tests will refuse this series: "+err.Error()+".")
		}
		sheet.Header, longest = append(sheet.Header, "time", d.name), max(longest, len(d.values))
	}
	sheet.Len = longest
	result := lazyJSON(func() any {
		all := make([]saved, len(about))
		for s, d := range about {
			all[s].Values = d.values
			for i := range d.values {
				all[s].Times = append(all[s].Times, d.line.Label(i))
			}
		}
		return all
	})
	return page{report: report, about: about, kind: "series", result: result, sheet: sheet}
}
