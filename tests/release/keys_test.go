package release_test

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// optional matches the keys that are left out when there is nothing to say: a
// result may lose its warnings or notes, and the verdict has a simulation error
// only if a simulated test decides it. Where they are, they keep their type.
var optional = regexp.MustCompile(`\.(Warnings|Notes)(\[\])?$|\.Overall\.MonteCarloError$`)

// checkKeys holds JSON to a file with lines such as ".Series[].Name string".
func checkKeys(t *testing.T, printed, file string) {
	released := map[string]string{}
	for line := range strings.Lines(harness.Read(t, file)) {
		key, kind, _ := strings.Cut(strings.TrimSpace(line), " ")
		released[key] = kind
	}
	checkTypes(t, released, typesOf(t, printed))
}

// checkTypes fails if a released key is gone, or has another type.
func checkTypes(t *testing.T, released, types map[string]string) {
	for key, was := range released {
		switch is, present := types[key]; {
		case !present && !optional.MatchString(key):
			t.Errorf("the key %s is gone", key)
		case present && is != was:
			t.Errorf("the type of %s was %s, and is now %s", key, was, is)
		}
	}
}

func decoded(t *testing.T, text string) (document any) {
	t.Helper()
	harness.Check(t, json.Unmarshal([]byte(text), &document))
	return document
}

// typesOf returns the type under each key of a JSON text.
func typesOf(t *testing.T, text string) map[string]string {
	types := map[string]string{}
	collect(types, "", decoded(t, text))
	return types
}

// collect records the type of a value and of all within it. The elements of a list share one key.
func collect(types map[string]string, key string, value any) {
	kind := "null"
	switch value := value.(type) {
	case map[string]any:
		kind = "object"
		for name, member := range value {
			collect(types, key+"."+name, member)
		}
	case []any:
		kind = "list"
		for _, element := range value {
			collect(types, key+"[]", element)
		}
	case string:
		kind = "string"
	case float64:
		kind = "number"
	case bool:
		kind = "boolean"
	}
	if other, seen := types[key]; seen && other != kind {
		kind = "mixed"
	}
	types[key] = kind
}
