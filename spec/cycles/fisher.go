package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// FisherG is the exact test of Fisher (1929) for normal white noise. Its statistic g is the
// share of the highest among the untapered ordinates below π. It needs 8 values.
func FisherG(x []float64) (spec.Result, error) {
	if err := spec.Check(x, 8); err != nil {
		return spec.Result{}, err
	}
	s, err := spec.Periodogram(x, spec.NoTaper)
	if err != nil {
		return spec.Result{}, err
	}
	n := (len(x) - 1) / 2
	lambda, density := s.Frequencies[:n], s.Density[:n]
	sum := floats.Sum(density)
	if sum <= 1e-20*floats.Sum(s.Density) {
		return spec.Result{}, &spec.Error{Kind: spec.ErrConstant, Cause: "the series only alternates between two values, and Fisher's test leaves out that frequency", Cure: "use Cycles()"}
	}
	r := spec.Distribution{Family: "Fisher's g", Scale: 1 / float64(n), Shift: math.Log(float64(n)) / float64(n)}.Result(floats.Max(density) / sum)
	r.Method, r.Symbol, r.Null, r.Lengths = "Fisher's test", "g", "the series is white noise", []int{len(x)}
	r.Evidence = []spec.Evidence{{Title: "Periodogram", Domain: spec.Frequency, Quantity: "spectral density", Curves: []spec.Curve{
		{Name: "5% threshold", Role: spec.Expected, X: lambda, Lower: make([]float64, n), Upper: slices.Repeat([]float64{r.Critical * sum}, n)},
		{Name: "periodogram", Role: spec.Observed, X: lambda, Y: density},
	}}}
	if r.Rejected() {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Unspecific,
			"This shows that the series is not white noise, and not that it has a cycle: coloured noise does the same.").
			Offer(advice.Try("%v tells them apart.", advice.Cycles.With())))
	}
	return r, nil
}
