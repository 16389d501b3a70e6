package screen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// tied returns the errors, about their commonest value, of a filter that leaves
// half of them equal: none at all, or the AR(1) by which the series dies away
// between events. It is nil if neither does.
func tied(x []float64) (errors []float64) {
	// Between events each change is the same multiple of the one before.
	var r room
	ratios := sampled(r[:], len(x)-2, func(t int) float64 { return (x[t+2] - x[t+1]) / (x[t+1] - x[t]) })
	ratios = slices.DeleteFunc(ratios, func(r float64) bool { return r-r != 0 })
	filters := [][]float64{nil}
	if span := len(ratios)/8 + 1; crowded(ratios, span) {
		slices.Sort(ratios)
		for i := 0; i+span < len(ratios); i++ {
			if ratios[i+span]-ratios[i] < 1e-9 && ratios[i] != 0 {
				filters = append(filters, []float64{ratios[i+span/2]})
				break
			}
		}
	}
	for _, ar := range filters {
		if !hasTwins(r.errors(filter{ar: ar}, x)) {
			continue
		}
		f := centered(ar, x)
		sample := r.sizes(r.errors(f, x))
		if 2*countBelow(sample, math.Nextafter(rounding*vec.Largest(sample), math.Inf(1))) > len(sample) {
			return f.errors(x)
		}
	}
	return nil
}

// hasTwins reports whether two neighbours, or the two ends, differ by no more than
// rounding. Some must, if over half of the values are equal.
func hasTwins(e []float64) bool {
	lo, hi, _ := vec.Extent(e)
	last, limit := e[len(e)-1], 4*rounding*(hi-lo)+1e-15*max(hi, -lo)
	for _, v := range e {
		if math.Abs(v-last) <= limit {
			return true
		}
		last = v
	}
	return false
}

// crowded reports whether over so many of the values may lie next to each other.
// It counts them in narrow bins that wrap round, which is quicker than sorting.
func crowded(values []float64, most int) bool {
	const bins, perUnit = 256, 64
	var counts [bins]int
	for _, v := range values {
		counts[int(math.Floor(perUnit*v))&(bins-1)]++
	}
	for i, count := range counts {
		if count+counts[(i+1)%bins] > most {
			return true
		}
	}
	return false
}

// rounding is the share of the largest error below which one counts as none.
const rounding = 1e-10

// huddled reports whether half of the errors are next to nothing beside the
// largest fiftieth, as those of a sparse series are under a filter that is a little off.
func huddled(e []float64) bool {
	sample := new(room).sizes(e)
	n := len(sample)
	beside := func(large float64) bool { return 2*countBelow(sample, 0.03*large) > n }
	return beside(vec.Largest(sample)) && beside(nth(sample, n-1-n/50)) // the first is quick, and mostly settles it
}

func countBelow(x []float64, limit float64) (count int) {
	for _, v := range x {
		if v < limit {
			count++
		}
	}
	return count
}

// tails grades those of some errors.
type tails int

const (
	light  tails = iota
	peaked       // as heavy tails are, though no extreme value has turned up
	heavy
	gross // even statistics that are free of scale feel a few large values
)

// weigh judges by the excess kurtosis less twice the squared skewness, which is
// 0 or less for the normal, uniform and gamma distributions, whose tails do no
// harm. If there is little skew it also judges by Geary's ratio of the mean
// deviation to the standard one.
// Either must be some standard errors from the normal's, and enough to matter.
func weigh(e []float64) tails {
	n := float64(len(e))
	mean := floats.Sum(e) / n
	var first, second, third, fourth float64
	for _, v := range e {
		d := v - mean
		first, second, third, fourth = first+math.Abs(d), second+d*d, third+d*d*d, fourth+d*d*d*d
	}
	if second == 0 {
		return light
	}
	skewness := third / second * math.Sqrt(n/second)
	excess := n*fourth/(second*second) - 3 - 2*skewness*skewness
	geary := math.Sqrt(2/math.Pi) - first/math.Sqrt(n*second)
	switch {
	case excess > 10:
		return gross
	case excess > max(2.5*math.Sqrt(24/n), 0.75):
		return heavy
	case math.Abs(skewness) < 0.9 && geary > max(2*0.212/math.Sqrt(n), 0.025):
		return peaked
	}
	return light
}
