package nb

import (
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/series"
)

// appetite is the memory that an analysis takes at its peak on two cores, in bytes for each value of its series.
type appetite struct {
	value       float64
	coefficient float64 // more for each one of the fit
	transforms  bool    // whether it takes Fourier transforms at the length of the series
}

// The appetites, as TestAppetitesCoverThePeaks measures them.
var (
	toScan      = appetite{value: 55} // the screens, beside a few passes over the values
	toRegress   = appetite{value: 90}
	toTransform = appetite{value: 125, transforms: true}
	toRelate    = appetite{value: 140, transforms: true}
	toResample  = appetite{value: 145, coefficient: 9, transforms: true}
	toLocate    = appetite{value: 135}

	toTransformOnce = appetite{value: 56, transforms: true}
	toSmooth        = appetite{value: 115, transforms: true}
	toMultitaper    = appetite{value: 175, coefficient: 5.5, transforms: true} // a taper counts as a coefficient
	toFindLines     = appetite{value: 235}

	// These are for each value of the longer of two series.
	toCompare   = appetite{value: 150}
	toCorrelate = appetite{value: 310}
	toCohere    = appetite{value: 575}

	toFilter   = appetite{value: 45}
	toFit      = appetite{value: 108}
	toDraw     = appetite{value: 140, transforms: true}
	toTestFit  = appetite{value: 200, coefficient: 4.5, transforms: true}
	toProxy    = appetite{value: 110, coefficient: 20}
	toDiagnose = appetite{value: 340, coefficient: 4.5, transforms: true}
)

// forChirp is what a transform takes besides, for each value, if it must go by way of a longer one.
const forChirp = 100

// awkward reports whether a length has a prime factor so large that it may need that.
func awkward(length int) bool {
	const largestDirect = 100
	for factor := 2; factor <= largestDirect && length > 0; factor++ {
		for length%factor == 0 {
			length /= factor
		}
	}
	return length > 1
}

func (a appetite) each(length, coefficients int) float64 {
	each := a.value + a.coefficient*float64(coefficients)
	if a.transforms && awkward(length) {
		each += forChirp
	}
	return each
}

// reserve refuses series that are too long for the analysis.
func (a appetite) reserve(coefficients int, all ...series.Data) error {
	count, each := 0, 0.0
	for _, d := range all {
		count, each = count+len(d.Values), max(each, a.each(len(d.Values), coefficients))
	}
	if len(all) > 1 { // they share their transforms
		each = a.value + (each-a.value)/float64(len(all))
	}
	return room.Reserve(count, "values", each, "keep a part with %v, or take means with %v", advice.Between, advice.Average)
}

// within returns the series, or an error if it is too long for an analysis.
func (s Series) within(a appetite) Series {
	return s.then(func(d series.Data) (series.Data, error) { return d, a.reserve(0, d) })
}

func (f Fit) within(a appetite) Fit {
	f.use = a
	return f
}
