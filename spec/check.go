package spec

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec/internal/vec"
)

// Statistics raise values to the fourth power, which must neither overflow nor vanish.
const (
	widestRange    = 1e60
	narrowestRange = 1e-60
)

// Check returns an [*Error] unless x has at least minLength values, all of them
// finite and not all the same. Positions in its messages count from 0.
func Check(x []float64, minLength int) error {
	if len(x) == 0 {
		return &Error{Kind: ErrTooShort, Cause: "the series is empty", Cure: fmt.Sprintf("give it at least %d values", minLength)}
	}
	lo, hi, sum := vec.Extent(x)
	if sum-sum != 0 {
		if i := slices.IndexFunc(x, func(v float64) bool { return v-v != 0 }); i >= 0 {
			return &Error{Kind: ErrNotFinite, Cause: fmt.Sprintf("the value at index %d is %v", i, x[i]), Cure: "replace it or cut it out"}
		}
		lo, hi = slices.Min(x), slices.Max(x)
	}
	switch {
	case len(x) < minLength:
		return &Error{Kind: ErrTooShort,
			Cause: fmt.Sprintf("the series is too short: it has %d of the %d values that this needs", len(x), minLength),
			Cure:  "use a longer series"}
	case lo == hi:
		return &Error{Kind: ErrConstant, Cause: fmt.Sprintf("the series is constant (every value is %g), so it has no spectrum", lo),
			Cure: "check that it is the right column and range"}
	case hi-lo > widestRange || hi-lo < narrowestRange:
		return &Error{Kind: ErrLimit,
			Cause: fmt.Sprintf("the values range from %g to %g, and the limits on that range are %g and %g", lo, hi, narrowestRange, widestRange),
			Cure:  "express them in another unit"}
	}
	return nil
}

// Center returns a copy of x less its mean, and the mean.
func Center(x []float64) (centered []float64, mean float64) {
	centered = make([]float64, len(x))
	if len(x) == 0 {
		return centered, 0
	}
	// Summing about the first value keeps the digits of a series far from zero.
	_, _, sum := vec.Extent(x)
	first, offset := x[0], sum/float64(len(x))
	for t, v := range x {
		centered[t] = v - first - offset
	}
	return centered, first + offset
}

// leastTail is how near a confidence level may be to 0 or 1. Any nearer, rounding makes its quantiles infinite.
const leastTail = 1e-15

// Confidence checks a confidence level. Zero stands for the default, 0.95.
func Confidence(level float64) (float64, error) {
	if level == 0 {
		return 0.95, nil
	}
	if math.IsNaN(level) || level <= 0 || level >= 1 {
		return 0, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the confidence level %g is not between 0 and 1", level), Cure: "write 95% as 0.95"}
	}
	if level < leastTail || level > 1-leastTail {
		return 0, &Error{Kind: ErrArgument, Cause: fmt.Sprintf("the confidence level %v is within %g of 0 or 1", level, leastTail),
			Cure: "use one such as 0.95 or 0.999"}
	}
	return level, nil
}
