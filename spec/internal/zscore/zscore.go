// Package zscore checks a series that may have missing values, marked by NaN, and brings it to one scale.
package zscore

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
)

// Of returns x at mean 0 and variance 1, and its standard deviation. It
// refuses what [spec.Check] would refuse of the values that are present, and a
// series in which too few of those follow one another.
func Of(x []float64, minLength int) (z []float64, spread float64, err error) {
	present := slices.DeleteFunc(slices.Clone(x), math.IsNaN)
	if slices.ContainsFunc(present, func(v float64) bool { return math.IsInf(v, 0) }) {
		present = x // so that the message has its place
	}
	if err := spec.Check(present, minLength); err != nil {
		return nil, 0, err
	}
	present, _ = spec.Center(present)
	for _, v := range present {
		spread += v * v
	}
	spread = math.Sqrt(spread / float64(len(present)))
	z = make([]float64, len(x))
	next, following := 0, 0
	for t, v := range x {
		if z[t] = v; v == v {
			if z[t], next = present[next]/spread, next+1; t == 0 || x[t-1] == x[t-1] {
				following++
			}
		}
	}
	if following < max(len(present)/2, minLength/2) {
		return nil, 0, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("only %d of its %d values follow another with no gap between", following, len(present)),
			Cure: "take it at a longer interval, at which fewer values are missing"}
	}
	return z, spread, nil
}
