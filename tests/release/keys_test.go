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
	var document any
	harness.Check(t, json.Unmarshal([]byte(printed), &document))
	types := map[string]string{}
	collect(types, "", document)
	for line := range strings.Lines(harness.Read(t, file)) {
		key, was, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch is, present := types[key]; {
		case !present && !optional.MatchString(key):
			t.Errorf("the key %s is gone", key)
		case present && is != was:
			t.Errorf("the type of %s was %s, and is now %s", key, was, is)
		}
	}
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
