package series

import (
	"context"

	"github.com/specnb/specnb/internal/decide"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/screen"
)

// Planned is a series after the steps that an automatic analysis takes before it fits a model.
type Planned struct {
	screen.Plan
	Data   Data
	Length int // on its even grid

	Cycles     Cycles // of the series, or of its logs
	Remainder  bool   // whether the strict ones were taken off
	Unsearched error  // why they were not looked for, if so: the analysis can do without
}

// Plan decides on the steps, and takes them.
func (d Data) Plan(ctx context.Context, workers int) (p Planned, err error) {
	grid, err := d.Gridded()
	if err != nil {
		return p, err
	}
	p.Plan, p.Length = screen.Advise(grid.Values, grid.Known()), len(grid.Values)
	if p.Missing == 0 && d.Complete() != nil { // what is missing lies at the ends
		d, err = d.DropMissing()
	}
	if p.Log && err == nil {
		d, err = d.Log()
	}
	if err != nil {
		return p, err
	}
	p.Cycles, p.Unsearched = d.FindCycles(ctx, cycles.Options{Options: resample.Options{Workers: workers}})
	if p.Remainder = p.Cycles.beyond(p.Season); p.Remainder {
		d = p.Cycles.Remainder()
		if grid, err = d.Gridded(); err != nil {
			return p, err
		}
		known, log := grid.Known(), p.Log
		known.Rescaled = true
		p.Plan = screen.Advise(grid.Values, known)
		p.Log, p.Length = log, len(grid.Values)
	}
	if p.Season > 0 && !p.Drifting {
		d, err = d.RemoveSeason(p.Season)
	}
	if p.Trend && err == nil {
		d, err = d.Detrend()
	}
	p.Data = d
	return p, err
}

// beyond reports whether there are strict cycles that taking off a season of so many values would leave.
func (c Cycles) beyond(season int) bool {
	// A few sinusoids take a long one off better than a mean for each place,
	// and only they start afresh in each recording.
	if season > LongestSeason || len(c.Recordings) > 1 && season != c.Data.Season() {
		season = 0
	}
	return len(c.Cycles) > 0 && decide.BeyondSeason(c.Strict(), season, c.Data.Line.Step(), c.span())
}

// span is the sampling intervals over which a phase was followed.
func (c Cycles) span() (longest float64) {
	if c.Recordings == nil {
		return c.Positions[len(c.Positions)-1]
	}
	for _, r := range c.Recordings {
		longest = max(longest, c.Positions[r.End-1]-c.Positions[r.First])
	}
	return longest
}
