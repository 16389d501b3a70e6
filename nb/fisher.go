package nb

import (
	"context"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
)

// FisherTest is Fisher's test of the highest ordinate of the periodogram.
type FisherTest struct{ test }

// FisherG tests white noise against a sinusoid. It rejects almost any coloured noise
// too, so it is here to compare with [Series.Cycles]. See [cycles.FisherG].
func (s Series) FisherG() FisherTest {
	return FisherTest{test{basis: series.Basis{Noise: true}, run: func(context.Context, settings) (view.Finding, error) {
		return s.within(toTransform).examine(func(d series.Data) (spec.Result, error) { return cycles.FisherG(d.Values) })
	}}}
}
