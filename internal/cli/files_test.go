package cli

import (
	"regexp"
	"strings"
	"testing"
)

func TestTheFlagThatAFileCallsForWorks(t *testing.T) {
	for _, c := range []struct{ file, flag, then string }{
		{"question-cells.csv", `--text-as-missing`, ".TextAsMissing()"},
		{"wrapped-values.dat", `--along-rows`, ".AlongRows()"},
		{"ka-units.csv", `--ages`, ".Ages()"},
		{"pulse-hr.csv", `--sampled [\d.]+,second`, `.Sampled(100.543, "second")`},
	} {
		args := []string{"../../nb/testdata/files/" + c.file, "--resamples", "59"}
		stdout, stderr, _ := report(args...)
		advice := regexp.MustCompile(c.flag).FindString(stdout + stderr)
		stdout, stderr, code := report(append(args, strings.Fields(advice)...)...)
		if advice == "" || code != exitOK || !strings.Contains(stdout, c.then) || strings.Contains(stdout, advice) {
			t.Errorf("%s with %q: exit %d\n%s%s", c.file, advice, code, stdout, stderr)
		}
	}
}

func TestTheCommandReadsParquet(t *testing.T) {
	if _, stderr, _ := report("../../nb/parquet/testdata/types.parquet"); !strings.Contains(stderr, `"decimal"`) {
		t.Errorf("the columns are not named: %s", stderr)
	}
}
