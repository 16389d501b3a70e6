package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/fdr"
)

// hostsFile has 120 days of three hosts, of which only the second is not noise.
func hostsFile(t *testing.T) string {
	text := "date,host,rps,spare\n"
	for h, name := range []string{"$(web)", "db", "cache"} {
		values, err := nb.ARMAProcess([]float64{0.7 * float64(h%2)}, nil).Simulate(120, uint64(h)).Values()
		if err != nil {
			t.Fatal(err)
		}
		for i, v := range values {
			text += fmt.Sprintf("%s,%s,%g,%d\n", time.Date(2024, 1, 1+i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), name, v, i*i%7)
		}
	}
	path := filepath.Join(t.TempDir(), "hosts.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReportOnALongFile(t *testing.T) {
	path := hostsFile(t)
	if _, stderr, _ := report(path, "--column", "rps"); !strings.Contains(stderr, `--where 'host=$(web)'`) || !strings.Contains(stderr, `--group-by "host"`) {
		t.Error(stderr)
	}
	stdout, stderr, _ := report(path, "--column", "rps", "--where", "host=db", "--between-dates", "2024-02,", "--average", "2,day", "--resamples", "99")
	if !strings.Contains(stdout, `.Where("host", "db").Column("rps").BetweenDates("2024-02", "").Average(2, "day")`) {
		t.Error(stdout, stderr)
	}
	for want, flags := range map[string][]string{"db": {"--group-by", "host", "--column", "rps"}, "rps spare": {"--where", "host=db", "--all-columns"}} {
		stdout, stderr, _ = report(append(flags, path, "--model", "ar:0", "--json", "-o", filepath.Join(t.TempDir(), "hosts.html"))...)
		var document struct{ Result fdr.Result }
		if err := json.Unmarshal([]byte(stdout), &document); err != nil || strings.Join(slices.Sorted(slices.Values(document.Result.Found())), " ") != want {
			t.Errorf("%v: found %v, %v %s", flags, document.Result.Found(), err, stderr)
		}
	}
	for _, flags := range [][]string{{"--where", "db"}, {"--between", "2024-01,2024-02"}, {"--between-dates", "2024"}, {"--average", "day"}} {
		if _, stderr, code := report(append(flags, path)...); code == exitOK || !strings.Contains(stderr, flags[0][1:]) {
			t.Errorf("%v: %s", flags, stderr)
		}
	}
}
