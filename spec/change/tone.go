package change

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec/internal/vec"
)

// mostTones is the number of sharp peaks that are followed over time.
const mostTones = 6

// toneScans look for a step in the amplitude at each sharp peak of the spectrum.
// Whitening takes such a peak out whether it lasts or not, which hides it from [shapeScan].
func toneScans(x []float64) (scans []scan) {
	for _, lambda := range peaks(x) {
		// A cell holds two periods, and two of the beat with the peak's image beyond π.
		size := max(shortestWindow, len(x)/100, int(math.Ceil(4*math.Pi/min(lambda, 2*(math.Pi-lambda)+0.5))))
		bin := min(int(math.Round(lambda*float64(size)/(2*math.Pi))), size/2)
		var amplitudes []float64
		for _, density := range periodograms(x, size, size) {
			if density != nil {
				amplitudes = append(amplitudes, math.Sqrt(density[bin-1]))
			}
		}
		if len(amplitudes) >= 12 {
			s := stepScan(Shape, amplitudes)
			s.band, s.size = Band{From: lambda, To: lambda}, size
			scans = append(scans, s)
		}
	}
	return scans
}

// peaks returns the frequencies at which Welch's estimate stands far above the median of those about it, the furthest first.
func peaks(x []float64) (frequencies []float64) {
	const near = 12
	window := min(1<<int(math.Log2(float64(len(x))/3)), longestWindow)
	density, _ := welch(x, window)
	// About the point that the mean of so many windows passes once in 10,000 times.
	windows := 2*float64(len(vec.Observed(x)))/float64(window) - 1
	least := max(2, math.Pow(1+1.5/math.Sqrt(max(windows, 1)), 3))
	heights := map[float64]float64{}
	for j := 2; j < len(density); j++ {
		if density[j] < slices.Max(density[j-2:min(j+3, len(density))]) {
			continue
		}
		if height := density[j] / median(density[max(j-near, 0):min(j+near+1, len(density))]); height > least {
			lambda := 2 * math.Pi * float64(j+1) / float64(window)
			frequencies, heights[lambda] = append(frequencies, lambda), height
		}
	}
	slices.SortStableFunc(frequencies, func(a, b float64) int { return cmp.Compare(heights[b], heights[a]) })
	return frequencies[:min(len(frequencies), mostTones)]
}

// toneProfile is that of a step in the amplitude of x at a frequency. Its moving window
// has the size of a cell, or else holds 16 periods, if that is shorter and shows the step well.
func toneProfile(x []float64, lambda float64, size int) profile {
	if short := int(32 * math.Pi / lambda); short < size {
		if p := amplitudeProfile(x, lambda, short); p.scoreAt(p.at[p.best]) > 100 {
			return p
		}
	}
	return amplitudeProfile(x, lambda, size)
}

func amplitudeProfile(x []float64, lambda float64, size int) profile {
	at := places(x)
	sums := make([]complex128, len(at)+1)
	for i, t := range at {
		sums[i+1] = sums[i] + cmplx.Rect(x[t], lambda*float64(t))
	}
	u := make([]float64, len(at))
	for i := range u {
		from, to := max(i-size/2, 0), min(i+size/2+1, len(at))
		u[i] = cmplx.Abs(sums[to]-sums[from]) / float64(to-from)
	}
	p := stepProfile(u, at, 4*size)
	p.blur = size / 4
	return p
}
