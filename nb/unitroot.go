package nb

import (
	"cmp"
	"context"
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/spec/unitroot"
)

// UnitRootTest asks whether the level of a series wanders, so that it needs [Series.Diff].
type UnitRootTest struct {
	test
	options unitroot.Options
	engine  func(unitroot.Options) (view.Finding, error)
}

// bound returns the test set to run with the options that it now has.
func (t UnitRootTest) bound() UnitRootTest {
	if t.engine != nil {
		t.run = func(context.Context, resample.Options) (view.Finding, error) { return t.engine(t.options) }
	}
	return t
}

// ADF tests whether the series has a unit root: to reject is to find it steady. See [unitroot.ADF].
func (s Series) ADF() UnitRootTest { return unitRootTest(s, unitroot.ADF) }

// KPSS tests whether the series is steady: to reject is to find that it wanders. See [unitroot.KPSS].
func (s Series) KPSS() UnitRootTest { return unitRootTest(s, unitroot.KPSS) }

func unitRootTest(s Series, engine func([]float64, unitroot.Options) (spec.Result, error)) UnitRootTest {
	return UnitRootTest{test: test{rests: rests{unscreened: true}}, engine: func(opts unitroot.Options) (view.Finding, error) {
		return s.examine(func(d series.Data) (spec.Result, error) { return engine(d.Values, opts) })
	}}.bound()
}

// Trend lets a steady series follow a straight line, and not only a fixed level.
func (t UnitRootTest) Trend() UnitRootTest {
	t.options.Trend = true
	return t.bound()
}

// Lags sets how far back the test allows for correlation, which may be 0. By default the test chooses.
func (t UnitRootTest) Lags(n int) UnitRootTest {
	if n < 0 {
		t.fail(mistake(fmt.Sprintf("%d is not a number of lags", n), "give 0 or more, or leave the setting out for the default"))
	}
	t.options.Lags = cmp.Or(n, -1)
	return t.bound()
}
