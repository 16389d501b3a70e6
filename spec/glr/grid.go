package glr

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// grid returns the bandwidths for a series of that length. They rise by half at
// each step, from √n/2 ordinates (at least 3) to at most π/2.
func grid(length int) []float64 {
	bandwidths := []float64{max(3, math.Sqrt(float64(interior(length)))/2) * 2 * math.Pi / float64(length)}
	for h := 1.5 * bandwidths[0]; h <= math.Pi/2; h *= 1.5 {
		bandwidths = append(bandwidths, h)
	}
	return bandwidths
}

// overGrid tests the largest standardised statistic. It also returns the window
// with the least p-value of its own: the narrowest such, which shows most detail.
func overGrid(sample resample.Sample, observed []float64, windows []*window, symbol string) (r spec.Result, best int) {
	largest := slices.Repeat([]float64{math.Inf(-1)}, sample.Len()+1) // the data come last
	data := sample.Len()
	each := spec.Curve{Name: "each bandwidth alone", Role: spec.Observed}
	for i, w := range windows {
		column := sample.Column(i)
		each.X, each.Y = append(each.X, w.bandwidth), append(each.Y, resample.PValue(observed[i], column))
		column = append(column, observed[i])
		// A model of high order leaves a wide kernel next to nothing to find. Its
		// tiny spread would make much of a trifle, so it is held to half the limit's.
		d := limit(w.bandwidth)
		standardize(column, d.Scale*math.Sqrt(2*d.DF)/2)
		if each.Y[i] < each.Y[best] {
			best = i
		}
		for b, z := range column {
			largest[b] = max(largest[b], z)
		}
	}
	r = sample.Result(largest[data], largest[:data:data])
	r.Symbol = "largest likelihood ratio, standardised"
	ends := []float64{each.X[0], each.X[len(each.X)-1]}
	r.Evidence = []spec.Evidence{{Title: "How the bandwidth matters", Domain: spec.Bandwidth, Quantity: "p-value", Log: true, Curves: []spec.Curve{
		{Name: "5%", Role: spec.Expected, X: ends, Y: []float64{spec.Level, spec.Level}},
		each,
		{Name: "all together", Role: spec.Observed, X: ends, Y: []float64{r.PValue, r.PValue}},
		{Name: "least", Role: spec.Chosen, X: []float64{each.X[best]}, Y: []float64{each.Y[best]}},
	}}}
	r.Notes = []string{fmt.Sprintf("The likelihood ratio %s weighs a smooth spectrum against the hypothesis. It is taken at %d bandwidths from %.3g to %.3g radians, "+
		"each in standard deviations above its mean under the hypothesis. The largest is the statistic, so the p-value allows for the search. "+
		"The bandwidth shown, where %[1]s = %.4[5]g, has the least p-value of its own.", symbol, len(windows), ends[0], ends[1], observed[best])}
	return r, best
}

// standardize centres and scales the statistics of the replicates and the data
// together. Treating them alike keeps the level exact for any number of
// replicates. The largest is held to the next for the mean and spread, so that
// data far from the null do not distort them.
func standardize(values []float64, leastSpread float64) {
	top := floats.MaxIdx(values)
	largest := values[top]
	values[top] = math.Inf(-1)
	values[top] = floats.Max(values)
	mean, spread := stat.MeanStdDev(values, nil)
	values[top] = largest
	floats.AddConst(-mean, values)
	floats.Scale(1/max(spread, leastSpread), values)
}
