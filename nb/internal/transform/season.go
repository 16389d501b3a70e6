package transform

import "math"

// Season returns what each place in a season adds to x, fitted by least squares
// together with a straight line, and how many values each rests on. Value i
// lies at the time slots[i], or at i if slots is nil, and NaN is skipped. The
// effects add up to 0, and a place with no value has none.
func Season(x []float64, slots []int, period int) (effects []float64, counts []int) {
	each := func(visit func(place int, t, v float64)) {
		origin := math.NaN() // sums about the first value keep the digits of a series far from zero
		for i, v := range x {
			if math.IsNaN(v) {
				continue
			}
			if math.IsNaN(origin) {
				origin = v
			}
			if slots != nil {
				i = slots[i]
			}
			visit(i%period, float64(i), v-origin)
		}
	}
	effects, counts = make([]float64, period), make([]int, period)
	times := make([]float64, period)
	each(func(place int, t, v float64) {
		counts[place]++
		times[place] += t
		effects[place] += v
	})
	for place, count := range counts {
		times[place] /= float64(max(count, 1))
		effects[place] /= float64(max(count, 1))
	}
	// The slope comes from the changes within each place, which no season touches.
	var cross, squares, slope float64
	each(func(place int, t, v float64) {
		t -= times[place]
		cross, squares = cross+t*(v-effects[place]), squares+t*t
	})
	if squares > 0 {
		slope = cross / squares
	}
	var level, places float64
	for place, count := range counts {
		if count > 0 {
			effects[place] -= slope * times[place]
			level, places = level+effects[place], places+1
		}
	}
	for place, count := range counts {
		if count > 0 {
			effects[place] -= level / places
		}
	}
	return effects, counts
}
