package diagnose

import (
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/screen"
)

// doubts lists the reasons not to rely on the verdict, each once: what the
// screens find, and the warnings of the fit and of the counted tests.
func (r Result) doubts(x, residuals []float64) advice.List {
	own := slices.Clone(r.Fit.Advice)
	for _, t := range r.Tests {
		for _, w := range t.Result.Advice {
			if !t.Counted || own.Holds(w) {
				continue
			}
			// The cure for one test alone is another test, and the diagnosis has run that.
			if slices.ContainsFunc(r.Tests, func(other Test) bool { return other.Counted && !other.Result.Advice.Holds(w) }) {
				w = advice.Warn(w.Cause, "%s: %v", t.Name, w.Text)
			}
			own = append(own, w)
		}
	}
	claim := screen.Claim{Passed: !r.Overall.Rejected(), Rejected: r.Overall.Rejected()}
	return screen.Find(claim, nil, screen.Series{Values: x, Residuals: residuals}).Merge(own)
}
