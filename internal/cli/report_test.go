package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/diagnose"
)

const markup = "</script><img src=x onerror=alert(1)>"

// lynxFile writes the lynx under a column named in markup, beside a column with a gap.
func lynxFile(t *testing.T) string {
	values, err := nb.Lynx().Values()
	if err != nil {
		t.Fatal(err)
	}
	text := "year;" + markup + ";gappy\n"
	for i, v := range values {
		gappy := fmt.Sprint(v + 500*float64(i))
		if i == 9 {
			gappy = "NA"
		}
		text += fmt.Sprintf("%d;%g;%s\n", 1821+i, v, gappy)
	}
	path := filepath.Join(t.TempDir(), "lynx.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func report(args ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = Main(fstest.MapFS{}, append([]string{"report"}, args...), &out, &errs)
	return out.String(), errs.String(), code
}

func TestReportGivesTheLibrarysDiagnosisAndAPageThatStandsAlone(t *testing.T) {
	page := filepath.Join(t.TempDir(), "report.html")
	stdout, stderr, code := report(lynxFile(t), "--column", markup, "--log", "--between", "1830,1930", "--model", "ar:2", "--resamples", "199", "--seed", "3", "--json", "-o", page)
	var document struct {
		Version int
		Result  diagnose.Result
	}
	if err := json.Unmarshal([]byte(stdout), &document); err != nil || code != exitOK || document.Version != 1 {
		t.Fatalf("exit code %d, %v: %s", code, err, stderr)
	}
	want, err := nb.Lynx().Log().Between(1830, 1930).Fit(nb.AR(2)).Diagnose().Resamples(199).Seed(3).Details()
	if err != nil {
		t.Fatal(err)
	}
	for i, test := range want.Tests {
		if got := document.Result.Tests[i].Result; got.PValue != test.Result.PValue {
			t.Errorf("got %v, want %v", got, test.Result)
		}
	}
	content, err := os.ReadFile(page)
	if html := string(content); err != nil || strings.Count(html, `src="data:image/`) != 4 || !strings.Contains(html, "&lt;img src=x") ||
		strings.Contains(html, "<script") || strings.Contains(html, "<img src=x") || strings.Contains(html, `="http`) {
		t.Errorf("want four pictures, the name as text, and no script or link: %v", err)
	}
}

func TestReportSpeaksOfFlags(t *testing.T) {
	file := lynxFile(t)
	for _, c := range []struct {
		args string
		code int
		says string
	}{
		{"FILE --column gappy --fill-gaps --model auto --resamples 59", exitOK, "Try --d"},
		{"FILE --column gappy --resamples 59", exitOK, "Skipped 1 missing value"},
		{"FILE --column gappy --model arima:2,1,0,drift --resamples 59", exitOK, "Diagnosis of ARIMA(2, 1, 0) with drift"},
		{"FILE --column gappy --model arima:2,0,0,0,1,1,10 --resamples 59", exitOK, "Diagnosis of ARIMA(2, 0, 0)(0, 1, 1)[10]"},
		{"FILE --column gappy --remove-season 10 --model auto-arima --resamples 59", exitOK, "(season of 10 removed"},
		{"FILE --column gappy --remove-cycles --resamples 59", exitOK, ".Cycles().Remainder()"},
		{"FILE --model arima:1,1", exitUsage, "arima:P,D,Q"},
		{"FILE --model ar:1,drift", exitUsage, "arima:P,D,Q"},
		{"FILE --column gappy --log --diff --fill-gaps --resamples 59", exitOK, "(log; 1 value interpolated; differenced"},
		{"FILE --column gappy --detrend --drop-missing --resamples 59", exitOK, "; linear trend removed)"},
		{"FILE --column gappy --replace-outliers --diff --fill-gaps --resamples 59", exitOK, "(no outlier to replace; 1 value interpolated; differenced"},
		{"FILE --column-at 1 --model tar:2,2 --resamples 59", exitOK, "Diagnosis of TAR(2, 2)"},
		{"FILE --column gappy --model auto", exitFailure, "1830 (index 9); interpolate with --fill-gaps"},
		{"FILE", exitFailure, "--column"},
		{"FILE --column wolves", exitFailure, "gappy"},
		{"FILE --column-at 1 --model ar:90", exitFailure, "too high"},
		{"FILE --model ar", exitUsage, "arma:P,Q"},
		{"FILE --model auto:x", exitUsage, "arma:P,Q"},
		{"FILE --between 1830", exitUsage, "takes 2"},
		{"FILE -o FILE", exitUsage, "does not end in .html"},
		{"absent.csv", exitFailure, "absent.csv"},
		{"", exitUsage, "name one file"},
		{"--help", exitOK, "--seasonal-diff length"},
	} {
		args := strings.Fields(c.args)
		for i := range args {
			args[i] = strings.Replace(args[i], "FILE", file, 1)
		}
		if stdout, stderr, code := report(args...); code != c.code || !strings.Contains(stdout+stderr, c.says) {
			t.Errorf("report %s: exit code %d, want %d and %q\n%s%s", c.args, code, c.code, c.says, stdout, stderr)
		}
	}
}

func TestAColumnNamedLikeAStepKeepsItsName(t *testing.T) {
	path := filepath.Join(t.TempDir(), "weather.csv")
	if err := os.WriteFile(path, []byte("Date,Average,Diff()\n2024-01-01,3,1\n2024-01-02,4,2\n2024-01-03,2,5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, stderr, _ := report(path, "--column", "Nope"); !strings.Contains(stderr, `the columns are "Date", "Average", "Diff()"`) {
		t.Error(stderr)
	}
	if _, stderr, _ := report(path); !strings.Contains(stderr, `"Average", "Diff()"`) || !strings.Contains(stderr, "--column name") {
		t.Error(stderr)
	}
}

func TestTheLineOfGoGivesTheSamePValue(t *testing.T) {
	const name = "a \"b\") `c` \\ $d\u202e"
	values, err := nb.Airline().Values()
	if err != nil {
		t.Fatal(err)
	}
	text := "month;" + name + "\n"
	for i, v := range values {
		if i == 40 {
			v = -1
		}
		text += fmt.Sprintf("%d-%02d;%g\n", 1949+i/12, 1+i%12, v)
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "it's air.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{path, "--column", name, "--delimiter", ";", "--missing", "-1", "--between", "1950,inf", "--resamples", "59", "--seed", "20"}
	stdout, stderr, code := report(append(args, "--json")...)
	var document struct{ Result diagnose.Result }
	if err := json.Unmarshal([]byte(stdout), &document); err != nil || code != exitOK {
		t.Fatalf("exit code %d, %v: %s", code, err, stderr)
	}
	line := document.Result.Automatic.Code
	if stdout, _, _ = report(args...); !strings.Contains(stdout, "\n"+line+"\n") || !strings.Contains(line, ".Log().Fit(nb.AutoARIMA())") {
		t.Fatalf("want logs and AutoARIMA in %s, on a line of its own:\n%s", line, stdout)
	}

	program := filepath.Join(dir, "main.go")
	source := `package main; import ("fmt"; "math"; "github.com/specnb/specnb/nb"); func main() { r, err := ` +
		strings.TrimSuffix(line, ".Show()") + ".Result(); fmt.Print(r.Statistic, r.PValue, err) }"
	if err := os.WriteFile(program, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := exec.Command("go", "run", program).CombinedOutput()
	if want := fmt.Sprint(document.Result.Overall.Statistic, document.Result.Overall.PValue, nil); err != nil || string(got) != want {
		t.Errorf("%s\ngave %s (%v), want %s", line, got, err, want)
	}
}
