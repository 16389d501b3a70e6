package nb

import "github.com/specnb/specnb/nb/internal/series"

// Between keeps the times from one to the other, both included. Dates count as
// decimal years, so 1999 is the start of 1999; [Series.BetweenDates] takes them as they are written.
func (s Series) Between(from, to float64) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.Between(from, to) })
}

// BetweenDates keeps the times from the start of one date to the end of another:
// BetweenDates("2024-03", "2024-06") is four months. A date is written "2024",
// "2024-Q1", "2024-03", "2024-03-31" or "2024-03-31 14:30", in the time zone
// that the series shows. "" leaves that end open.
func (s Series) BetweenDates(from, to string) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.BetweenDates(from, to) })
}

// Average takes the mean over each interval of that length: Average(15, "minute"),
// Average(1, "day"), Average(1, "month"). The times may be uneven or repeated, and
// missing values do not count. The unit "" is that of times which are plain numbers.
//
// Each mean has the time at which its interval starts: days start at midnight,
// weeks on Monday, and months, quarters and years as in the calendar. An interval
// at either end is left out if the series spans under nine tenths of it, and one
// with no value is a gap. If gaps were filled, the means are those of the observed
// values, and gaps among them are filled again. A forecast is of the means.
func (s Series) Average(length float64, unit string) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.Average(length, unit) })
}

// FillGaps interpolates linearly across missing values and skipped times, and
// puts uneven times on an even grid. Missing values at either end are left out.
// Results record it.
//
// Interpolation smooths. Simulated tests and intervals allow for that, by giving
// each replicate the same gaps; other results warn if it does them harm.
func (s Series) FillGaps() Series { return s.then(series.Data.FillGaps) }

// DropMissing leaves out the missing values, and takes the rest as consecutive
// even where times are skipped or uneven. That suits times when nothing
// happens, such as a market's holidays; elsewhere it shifts every frequency.
// Results record it.
func (s Series) DropMissing() Series { return s.then(series.Data.DropMissing) }

// ReplaceOutliers replaces each outlier by what its neighbours predict, and
// leaves every other value, missing ones too. Results record how many and where.
// It is best done before [Series.FillGaps] or [Series.Diff], which spread an
// outlier over its neighbours. See [screen.ReplaceOutliers].
func (s Series) ReplaceOutliers() Series { return s.then(series.Data.ReplaceOutliers) }
