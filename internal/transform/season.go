package transform

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Season returns what each place in a season adds to x, fitted together with a
// straight line, and how many values each rests on. Value i lies at the time
// slots[i], or at i if slots is nil, and NaN is skipped. The effects add up to
// 0, and a place with no value has none.
//
// The fit is by least squares. If what that leaves is persistent, it is by
// generalised least squares for AR(1) errors: plain means would take a level that
// wanders or bends for a jump at the place where the series ends.
func Season(x []float64, slots []int, period int) (effects []float64, counts []int) {
	s := season{x: x, slots: slots, levels: make([]float64, period)}
	counts = s.fit()
	if rho := s.persistence(); rho > 0.5 {
		s.refit(min(rho, 0.999))
	}
	var sum, places float64
	for place, count := range counts {
		if count > 0 {
			sum, places = sum+s.levels[place], places+1
		}
	}
	for place, count := range counts {
		if count > 0 {
			s.levels[place] -= sum / places
		}
	}
	return s.levels, counts
}

// season is the regression of x on the time and on a level for each place.
type season struct {
	x      []float64
	slots  []int
	levels []float64
	slope  float64
}

// residuals yields the time of each value that is not missing, and what the regression leaves of it.
func (s *season) residuals(yield func(t int, residual float64) bool) {
	origin := math.NaN() // sums about the first value keep the digits of a series far from zero
	for t, v := range s.x {
		if math.IsNaN(v) {
			continue
		}
		if math.IsNaN(origin) {
			origin = v
		}
		if s.slots != nil {
			t = s.slots[t]
		}
		if !yield(t, v-origin-s.levels[t%len(s.levels)]-s.slope*float64(t)) {
			return
		}
	}
}

// fit is least squares. It returns the number of values at each place.
func (s *season) fit() (counts []int) {
	period := len(s.levels)
	counts, times, sums := make([]int, period), make([]float64, period), make([]float64, period)
	for t, v := range s.residuals {
		place := t % period
		counts[place], times[place], sums[place] = counts[place]+1, times[place]+float64(t), sums[place]+v
	}
	for place, count := range counts {
		times[place], s.levels[place] = times[place]/float64(max(count, 1)), sums[place]/float64(max(count, 1))
	}
	// The slope comes from the changes within each place, which no season touches.
	var cross, squares float64
	for t, v := range s.residuals {
		d := float64(t) - times[t%period]
		cross, squares = cross+d*v, squares+d*d
	}
	if squares > 0 {
		s.slope = cross / squares
		floats.AddScaled(s.levels, -s.slope, times)
	}
	return counts
}

// persistence is the correlation of neighbouring residuals, by Durbin and Watson's ratio. It is NaN if there are none.
func (s *season) persistence() float64 {
	var changes, squares, last float64
	before := -2
	for t, v := range s.residuals {
		if t == before+1 {
			changes, squares = changes+(v-last)*(v-last), squares+v*v+last*last
		}
		before, last = t, v
	}
	return 1 - changes/squares
}

// refit corrects the fit for errors whose correlation at the lag k is rho to the k.
func (s *season) refit(rho float64) {
	// The unknowns are the levels and then the slope. Each value, less what the one before predicts, gives an equation.
	period := len(s.levels)
	normal := symmetric{diagonal: make([]float64, period+1), entries: make([]entry, 2*period)}
	for place := range period {
		normal.entries[place], normal.entries[period+place] = entry{i: place, j: period}, entry{i: place, j: (place + period - 1) % period}
	}
	right := make([]float64, period+1)
	before, last := -1, 0.0
	for t, v := range s.residuals {
		p, q, a := t%period, max(before, 0)%period, rho
		if before < 0 {
			a = 0
		} else if t > before+1 {
			a = math.Pow(rho, float64(t-before))
		}
		weight, time, value := 1/(1-a*a), float64(t)-a*float64(before), v-a*last
		right[p] += weight * value
		right[q] -= weight * a * value
		right[period] += weight * time * value
		normal.diagonal[p] += weight
		normal.diagonal[q] += weight * a * a
		normal.diagonal[period] += weight * time * time
		normal.entries[p].value += weight * time
		normal.entries[q].value -= weight * a * time
		if t == before+1 {
			normal.entries[period+p].value -= weight * a
		} else {
			normal.entries = append(normal.entries, entry{p, q, -weight * a})
		}
		before, last = t, v
	}
	change := normal.solve(right)
	floats.Add(s.levels, change[:period])
	s.slope += change[period]
}
