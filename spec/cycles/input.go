package cycles

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	minLength = 32 // the level holds no lower

	// dither is noise that every series gets, as a share of its spread. Without
	// it the rounding errors of a pure sinusoid would be searched for cycles.
	dither = 1e-7
)

// input is a request that has been checked, in the terms of the search.
type input struct {
	*sampling
	x []float64 // the values that are present, less a straight line and over scale

	scale, interval float64
	origins         []float64 // the time of the first of them in each recording
	least           float64   // the spread of its dither
	named           []float64 // the frequencies that alone are tested, if any
	open            bool      // the times are uneven, and the caller has not ruled out the periods below those searched
	calendar        []float64
	gain            func(float64) float64
}

func invalid(cause, cure string) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: cause, Cure: cure}
}

// longestInterval leaves room for the span, and its square, to be finite.
const longestInterval = 1e120

func prepare(values []float64, opts Options) (in input, err error) {
	in.interval, in.gain = cmp.Or(opts.Interval, 1), opts.Gain
	periods := slices.DeleteFunc(append([]float64{opts.Period}, opts.Others...), func(period float64) bool { return period == 0 })
	for _, v := range slices.Concat([]float64{opts.Interval, opts.Shortest, opts.Longest}, periods, opts.Calendar) {
		if !(v >= 0) {
			return in, invalid(fmt.Sprintf("%g is not a length of time", v), "give a positive number")
		}
	}
	if in.interval > longestInterval {
		return in, invalid(fmt.Sprintf("the sampling interval %g is beyond %g", in.interval, longestInterval), "use another unit")
	}
	t, err := in.keep(values, opts.Times, opts.Restarts)
	if err != nil {
		return in, err
	}
	shortest := opts.Shortest
	if len(periods) > 0 {
		shortest = slices.Min(periods)
	}
	if in.sampling, err = newSampling(t, shortest/in.interval, opts.Longest/in.interval); err != nil {
		return in, err
	}
	in.open = !in.even && opts.Shortest == 0 && len(in.parts) == 1
	lowest, highest := fewestCycles*in.ordinate(), in.step*float64(in.count-1)
	reach := fmt.Sprintf("this series can show periods from %.6g to %.6g", in.period(highest), in.period(lowest))
	if len(periods) > 0 {
		in.first, in.last = in.nearest(lowest), in.count-1
		for _, period := range periods {
			lambda := in.period(period)
			if lambda < lowest*(1-1e-3) || lambda > highest*(1+1e-9) {
				return in, invalid(fmt.Sprintf("the period %g cannot be tested: %s", period, reach), "give it in the series' own unit of time")
			}
			if i := slices.IndexFunc(in.named, func(other float64) bool { return math.Abs(other-lambda) < apart*in.ordinate() }); i >= 0 {
				return in, invalid(fmt.Sprintf("the series is too short to tell the periods %g and %g apart", periods[i], period), "name only one of them")
			}
			in.named = append(in.named, lambda)
		}
	} else if in.even && opts.Shortest > 0 && opts.Shortest < in.period(highest)*(1-1e-3) {
		return in, invalid("at even times a cycle shorter than two intervals looks just like a longer one: "+reach, "search within those")
	} else if in.first > in.last {
		return in, invalid("there is no period to search between those bounds: "+reach, "give the shorter first, in the series' own unit of time")
	}
	in.calendar = vec.Map(opts.Calendar, in.period)
	return in, in.standardise()
}

// period turns a frequency into a period in the caller's unit, and a period into a frequency.
func (in input) period(lambda float64) float64 { return 2 * math.Pi * in.interval / lambda }

// keep takes the values that are present, and returns their times from the first of their recording.
func (in *input) keep(values, times []float64, restarts []int) (t []float64, err error) {
	if times != nil && len(times) != len(values) {
		return nil, invalid(fmt.Sprintf("there are %d times and %d values", len(times), len(values)), "give one time for each value")
	}
	fresh := true
	for i, v := range values {
		if len(restarts) > 0 && restarts[0] == i {
			fresh, restarts = true, restarts[1:]
		}
		at := float64(i)
		if times != nil {
			if at = times[i] - times[0]; at-at != 0 || i > 0 && !(times[i] > times[i-1]) {
				return nil, invalid(fmt.Sprintf("the time at index %d is %v", i, times[i]), "give finite times that rise")
			}
		}
		if math.IsInf(v, 0) {
			return nil, &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("the value at index %d is %v", i, v), Cure: "correct it, or make it NaN"}
		}
		if !math.IsNaN(v) {
			if fresh {
				in.origins, fresh = append(in.origins, at), false
			}
			t, in.x = append(t, unrounded(at, in.origins[len(in.origins)-1])), append(in.x, v)
		}
	}
	if len(t) == 0 && len(values) > 0 {
		return nil, &spec.Error{Kind: spec.ErrTooShort, Cause: "every value is missing", Cure: "check that it is the right column and range"}
	}
	return t, spec.Check(in.x, minLength)
}

// unrounded is the time since an origin. It is whole if only the rounding of that origin keeps it from being so.
func unrounded(at, origin float64) float64 {
	since := at - origin
	if whole := math.Round(since); origin != math.Floor(origin) && math.Abs(since-whole) <= 0x1p-51*at {
		return whole
	}
	return since
}

func (in *input) standardise() error {
	size := max(math.Abs(slices.Min(in.x)), math.Abs(slices.Max(in.x)))
	in.x, _ = spec.Center(in.x)
	for _, p := range in.parts {
		level, slope := stat.LinearRegression(p.of(in.t), p.of(in.x), nil, false)
		for i, t := range p.of(in.t) {
			in.x[p.from+i] -= level + slope*t
		}
	}
	if in.scale = stat.PopStdDev(in.x, nil); in.scale <= 1e-14*size {
		return &spec.Error{Kind: spec.ErrConstant, Cause: "the series is a straight line, so it has no cycles to look for", Cure: "check that it is the right column"}
	}
	in.least = max(dither, 1e-14*size/in.scale)
	rng := resample.NewStream(0, 0)
	for i, v := range in.x {
		in.x[i] = v/in.scale + in.least*rng.NormFloat64()
	}
	return nil
}
