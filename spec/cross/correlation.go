package cross

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/delay"
)

// furthest is where [Correlation] holds prewhitened values, in standard deviations. That costs each normal series 1% of its information.
const furthest = 2

// CorrelationResult is the test of [Correlation], with its clearest lag.
type CorrelationResult struct {
	spec.Result
	Lag         int       // positive if the first series leads
	Correlation float64   // at that lag
	Cycles      []float64 // the frequencies of steady cycles that both series have, which do not count

	// The rest is set only if the test rejects.
	Delay   spec.Estimate // as in [CoherenceResult]
	Gradual float64       // likewise

	// Confirmed is whether Lag is the delay, to the nearest value. It may not be: prewhitening
	// leaves little of a smooth signal, and a cycle or a gradual response spreads over many lags.
	Confirmed bool
}

// Correlation tests whether the prewhitened series are uncorrelated at every lag h
// up to [Options.Lags], either way. The statistic is the greatest absolute
//
//	z = Σ xₜ·yₜ₊ₕ / √Σ xₜ²·yₜ₊ₕ²
//
// so the band around the correlations holds for all those lags at once. Each series needs 32 values.
//
// One large value in both would fill the denominator, and keep z near 1 however closely the rest agree.
// So values beyond 2 standard deviations are first drawn in to that, unless both series are one-sided.
func Correlation(ctx context.Context, x, y []float64, opts Options) (CorrelationResult, error) {
	p, err := newPair(x, y, opts)
	if err != nil {
		return CorrelationResult{}, err
	}
	n := len(x)
	lags := cmp.Or(opts.Lags, min(int(10*math.Log10(float64(n))), n/4))
	if lags < 0 || lags > n/2 {
		return CorrelationResult{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("series of %d values cannot be correlated at %d lags", n, lags),
			Cure: fmt.Sprintf("ask for 1 to %d", n/2)}
	}
	whole := p
	if !p.permuted {
		p.x, p.y = p.x.DrawnIn(furthest), p.y.DrawnIn(furthest)
	}
	clearest := func(sums, variances []float64) (place int, z float64) {
		for k, sum := range sums {
			if square := sum * sum / variances[k]; square > z {
				place, z = k, square
			}
		}
		return place, math.Sqrt(z)
	}
	tested, sums, variances, err := p.test(ctx, opts.Options, lags, func() statistic {
		return func(_ coupling.Series, sums, variances []float64) float64 {
			_, z := clearest(sums, variances)
			return z
		}
	})
	if err != nil {
		return CorrelationResult{}, err
	}
	r := CorrelationResult{Result: tested, Cycles: coupling.Cycles(p.x, p.y, coupling.WindowFor(n))}
	r.Method, r.Symbol = "Prewhitened cross-correlation", "|z|"
	r.Null = fmt.Sprintf("the two series are uncorrelated at every lag up to %d", lags)
	if !p.permuted {
		r.Notes = append(r.Notes, fmt.Sprintf("Prewhitened values are held within %d standard deviations, so that a few large ones decide nothing.", furthest))
	}

	observed, band := spec.Curve{Name: p.names[0] + ", then " + p.names[1], Role: spec.Observed}, spec.Curve{Name: "95% band for all lags at once", Role: spec.Expected}
	for k, pairs := range coupling.NewLagged(p.x.Seen, lags).Sums(nil, p.y.Seen) {
		pairs = max(math.Round(pairs), 1)
		half := min(r.Critical*math.Sqrt(variances[k])/pairs, 1)
		observed.X, observed.Y = append(observed.X, float64(k-lags)), append(observed.Y, min(max(sums[k]/pairs, -1), 1))
		band.Lower, band.Upper = append(band.Lower, -half), append(band.Upper, half)
	}
	band.X = slices.Clone(observed.X)
	r.Evidence = []spec.Evidence{{Title: "Cross-correlations", Domain: spec.Lag, Quantity: "prewhitened correlation", Curves: []spec.Curve{band, observed}}}
	place, _ := clearest(sums, variances)
	r.Lag, r.Correlation = place-lags, observed.Y[place]
	if r.Rejected() {
		found := delay.Find(whole.x, whole.y, max(coupling.Reach(n), lags))
		r.Delay, r.Gradual = found.Delay, found.Gradual
		r.Confirmed = float64(r.Lag) == math.Round(r.Delay.Value) && r.Delay.Upper-r.Delay.Lower < 2 &&
			(r.Lag == 0 || r.Delay.Lower*r.Delay.Upper > 0)
	} else if !p.permuted && coupling.Clear(whole.x, whole.y, coupling.WindowFor(n)) {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Lenient, "The series do seem related, at a longer lag "+
			"or in a narrow band of frequencies, as smooth signals and pulses are. This test hardly sees that.").
			Offer(advice.Try("Coherence tests for it.")))
	}
	return r, nil
}
