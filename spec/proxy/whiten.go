package proxy

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
)

var errNilFit = &spec.Error{Kind: spec.ErrArgument, Cause: "the fit is nil", Cure: "pass the result of model.Estimate"}

// whitened is the residuals of a fit, and the ways in which the fit could move its spectrum.
type whitened struct {
	residuals   []float64 // with mean 0 and mean square 1; zeros may follow the first length
	length      int
	dft         []complex128
	frequencies []float64

	// scores are the rows of ∇log g, centred. basis is an orthonormal basis of
	// their span; it is shorter if some parameter adds nothing to the others.
	scores, basis [][]float64
}

const (
	paddedFrom = 1000
	mostScores = 100_000_000 // each takes about 30 bytes
)

func whiten(fit *model.Fit) (w whitened, err error) {
	residuals, err := fit.Residuals()
	if err != nil {
		return w, err
	}
	if k := fit.Parameters(); k*len(residuals) > mostScores {
		return w, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("%d coefficients on %d residuals exceed the proxies' limit of 100,000,000 for their product", k, len(residuals)),
			Cure:  "use a lower order or a part of the series"}
	}
	if w.residuals, _, err = standardize(residuals); err != nil {
		return w, fmt.Errorf("the residuals of %v: %w", fit.Model(), err)
	}
	// Each lag and parameter takes several transforms, so a long series gets a few
	// zeros to make them fast. A zero adds no product to a statistic or its proxies.
	w.length = len(residuals)
	if n := fft.FastLength(w.length); w.length >= paddedFrom {
		w.residuals = append(w.residuals, make([]float64, n-w.length)...)
		floats.Scale(math.Sqrt(float64(n)/float64(w.length)), w.residuals)
	}
	w.frequencies = spec.Frequencies(len(w.residuals))
	if w.scores, err = fit.Score(w.frequencies); err != nil {
		return w, err
	}
	w.dft = fft.Real(w.residuals)
	for i, row := range w.scores {
		size := floats.Norm(row, 2)
		if size-size != 0 {
			return w, &spec.Error{Kind: spec.ErrNotFinite, Cause: "the fitted spectrum has no finite slope in " + fit.Names()[i],
				Cure: "keep the family's parameters away from their bounds"}
		}
		w.scores[i], _ = spec.Center(row)
		w.basis = vec.Extend(w.basis, append(row[:0], w.scores[i]...), 1e-6*size)
	}
	return w, nil
}
