package cross

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	minLength = 32

	// oneSided is the [coupling.Series.Side] beyond which random signs misrepresent a series.
	oneSided = 0.3

	// leastNoise is the [coupling.Series.Noise] below which a series may be a formula.
	leastNoise = 1e-5
)

// Options are the settings of the tests. They do not read Robust or Gaps. Beyond
// 4000 values the default number of resamples falls, to 199 from 40,000 values on.
type Options struct {
	resample.Options

	// Window is the number of values in each segment of [Coherence]. 0 means about 1.5·√T, or T/128 if that is more.
	Window int

	// Lags is the greatest lag of [Correlation]. 0 means 10·log₁₀ T, within T/4.
	Lags int

	// Names label the two series in the result and in errors.
	Names [2]string
}

// pair is two prewhitened series.
type pair struct {
	x, y     coupling.Series
	names    [2]string
	permuted bool
}

func newPair(x, y []float64, opts Options) (p pair, err error) {
	p.names = [2]string{cmp.Or(opts.Names[0], "first series"), cmp.Or(opts.Names[1], "second series")}
	if err := sameLength(x, y); err != nil {
		return p, err
	}
	if p.x, err = coupling.Whiten(x, minLength); err != nil {
		return p, fmt.Errorf("%s: %w", p.names[0], err)
	}
	if p.y, err = coupling.Whiten(y, minLength); err != nil {
		return p, fmt.Errorf("%s: %w", p.names[1], err)
	}
	if both := floats.Dot(p.x.Seen, p.y.Seen); both < minLength/2 {
		return p, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("the series are too short between their gaps: only %.0f times have a usable value of both", both),
			Cure: "use a stretch in which both were recorded"}
	}
	p.permuted = min(p.x.Side, p.y.Side) > oneSided
	return p, nil
}

func sameLength(x, y []float64) error {
	if len(x) != len(y) {
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the series have %d and %d values", len(x), len(y)), Cure: "cut them to the times that both have"}
	}
	return nil
}

// statistic measures the first series against one in place of the second. sums and variances are at each lag.
type statistic func(y coupling.Series, sums, variances []float64) float64

// test runs the test of a statistic. Each worker gets its own.
func (p pair) test(ctx context.Context, opts resample.Options, lags int, newStatistic func() statistic) (r spec.Result, sums, variances []float64, err error) {
	n := len(p.x.Values)
	opts.Resamples = cmp.Or(opts.Resamples, resample.Fewer(n, 4000, 0.005))
	squares := coupling.Squares(p.x.Values)
	sums = coupling.NewLagged(p.x.Values, lags).Sums(nil, p.y.Values)
	variances = coupling.Variances(coupling.NewLagged(squares, lags), p.x, p.y)
	places := vec.Where(n, func(t int) bool { return p.permuted && p.y.Seen[t] > 0 }) // of the values of y

	rounded := func(v float64) float64 { return float64(float32(v)) } // so that rounding error breaks no tie
	sample, err := resample.Draw(ctx, opts, resample.Job{Cost: 20 * float64(n) * math.Log2(float64(n)), NewWorker: func() resample.Replicate {
		measure, products, y := newStatistic(), coupling.NewLagged(p.x.Values, lags), p.y
		var drawn []float64
		var squared *coupling.Lagged
		if y.Values = make([]float64, n); p.permuted {
			squared = coupling.NewLagged(squares, lags)
		}
		return func(rng *resample.Stream, out []float64) error {
			variances := variances // signs leave them as they are
			if p.permuted {
				copy(y.Values, p.y.Values)
				rng.Shuffle(len(places), func(i, j int) { y.Values[places[i]], y.Values[places[j]] = y.Values[places[j]], y.Values[places[i]] })
				variances = coupling.Variances(squared, p.x, y)
			} else {
				rng.Flip(y.Values, p.y.Values)
			}
			drawn = products.Sums(drawn, y.Values)
			out[0] = rounded(measure(y, drawn, variances))
			return nil
		}
	}})
	if err != nil {
		return r, nil, nil, err
	}
	// A cycle of both took the same three degrees of freedom from each, which leaves their products fewer directions to cancel in.
	lost := 3 * len(coupling.Cycles(p.x, p.y, coupling.WindowFor(n)))
	floats.Scale(1/max(1-float64(lost)/floats.Dot(p.x.Seen, p.y.Seen), 0.25), variances)
	r = sample.Result(rounded(newStatistic()(p.y, sums, variances)), sample.Column(0))
	r.Lengths, r.Scheme = []int{n, n}, "flipped"
	drawn := "give random signs to"
	if p.permuted {
		r.Scheme, drawn = "permuted", "permute"
	}
	r.Notes = []string{fmt.Sprintf("The series are prewhitened by AR(%d) and AR(%d). Replicates %s what that leaves of %s.", len(p.x.Filter), len(p.y.Filter), drawn, p.names[1])}
	if math.Abs(floats.Dot(p.x.Values, p.y.Values)) > (1-1e-9)*floats.Norm(p.x.Values, 2)*floats.Norm(p.y.Values, 2) {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Identical, "Up to scale and shift, %s and %s are identical.", p.names[0], p.names[1]).
			Offer(advice.Try("Check that the right two were passed.")))
	}
	if max(p.x.Noise(), p.y.Noise()) < leastNoise {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Noiseless, "Both series have next to no noise. "+
			"If they are formulas, such as pure sinusoids, the p-value and any lead rest on rounding errors, and mean nothing.").
			Offer(advice.Try("Add noise to each.")))
	}
	return r, sums, variances, nil
}
