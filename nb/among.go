package nb

import (
	"cmp"
	"context"
	"reflect"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// member is a test that can run as one of many, in a study or a ranking, under their seed. A study's
// simulated data are not screened. Beside the result it may say in a few words what it found.
type member interface {
	among(ctx context.Context, sim resample.Options, screened bool) (r spec.Result, detail string, err error)
}

// runAmong runs what a user's function returned.
func runAmong(ctx context.Context, t Test, sim resample.Options, screened bool) (spec.Result, string, error) {
	if isNil(t) {
		return spec.Result{}, "", mistake("the function returned nil", "return a test, such as s.WhiteNoise()")
	}
	// A user's type that embeds a test has its methods too, but may have a Result of its own.
	if m, ok := t.(member); ok && reflect.TypeOf(t).PkgPath() == reflect.TypeFor[Study]().PkgPath() {
		return m.among(ctx, sim, screened)
	}
	r, err := t.Result()
	return r, "", err
}

// under returns the settings of a study or a ranking, with those that the test set for itself.
func under(sim, own resample.Options) resample.Options {
	sim.Resamples, sim.Robust = cmp.Or(own.Resamples, sim.Resamples), own.Robust
	return sim
}
