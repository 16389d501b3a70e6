package series

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
)

// OnOneGrid aligns the series on an even grid, with NaN where one has no observed value.
func OnOneGrid(all ...Data) ([]Data, error) {
	var err error
	if all = slices.Clone(all); slices.ContainsFunc(all, func(d Data) bool { return !d.Timed() }) {
		all, err = Align(all...) // by their positions as they were given
	}
	if err == nil && !all[0].Timed() {
		// Positions must count as times from here on, since missing values at the ends are about to go.
		line := all[0].Line.Listed()
		for i, d := range all {
			all[i] = d.Retimed(line)
		}
	}
	for i := 0; err == nil && i < len(all); i++ {
		all[i], err = all[i].Observed().Gridded()
	}
	if err != nil {
		return nil, err
	}
	return Align(all...)
}

// Paired is [Align] for tests that need complete series. Where that fails or leaves gaps, those of one length go [SideBySide].
func Paired(all []Data) ([]Data, error) {
	aligned, err := Align(all...)
	if err == nil && !slices.ContainsFunc(aligned, func(d Data) bool { return d.Complete() != nil }) ||
		slices.ContainsFunc(all, func(d Data) bool { return len(d.Values) != len(all[0].Values) }) {
		return aligned, err
	}
	return SideBySide(all)
}

// SideBySide leaves the series as they are, with a warning if they start at different times.
func SideBySide(all []Data) ([]Data, error) {
	all = slices.Clone(all)
	timed := slices.DeleteFunc(slices.Clone(all), func(d Data) bool { return !d.Timed() })
	for _, d := range timed {
		if first := timed[0]; d.Line.At(0) != first.Line.At(0) {
			all[0] = all[0].Warn(advice.Warn(advice.ByPosition,
				"The values are paired by position, since the test cannot run on the times that the series share: %s starts at %s and %s at %s. "+
					"That shows no relation at the same time.", first.Name, first.Line.Label(0), d.Name, d.Line.Label(0)),
				advice.Try("If it is what you want, give each the same start with %v.", advice.StartingAt.With(0.0)))
			break
		}
	}
	return all, nil
}
