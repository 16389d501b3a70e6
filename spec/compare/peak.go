package compare

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
)

// dominated warns if one narrow peak holds over a third of a series' variance.
// A cumulated gap weighs each frequency by its variance, so it then sees little else.
func (h hypothesis) dominated(s setup) advice.List {
	const reach = 2 // ordinates on each side, over which a tone spreads
	for i, p := range s.pilots {
		density := p.periodogram.Density
		peak := floats.MaxIdx(density)
		share := floats.Sum(density[max(peak-reach, 0):min(peak+reach+1, len(density))]) / floats.Sum(density)
		// Of few ordinates, any five hold much.
		if share > max(1.0/3, 25/float64(len(density))) {
			return advice.List{advice.Warn(advice.Masking,
				"One peak, with a period of about %.3g values, holds %.0f%% of the variance of %s, and can hide a difference at any other frequency.",
				2*math.Pi/p.periodogram.Frequencies[peak], 100*share, h.name(i)).Offer(advice.Try("%v weighs all bands alike.", advice.CompareBands.With()))}
		}
	}
	return nil
}
