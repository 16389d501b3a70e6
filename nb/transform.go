package nb

import "github.com/specnb/specnb/nb/internal/series"

// Log takes the natural logarithm of each value.
func (s Series) Log() Series { return s.then(series.Data.Log) }

// Log10 takes the logarithm to base 10 of each value.
func (s Series) Log10() Series { return s.then(series.Data.Log10) }

// Apply passes each value through a function, which results record by that name:
// Apply("square root", math.Sqrt). Missing values stay missing, and a result of
// NaN makes one, which is filled if the others were. A forecast cannot undo it.
func (s Series) Apply(name string, f func(float64) float64) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.Apply(name, f) })
}

// Diff takes the change from each value to the next, which removes a unit root.
// The series loses its first value.
func (s Series) Diff() Series { return s.then(series.Data.Diff) }

// SeasonalDiff takes the change over one season of that many values, such as 12
// for months. The series loses its first season.
func (s Series) SeasonalDiff(period int) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.SeasonalDiff(period) })
}

// Detrend takes off the least-squares straight line.
func (s Series) Detrend() Series { return s.then(series.Data.Detrend) }

// RelativeToMean gives each value as a percentage of the mean of the window
// centred on it, an odd number of values, cut short at the ends. It removes a
// trend that multiplies the series.
func (s Series) RelativeToMean(window int) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.RelativeToMean(window) })
}

// RemoveSeason takes off a fixed season of that many values, such as 12 for
// months: from each January, what Januaries add on average. The means are fitted
// together with a straight line, so the level and any trend stay in the series.
// Missing values stay missing, and a skipped time keeps its place in the season.
//
// For a season that changes over the years, use [Series.SeasonalDiff] or a
// seasonal model. For one that grows with the level, take [Series.Log] first.
//
// If what is left has a correlation above 0.5 at lag 1, the fit is by generalised least squares for
// AR(1) errors, which keeps a level that wanders or bends out of the means too.
func (s Series) RemoveSeason(period int) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d.RemoveSeason(period) })
}

// Plus adds another series, at the times that both have. Where either is missing,
// so is the sum. If gaps were filled, they are filled again in the sum itself.
// A forecast is of the sum.
func (s Series) Plus(other Series) Series { return s.combined(other, series.Data.Plus) }

// Minus takes off another series, as [Series.Plus] adds one.
func (s Series) Minus(other Series) Series { return s.combined(other, series.Data.Minus) }

func (s Series) combined(other Series, combine func(a, b series.Data) (series.Data, error)) Series {
	return s.then(func(d series.Data) (series.Data, error) {
		second, err := other.data()
		if err != nil {
			return d, err
		}
		return combine(d, second)
	})
}
