package cli

import (
	"strings"
	"testing"
)

func TestReportNamesAStrayRowAndTakesSeparateRecordings(t *testing.T) {
	const cure = "2024-03-01 01:00:00,2024-04-11 15:00:00"
	for _, c := range []struct {
		file        string
		flags, want []string
	}{
		{"one-row-in-1970", nil, []string{"a strict cycle of 1 day", "(line 2)", "--between-dates", cure}},
		{"one-row-in-1970", []string{"--between-dates", cure}, []string{"Diagnosis of", "a strict cycle of 1 day"}},
		{"two-recordings", nil, []string{"Diagnosis of", "a strict cycle of 20 minutes"}},
		{"mistyped-year", nil, []string{"No model was fitted", "(line 301)"}},
	} {
		args := []string{"../../nb/testdata/outages/" + c.file + ".csv", "--column", "a", "--resamples", "39"}
		stdout, stderr, _ := report(append(args, c.flags...)...)
		for _, phrase := range c.want {
			if !strings.Contains(strings.Join(strings.Fields(stdout), " "), phrase) {
				t.Errorf("%s %v: no %q in\n%s%s", c.file, c.flags, phrase, stdout, stderr)
			}
		}
	}
}
