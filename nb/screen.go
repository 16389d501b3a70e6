package nb

import (
	"cmp"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec/screen"
)

// rests is what a result rests on, which decides what the screens warn it of.
// The zero value suits a simulated test that has a Robust method.
type rests struct {
	robust   bool   // it holds under bursts of variance, heavy tails and sparse values
	cure     string // if not, a sentence that names a call which does; empty for its own Robust
	clusters bool   // it holds under bursts all the same, but for a lasting change in the spread
	noise    bool   // its hypothesis is white noise
	variance bool   // it is about the variance too, and not only the shape of the spectrum

	anySpectrum bool // it holds on rough data, with strong cycles and a wandering level too

	unscreened bool // it asks what the screens take for a fault: whether the level drifts
}

// onAnySpectrum is what a test rests on that only outliers can harm.
var onAnySpectrum = rests{robust: true, anySpectrum: true}

// claim is that of a result with no verdict.
func (r rests) claim() screen.Claim {
	if r.robust {
		return screen.Claim{AnySpectrum: r.anySpectrum}
	}
	return screen.Claim{Cure: cmp.Or(r.cure, "Robust() allows for that."), Clusters: r.clusters, Variance: r.variance}
}

// screened returns the warnings of a test, with those of the screens after the series' own.
func (r rests) screened(found view.Finding) []string {
	if r.unscreened {
		return found.Result.Warnings
	}
	claim := r.claim()
	claim.Passed, claim.Rejected = !found.Result.Rejected(), found.Result.Rejected()
	var subjects []screen.Series
	for _, d := range found.About {
		s := d.Subject(found.Fit)
		if r.noise {
			s.Residuals = d.Values
		}
		subjects = append(subjects, s)
	}
	carried := series.Warnings(found.About)
	own := slices.DeleteFunc(slices.Clone(found.Result.Warnings), func(w string) bool { return slices.Contains(carried, w) })
	return append(carried, screen.Merge(screen.Warnings(claim, subjects...), own)...)
}
