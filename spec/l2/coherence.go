package l2

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/delay"
)

// mostPairs is as many curves as one figure can tell apart.
const mostPairs = 6

// Coherence estimates |fᵢⱼ|²/(fᵢᵢ·fⱼⱼ) for each pair of the series: the squared
// correlation at each frequency. Beyond four series it gives the mean and the
// greatest over all pairs. The estimate is that of the package cross, which
// prewhitens and allows for a delay. Of the options it reads only Names.
func Coherence(series [][]float64, opts Options) (spec.Evidence, error) {
	p, err := newPanel(series, 2, true, Options{Names: opts.Names})
	if err != nil {
		return spec.Evidence{}, err
	}
	whitened := make([]coupling.Series, len(series))
	for i, x := range series {
		if whitened[i], err = coupling.Whiten(x, minLength); err != nil {
			return spec.Evidence{}, fmt.Errorf("%s: %w", p.names[i], err)
		}
	}
	window := coupling.WindowFor(p.length)
	curve := func(name string) spec.Curve {
		frequencies := window.Frequencies()
		return spec.Curve{Name: name, Role: spec.Observed, X: frequencies, Y: make([]float64, len(frequencies))}
	}
	pairs := len(series) * (len(series) - 1) / 2
	var curves []spec.Curve
	var threshold float64
	mean, greatest := curve("mean of all pairs"), curve("greatest of all pairs")
	for i, x := range whitened {
		for j := i + 1; j < len(whitened); j++ {
			c, _ := delay.Align(x, whitened[j], window, false)
			pair := curve(p.names[i] + ", " + p.names[j])
			pair.Y, threshold = c.Coherences(), max(threshold, c.Threshold(math.Log(float64(pairs)/spec.Level), window))
			for k, y := range pair.Y {
				mean.Y[k], greatest.Y[k] = mean.Y[k]+y/float64(pairs), max(greatest.Y[k], y)
			}
			if pairs <= mostPairs {
				curves = append(curves, pair)
			}
		}
	}
	if pairs > mostPairs {
		curves = []spec.Curve{mean, greatest}
	}
	return coupling.Evidence(threshold, curves...), nil
}
