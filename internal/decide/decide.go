// Package decide holds the rules by which the facade chooses for the user, where spec exports none.
package decide

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
)

// Crowded reports whether the features of a periodogram would sit at the left edge
// of an even axis: whether its first twenty-fifth, some 15 to 30 pixels, holds half
// of the variance or a peak, among ten ordinates or more.
func Crowded(s spec.Spectrum) bool {
	first := s.Density[:len(s.Density)/25]
	if len(first) < 10 {
		return false
	}
	n, sum := float64(len(first)), floats.Sum(first)
	// The greatest of n ordinates of level noise is over log n + 5 times their mean once in 150 times.
	return sum > floats.Sum(s.Density)/2 || floats.Max(first) > (math.Log(n)+5)*sum/n
}

// BeyondSeason reports whether a series has strict cycles that taking off a season of so many values
// would leave. Beside a season, which a model can let drift, they must hold 5% of the variance. One that
// an earlier step could have made does not count. The sampling interval is in the unit of the
// periods, and the span of the series in intervals.
func BeyondSeason(strict []cycles.Cycle, season int, interval, span float64) bool {
	share := 0.0
	for _, c := range strict {
		// A cycle is part of the season if it keeps within half a turn of it over the whole series,
		// and within a tenth if the slip is beyond doubt, as that of a year against 52 weeks is.
		period := c.Period.Value / interval
		turns := math.Round(float64(season) / period)
		slip, stdErr := math.Abs(1/period-turns/float64(season))*span, c.Period.StdErr/c.Period.Value*span/period
		if !c.Induced && (turns == 0 || slip > min(0.5, max(0.1, 4*stdErr))) {
			share += c.Share
		}
	}
	return share > 0.05 || share > 0 && season == 0
}
