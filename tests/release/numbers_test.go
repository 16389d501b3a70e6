package release_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/tests/internal/harness"
)

var (
	correct = flag.String("correct", "", "accept the numbers that have moved, for this `reason`")
	record  = flag.String("record", "", "write the numbers and saved results of a new release, named for this `commit`")
)

// TestNumbersAreThoseOfEachRelease repeats the seeded calls. It needs no kernel.
//
// The numbers were recorded on amd64 with AVX2 and FMA, and there every bit must
// agree. With -tags purego, with GOAMD64=v3 or on arm64, sums are taken in another
// order or products are fused. There a digest says nothing, so the listed numbers,
// and the count and size of the others, must agree to the tolerance of [alike].
//
// To change a number on purpose, run
//
//	go test ./tests/release -run Numbers -correct "The reason."
//
// which adds the reason and the entries that moved to corrections/RELEASE.txt.
// Read what it added: those entries are the ones held from then on.
func TestNumbersAreThoseOfEachRelease(t *testing.T) {
	same, all := alike, everyCall()
	if roundsAsRecorded() {
		same = identical
	} else if *correct != "" || *record != "" {
		t.Fatal("numbers are recorded on amd64 with AVX2 and FMA, with no build tags and no GOAMD64")
	}
	if *record != "" {
		recordRelease(t, filepath.Join("testdata", *record))
	}
	for _, path := range matching(t, "testdata", "*", "numbers.txt") {
		release := filepath.Base(filepath.Dir(path))
		corrections := filepath.Join("corrections", release+".txt")
		earlier, err := os.ReadFile(corrections)
		if !errors.Is(err, fs.ErrNotExist) {
			harness.Check(t, err)
		}
		recorded, accepted := ledger{}, ledger{}
		recorded.read(harness.Read(t, path))
		recorded.read(string(earlier))
		for _, name := range slices.Sorted(maps.Keys(recorded)) {
			t.Run(release+"/"+name, func(t *testing.T) {
				changed := moved(recorded[name], numbersOf(t, all[name]), same)
				if *correct != "" && len(changed) > 0 {
					accepted[name] = changed
					return
				}
				for _, key := range slices.Sorted(maps.Keys(changed)) {
					t.Errorf("%s\n\twas %s\n\tis  %s", key, recorded[name][key], changed[key])
				}
			})
		}
		if len(accepted) > 0 {
			reason := strings.ReplaceAll(*correct, "\n", "\n# ")
			harness.Write(t, corrections, fmt.Sprintf("%s# %s\n%v\n", earlier, reason, accepted))
		}
	}
}

// roundsAsRecorded reports whether this build, on this processor, does the arithmetic that was recorded.
func roundsAsRecorded() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasFMA &&
		!slices.ContainsFunc(info.Settings, func(s debug.BuildSetting) bool {
			return s.Key == "-tags" && strings.Contains(s.Value, "purego") || s.Key == "GOAMD64" && s.Value >= "v3"
		})
}

// savedJSON returns what Save writes to a .json file.
func savedJSON(t *testing.T, chain nb.Chain) string {
	t.Helper()
	page, err := nb.Evaluate(chain)
	harness.Check(t, err)
	var text bytes.Buffer
	harness.Check(t, page.WriteJSON(&text))
	return text.String()
}

func numbersOf(t *testing.T, chain nb.Chain) entries {
	t.Helper()
	var document struct{ Result any }
	harness.Check(t, json.Unmarshal([]byte(savedJSON(t, chain)), &document))
	return entriesOf(document.Result)
}

func recordRelease(t *testing.T, folder string) {
	path, numbers := filepath.Join(folder, "numbers.txt"), ledger{}
	if _, err := os.Stat(path); err == nil {
		t.Fatalf("%s never changes; use -correct", path)
	}
	for name, chain := range everyCall() {
		t.Run("record/"+name, func(t *testing.T) { numbers[name] = numbersOf(t, chain) })
	}
	if t.Failed() {
		t.FailNow()
	}
	for name, chain := range savedCalls() {
		harness.Write(t, filepath.Join(folder, "saved", name+".json"), savedJSON(t, chain))
	}
	harness.Write(t, path, numbers.String())
}

func TestNumbersThatMoveAreNoticed(t *testing.T) {
	of := func(text string) entries { return entriesOf(decoded(t, text)) }
	const result = `{"P": 0.25, "Found": true, "Note": "old", "Y": [1, 2, 3, 4, 5, 6, null]}`
	recorded := ledger{}
	recorded.read(ledger{"call": of(result)}.String())
	for _, c := range []struct{ old, new, exactly, roughly string }{
		{`"old"`, `"new", "Added": 1`, "", ""},
		{"0.25", "0.25000000000000006", "P", ""},
		{"0.25", "0.2505", "P", "P"},
		{"0.25", "null", "P", "P"},
		{"true", "false", "Found", "Found"},
		{"1, 2", "2, 1", "Y[]", ""},
		{"6,", "6.1,", "Y[]", "Y[]"},
		{", null", "", "Y[]", "Y[]"},
	} {
		present := of(strings.Replace(result, c.old, c.new, 1))
		keys := func(same func(a, b string) bool) string {
			return strings.Join(slices.Sorted(maps.Keys(moved(recorded["call"], present, same))), " ")
		}
		if exactly, roughly := keys(identical), keys(alike); exactly != c.exactly || roughly != c.roughly {
			t.Errorf("%+v: %q moved, and %q by more than rounding", c, exactly, roughly)
		}
	}
}
