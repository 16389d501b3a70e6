package ratio

import (
	"math"
	"slices"
	"testing"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

// The distance of §5: T·H₂²/H₄ · (â − a)′·(Σ/σ²)·(â − a), from autocorrelations.
func TestDistanceIsThePapers(t *testing.T) {
	x := simulate(t, peak, []float64{0.4}, 90, 1)
	region := ofFit(model.AR(3)).must(t, x, resamples(99)).Region
	cov, _ := spec.Autocovariances(x, 3, 0)
	other, unexplained := []float64{1.5, -1, 0.1}, 1.0
	var want float64
	for i, a := range region.Center {
		unexplained -= a * cov[i+1] / cov[0]
		for j, b := range region.Center {
			want += (a - other[i]) * cov[max(i-j, j-i)] / cov[0] * (b - other[j])
		}
	}
	want *= 90 / spec.Taper(0).Inflation(90) / unexplained
	near.Check(t, "the distance", region.Distance(other)/want, 1, 1e-10)
	near.Check(t, "the 95% point of χ²(3)", region.ChiSquared, 7.814728, 1e-6)
	near.Check(t, "the critical value", region.Critical, slices.Sorted(slices.Values(region.Replicates))[94], 1e-9)
	if !region.Contains(region.Center) || region.Contains([]float64{0, 0, 0}) || region.Contains(region.Center[:2]) {
		t.Error("the region must hold its centre, and neither white noise nor too few coefficients")
	}
}

func TestOutlineIsTheRegionsShadow(t *testing.T) {
	x := simulate(t, []float64{0.6}, []float64{0.3}, 300, 2)
	region := ofFit(model.ARMA(1, 1)).must(t, x, resamples(39)).Region
	first, second := region.Outline(0, 1, 5)
	for i := range first {
		near.Check(t, "the distance of the outline", region.Distance([]float64{first[i], second[i]}), 5, 1e-9)
	}
	// A distance of 4 reaches two of the fit's standard errors along any one coefficient.
	for _, m := range []model.Model{model.AR(3), model.ARMA(1, 2)} {
		r := ofFit(m).must(t, x, resamples(39))
		last, _ := r.Region.Outline(2, 0, 4)
		near.Check(t, "the outline's reach", slices.Max(last), r.Intervals[2].Value+2*r.Intervals[2].Normal.StdErr,
			1e-9)
	}
	if outline, _ := region.Outline(0, 2, 5); outline != nil {
		t.Error("there is an outline for a coefficient that does not exist")
	}
}

func TestStandardErrorsInvertTheInformation(t *testing.T) {
	m, got := information{2, []float64{4, 2, 2, 2}, make([]float64, 4)}, make([]float64, 2)
	if !m.standardErrors(got) {
		t.Fatal("no inverse")
	}
	near.Check(t, "the first", got[0], math.Sqrt(0.5), 1e-15)
	near.Check(t, "the second", got[1], 1, 1e-15)
	if m.set(1, 1, 1); m.standardErrors(got) {
		t.Error("a singular matrix has an inverse")
	}
}
