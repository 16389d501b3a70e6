package diagnose

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/spec/screen"
)

// doubts lists the reasons not to rely on the verdict, each once: what the
// screens find, and the warnings of the fit and of the counted tests.
func (r Result) doubts(x, residuals []float64) []string {
	own := slices.Clone(r.Fit.Warnings)
	for _, t := range r.Tests {
		for _, w := range t.Result.Warnings {
			if !t.Counted || slices.Contains(own, w) {
				continue
			}
			// The cure for one test alone is another test, and the diagnosis has run that.
			if slices.ContainsFunc(r.Tests, func(other Test) bool { return other.Counted && !slices.Contains(other.Result.Warnings, w) }) {
				cause, _, _ := strings.Cut(w, ". ")
				w = t.Name + ": " + strings.TrimSuffix(cause, ".") + "."
			}
			own = append(own, w)
		}
	}
	claim := screen.Claim{Passed: !r.Overall.Rejected(), Rejected: r.Overall.Rejected()}
	return screen.Merge(screen.Warnings(claim, screen.Series{Values: x, Residuals: residuals}), own)
}
