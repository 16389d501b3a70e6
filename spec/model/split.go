package model

// Split divides the residuals by whether the value that each belongs to is at
// most the mean of the series or above it, as Moran (1953) did for the lynx.
// Each Variance is a mean square, and is 0 for a side with no residuals. Under
// a linear model with symmetric innovations the two are about equal.
func (f *Fit) Split() ([]Regime, error) {
	residuals, err := f.Residuals()
	if err != nil {
		return nil, err
	}
	sides := []Regime{{Name: "below the mean"}, {Name: "above the mean"}}
	for i, residual := range residuals {
		t, side := len(f.x)-len(residuals)+i, &sides[0]
		if f.x[t] > f.mean {
			side = &sides[1]
		}
		side.Indices = append(side.Indices, t)
		side.Variance += (residual*residual - side.Variance) / float64(len(side.Indices))
	}
	return sides, nil
}
