package nb

import (
	"cmp"
	"context"
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/unitroot"
)

// UnitRootTest asks whether the level of a series wanders, so that it needs [Series.Diff].
type UnitRootTest struct{ test }

// ADF tests whether the series has a unit root: to reject is to find it steady. See [unitroot.ADF].
func (s Series) ADF() UnitRootTest { return unitRootTest(s.within(toRegress), unitroot.ADF) }

// KPSS tests whether the series is steady: to reject is to find that it wanders. See [unitroot.KPSS].
func (s Series) KPSS() UnitRootTest { return unitRootTest(s, unitroot.KPSS) }

func unitRootTest(s Series, engine func([]float64, unitroot.Options) (spec.Result, error)) UnitRootTest {
	return UnitRootTest{test{basis: unscreened(), run: func(_ context.Context, set settings) (view.Finding, error) {
		return s.examine(func(d series.Data) (spec.Result, error) { return engine(d.Values, set.unitroot) })
	}}}
}

// Trend lets a steady series follow a straight line, and not only a fixed level.
func (t UnitRootTest) Trend() UnitRootTest {
	t.unitroot.Trend = true
	return t
}

// Lags sets how far back the test allows for correlation, which may be 0. By default the test chooses.
func (t UnitRootTest) Lags(n int) UnitRootTest {
	if n < 0 {
		t.fail(mistake(fmt.Sprintf("%d is not a number of lags", n), "give 0 or more, or leave the setting out for the default"))
	}
	t.unitroot.Lags = cmp.Or(n, -1)
	return t
}
