package cumulative

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

// MinLength is the shortest series that these tests take.
const MinLength = 16

// Test is a test set up on one set of data.
type Test struct {
	Gap []float64 // between the two cumulative spectra, on the statistic's scale

	// Replicate returns a worker's function that draws one such gap, into
	// scratch space of its own. Cost is the operations that a draw takes.
	Replicate func() func(rng *resample.Stream) ([]float64, error)
	Cost      float64

	// Squared makes the statistic the mean squared gap (Cramér-von Mises)
	// in place of the largest (Kolmogorov-Smirnov).
	Squared bool
}

// largest is NaN if gap holds one, since in a cumulative sum that reaches the end.
func largest(gap []float64) float64 { return vec.Largest(gap) + 0*gap[len(gap)-1] }

func (t Test) statistic(gap []float64) float64 {
	if t.Squared {
		return floats.Dot(gap, gap) / float64(len(gap))
	}
	return largest(gap)
}

// Width is the number of values that [Test.Measure] writes.
func (t Test) Width() int {
	if t.Squared {
		return 2
	}
	return 1
}

// Measure writes the statistic of a gap to out and then, if that is another, the largest gap.
func (t Test) Measure(out, gap []float64) {
	if out[0] = t.statistic(gap); t.Squared {
		out[1] = largest(gap)
	}
}

// Judge returns the result of the test on a sample of such values, and the
// half-width within which the whole gap stays 95% of the time.
func (t Test) Judge(sample resample.Sample) (r spec.Result, band float64) {
	r = sample.Result(t.statistic(t.Gap), sample.Column(0))
	if t.Squared {
		return r, resample.Critical(sample.Column(1))
	}
	return r, r.Critical
}

func (t Test) draw(ctx context.Context, opts resample.Options) (resample.Sample, error) {
	job := resample.Job{Width: t.Width(), Cost: t.Cost, NewWorker: func() resample.Replicate {
		replicate := t.Replicate()
		return func(rng *resample.Stream, out []float64) error {
			gap, err := replicate(rng)
			if err != nil {
				return err
			}
			t.Measure(out, gap)
			return nil
		}
	}}
	return resample.Draw(ctx, opts, job)
}

// Run carries out the test. Its results are those of [Test.Judge].
func (t Test) Run(ctx context.Context, opts resample.Options, calibration Calibration) (r spec.Result, band float64, err error) {
	if err := calibration.check(t.Cost); err != nil {
		return r, 0, err
	}
	sample, err := t.draw(ctx, opts)
	if err != nil {
		return r, 0, err
	}
	r, band = t.Judge(sample)
	if calibration.Series > 0 {
		if r, err = calibration.apply(ctx, opts, r, t.Cost); err != nil {
			return spec.Result{}, 0, err
		}
		if !t.Squared {
			band = r.Critical
		}
	}
	return r, band, nil
}

// Evidence shows the gap inside its simultaneous band.
func (t Test) Evidence(title, quantity string, frequencies []float64, band float64) spec.Evidence {
	ends := []float64{0, frequencies[len(frequencies)-1]}
	return spec.Evidence{Title: title, Domain: spec.Frequency, Quantity: quantity, Curves: []spec.Curve{
		{Name: "95% simultaneous band", Role: spec.Expected, X: ends, Lower: []float64{-band, -band}, Upper: []float64{band, band}},
		{Name: "observed", Role: spec.Observed, X: frequencies, Y: t.Gap},
	}}
}

// Sum returns the cumulative spectrum (2π/T)·Σ density of a series of that
// length or, if normalized, its share of the total.
func Sum(dst, density []float64, length int, normalized bool) []float64 {
	floats.CumSum(dst, density)
	if normalized {
		floats.Scale(1/dst[len(dst)-1], dst)
	} else {
		floats.Scale(2*math.Pi/float64(length), dst)
	}
	return dst
}

// Quantity names what [Sum] returns.
func Quantity(normalized bool) string {
	if normalized {
		return "share of the variance"
	}
	return "cumulative spectrum"
}

// Kurtosis returns the excess kurtosis of x, which is at least −2, and its standard error.
func Kurtosis(x []float64) (excess, stdErr float64) {
	z, _ := spec.Center(x)
	if vec.Standardize(z) == 0 {
		return 0, 0
	}
	n := float64(len(z))
	var third, fourth, squares float64
	for _, v := range z {
		third, fourth = third+v*v*v/n, fourth+v*v*v*v/n
	}
	for _, v := range z {
		influence := v*v*v*v - fourth - 2*fourth*(v*v-1) - 4*third*v
		squares += influence * influence
	}
	return max(fourth-3, -2), math.Sqrt(squares) / n
}

// Concentrated returns a warning if so few ordinates carry the variance of a
// spectrum that a test of its level rejects too often. cure says what to do.
func Concentrated(density []float64, other advice.Cure) advice.List {
	share := floats.Sum(density) / floats.Norm(density, 2)
	if share*share >= 8 {
		return nil
	}
	return advice.List{advice.Warn(advice.Concentrated,
		"Only about %.0f ordinates carry most of the variance, so this test can reject a true hypothesis several times too often.", share*share).
		Offer(Calibrated(), other)}
}

// Interpolate returns the broken line through (xs, ys) at x; xs must not
// descend. Beyond the ends it is level.
func Interpolate(xs, ys []float64, x float64) float64 {
	i, _ := slices.BinarySearch(xs, x)
	switch i {
	case 0:
		return ys[0]
	case len(xs):
		return ys[i-1]
	}
	return ys[i-1] + (ys[i]-ys[i-1])*(x-xs[i-1])/(xs[i]-xs[i-1])
}
