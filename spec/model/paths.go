package model

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	forecastPaths      = 10_000 // which put the ends of a 95% interval within about 0.02 standard errors
	mostSimulatedSteps = 1000
	mostConfidence     = 0.999
)

// stepped is a process whose future is known only path by path.
type stepped interface {
	// path turns innovations of variance 1 into the values that follow the series.
	path(f *Fit, z []float64)
}

// path turns innovations of variance 1 into values to come. rest is one more such innovation.
func (o outlook) path(z []float64, rest float64) {
	for h := len(z) - 1; h >= 0; h-- {
		floats.AddScaled(z[h+1:], z[h], o.weights[1:len(z)-h])
		z[h] = o.mean[h] + z[h]*o.weights[0] + rest*o.rest[h]
	}
}

// simulateForecast returns the medians and the bands of paths. They come in pairs
// with opposite innovations, so a median is exact where the law is symmetric.
func (f *Fit) simulateForecast(steps int, o outlook, taken estimation, levels []float64, opts ForecastOptions) (values []float64, bands []Band, err error) {
	if steps > mostSimulatedSteps || levels[0] > mostConfidence {
		return nil, nil, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("this forecast has to be simulated, and %d steps at a confidence of %g exceed the limits of that", steps, levels[0]),
			Cure:  fmt.Sprintf("ask for at most %d steps and a confidence of %g", mostSimulatedSteps, mostConfidence)}
	}
	path := o.path
	if p, ok := f.process.(stepped); ok {
		taken.level = 1 / math.Sqrt(float64(len(f.x)))
		path = func(z []float64, _ float64) { p.path(f, z) }
	}
	columns := vec.Rows(steps, forecastPaths)
	err = resample.Each(context.Background(), resample.Options{Resamples: forecastPaths / 2, Seed: opts.Seed}, float64(100*steps), func() func(int, *resample.Stream) {
		z, x := make([]float64, steps), make([]float64, steps)
		return func(b int, rng *resample.Stream) {
			taken.draw(rng, z)
			rest := math.Sqrt(taken.inflation) * rng.NormFloat64()
			for i, sign := range [2]float64{1, -1} {
				path(floats.ScaleTo(x, sign, z), sign*rest)
				undoAll(opts.Undo, x)
				for h, v := range x {
					columns[h][2*b+i] = v
				}
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	bands = make([]Band, len(levels))
	for h, column := range columns {
		if slices.Sort(column); math.IsNaN(column[0]) {
			return nil, nil, errOverflow(f.model, h)
		}
		values = append(values, resample.Quantile(column, 0.5))
		for i, level := range levels {
			bands[i] = Band{level, append(bands[i].Lower, resample.Quantile(column, (1-level)/2)), append(bands[i].Upper, resample.Quantile(column, (1+level)/2))}
		}
	}
	return values, bands, nil
}
