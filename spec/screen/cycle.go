package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const longestSeason = 20_000 // in values: enough for a week of minutes

// peak is the highest ordinate of a periodogram.
type peak struct {
	period float64 // in values
	share  float64 // of the variance
	chance float64 // Fisher's bound on that of so great a share in white noise
	line   bool    // whether it is as narrow as a sine wave's
}

func findPeak(x []float64) peak {
	z, _ := spec.Center(x)
	// Zeros fill the series out to a length that transforms fast.
	length := fft.FastLength(len(z))
	dft := fft.Real(vec.Padded(z, length))
	top, sum := 1, 0.0
	for k := 1; k < len(dft); k++ {
		if 2*k == length {
			dft[k] /= math.Sqrt2 // it has no mirror image
		}
		if sum += vec.Power(dft[k]); vec.Power(dft[k]) > vec.Power(dft[top]) {
			top = k
		}
	}
	if sum == 0 {
		return peak{chance: 1}
	}
	n := float64(len(dft) - 1)
	p := peak{period: float64(length) / float64(top), share: vec.Power(dft[top]) / sum}
	p.chance = n * math.Pow(1-p.share, float64(len(z)/2-1))

	// Hann's taper confines a sine wave to two ordinates either side.
	const nearest, furthest, height = 3, 8, 100
	tapered := func(k int) float64 { return vec.Power(dft[k] - (dft[k-1]+dft[min(k+1, len(dft)-1)])/2) }
	var flanks [2][]float64
	for d := nearest; d <= furthest; d++ {
		for side, k := range []int{top - d, top + d} {
			if k >= 2 && k < len(dft)-1 {
				flanks[side] = append(flanks[side], tapered(k))
			}
		}
	}
	p.line = top > nearest+1 && p.chance < 1e-6
	for _, flank := range flanks {
		if flank != nil && tapered(top) < height*floats.Sum(flank)/float64(len(flank))/2 {
			p.line = false
		}
	}
	return p
}

// season returns the length of a strong season, or 0. A cycle drifts out of
// step within three periods, and a season does not.
func season(z []float64) int {
	n := len(z)
	longest := min(n/4, longestSeason)
	const periods = 8
	acf, err := spec.ACF(z, max(3*longest+1, min(periods*longest, n/2)))
	if err != nil {
		return 0 // there is no series, or nothing was left once the trend was out
	}
	at := func(lag int) float64 { return acf.Values[lag-1] * float64(n) / float64(n-lag) }
	strength := make([]float64, longest+1)
	trough := at(1)
	for period := 2; period <= longest; period++ {
		// Mere persistence is high at every lag; a season dips in between.
		if at(period) > trough+0.3 {
			strength[period] = min(at(period), at(2*period), at(3*period))
		}
		trough = min(trough, at(period))
	}
	best := floats.Max(strength)
	if best < max(0.4, 3.5/math.Sqrt(float64(n))) {
		return 0
	}
	// Multiples of the period are as strong, so take the top of the first high ridge.
	first := slices.IndexFunc(strength, func(s float64) bool { return s >= 0.85*best })
	period := first + floats.MaxIdx(strength[first:min(first+first/4, longest)+1])
	if third := 3 * period; max(at(third-1), at(third+1)) > at(third)+0.1 {
		return 0 // a cycle that is no whole number of values long
	}
	// A sharp peak in the spectrum looks like a smooth season, until it loses step.
	if at(period/2) < -0.8*at(period) {
		for lag := 2 * period; lag <= min(periods*period, n/2); lag += period {
			if at(lag) < 0.7*at(period) {
				return 0
			}
		}
	}
	// A long season's ridge is broad, and its top is off by a few values.
	for _, usual := range []int{168, 365, 1440, 8760} {
		if math.Abs(float64(period-usual)) <= 0.015*float64(usual) {
			return usual
		}
	}
	return period
}
