package model

import (
	"errors"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

func TestReplicatesRefuseWhatIsNotSetUp(t *testing.T) {
	fit, err := Estimate([]float64{1, 4, 2, 8, 5, 7, 3, 9, 6, 0, 2, 5}, AR(1), Options{})
	if err != nil {
		t.Fatal(err)
	}
	opts := resample.Options{Resamples: 9, Gaps: &resample.Gaps{}}
	replicator, err := fit.Replicator(opts)
	if err != nil {
		t.Fatal(err)
	}
	if x, err := replicator.Series(resample.NewStream(0, 0)); err != nil || len(x) != 12 {
		t.Errorf("with empty gaps: %v, %v", x, err)
	}
	failure := func(_ any, err error) error { return err }
	for name, err := range map[string]error{
		"nil fit":         failure((*Fit)(nil).Run(t.Context(), opts)),
		"zero fit":        failure(new(Fit).Replicator(opts)),
		"zero probe":      failure(fit.Run(t.Context(), opts, Probe{})),
		"zero replicator": failure(new(Replicator).Series(resample.NewStream(0, 0))),
		"nil stream":      failure(replicator.Series(nil)),
	} {
		if !errors.Is(err, spec.ErrArgument) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
