package release_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/change"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/fdr"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/proxy"
	"github.com/specnb/specnb/spec/ratio"
	"github.com/specnb/specnb/spec/study"
	"github.com/specnb/specnb/tests/internal/harness"
)

// holder returns a pointer to the type that the manual gives for a kind of result.
func holder(t *testing.T, kind string) any {
	type spectra struct {
		Periodogram, Smoothed spec.Spectrum
		Smoother, Fits        any
	}
	into, ok := map[string]any{
		"test": new(spec.Result), "scan": new([]spec.Result), "spectrum": new(spectra),
		"acf": new(spec.Correlogram), "pacf": new(spec.Correlogram),
		"fit": new(model.Summary), "split": new([]model.Regime), "forecast": new(model.Forecast),
		"diagnosis": new(diagnose.Result), "study": new(study.Result), "ranking": new(fdr.Result),
		"bootstrap": new(ratio.Result), "proxy intervals": new(proxy.Intervals),
		"cycles": new(cycles.Result), "changes": new(change.Result), "spectrogram": new(change.Spectra),
		"series": new(any), "group": new(any), "file": new(any), // these have no exported type
	}[kind]
	if !ok {
		t.Fatalf("no type is listed for the kind %q", kind)
	}
	return into
}

// A saved result opens in today's type with nothing lost, and the call that made it still saves all its keys.
func TestSavedResultsOpenWhole(t *testing.T) {
	type document struct {
		Format, Kind string
		Version      int
		Result       json.RawMessage
	}
	for _, path := range matching(t, "testdata", "*", "saved", "*.json") {
		t.Run(path, func(t *testing.T) {
			var then, now document
			saved := harness.Read(t, path)
			harness.Check(t, json.Unmarshal([]byte(saved), &then))
			opened := holder(t, then.Kind)
			harness.Check(t, json.Unmarshal(then.Result, opened))
			again, err := json.Marshal(opened)
			harness.Check(t, err)
			checkKept(t, "Result", decoded(t, string(then.Result)), decoded(t, string(again)))

			today := savedJSON(t, savedCalls()[strings.TrimSuffix(filepath.Base(path), ".json")])
			harness.Check(t, json.Unmarshal([]byte(today), &now))
			if now.Format != then.Format || now.Kind != then.Kind || now.Version != then.Version {
				t.Errorf("it is now saved as %s %d, of the kind %q", now.Format, now.Version, now.Kind)
			}
			checkTypes(t, typesOf(t, saved), typesOf(t, today))
		})
	}
}

// checkKept fails unless every value within was is at the same place within is.
func checkKept(t *testing.T, key string, was, is any) {
	switch was := was.(type) {
	case map[string]any:
		members, _ := is.(map[string]any)
		for name, member := range was {
			checkKept(t, key+"."+name, member, members[name])
		}
	case []any:
		elements, _ := is.([]any)
		if len(elements) != len(was) {
			t.Fatalf("%s has %d elements, and opens with %d", key, len(was), len(elements))
		}
		for i, element := range was {
			checkKept(t, fmt.Sprintf("%s[%d]", key, i), element, elements[i])
		}
	default:
		if was != is {
			t.Errorf("%s is %v, and opens as %v", key, was, is)
		}
	}
}
