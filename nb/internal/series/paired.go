package series

import (
	"fmt"
	"slices"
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

// Paired is [Align] for tests that also take complete series from different times, side by
// side. Those that share fewer than so many times stay as they are, with a warning.
func Paired(all []Data, fewest int) ([]Data, error) {
	aligned, err := Align(all...)
	if err == nil && len(aligned[0].Values) >= fewest && !slices.ContainsFunc(aligned, func(d Data) bool { return d.Complete() != nil }) {
		return aligned, nil
	}
	if slices.ContainsFunc(all, func(d Data) bool { return len(d.Values) != len(all[0].Values) }) {
		return aligned, err
	}
	all = slices.Clone(all)
	timed := slices.DeleteFunc(slices.Clone(all), func(d Data) bool { return !d.Timed() })
	for _, d := range timed {
		if first := timed[0]; d.Line.At(0) != first.Line.At(0) {
			all[0] = all[0].Warn(fmt.Sprintf("The values are paired by position, since the series share too few times: %s starts at %s and %s at %s. "+
				"That shows no relation at the same time. If it is what you want, give each the same start with StartingAt(0).", first.Name, first.Line.Label(0), d.Name, d.Line.Label(0)))
			break
		}
	}
	return all, nil
}
