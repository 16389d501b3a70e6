package nb_test

import (
	"bytes"
	"encoding/csv"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

type saver interface{ Save(path string) error }

// everyKind returns one small output of each kind of saved result.
func everyKind(name string) map[string]saver {
	s := nb.Lynx().Between(1821, 1860).Log10().Named(name)
	fit := s.Fit(nb.AR(1))
	return map[string]saver{
		"series":          nb.Join(s, nb.Lynx().Between(1900, 1920)),
		"spectrum":        s.Periodogram().With(nb.AR(1)),
		"acf":             s.ACF(),
		"pacf":            s.PACF(),
		"fit":             s.Fit(nb.TAR(1, 1)),
		"test":            s.CompareShape(nb.Lynx().Between(1900, 1920)).Resamples(19),
		"scan":            s.ScanAR(0).Resamples(19).Beside(name, 0.5),
		"diagnosis":       fit.Diagnose().Resamples(59),
		"bootstrap":       fit.Bootstrap().Resamples(39),
		"proxy intervals": fit.ProxyIntervals(),
		"file":            nb.Load(strings.NewReader("year;" + name + "\n2001;1\n2002;NA\n2003;2\n")),
		"forecast":        fit.Forecast(3),
		"split":           fit.SplitResiduals(),
		"study":           nb.ARCHProcess(0.5).Named(name).Study().Lengths(40).Runs(20).Test(name, func(s nb.Series) nb.Test { return s.LjungBox() }),
	}
}

func saved(t *testing.T, s saver, extension string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out"+extension)
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	return must(os.ReadFile(path))
}

func TestEveryOutputSavesInEveryFormatAndKeepsTextAsText(t *testing.T) {
	const name = "=cmd|</script><img src=x onerror=alert(1)>__f__1__f__"
	outputs, air := everyKind(name), nb.Airline().Named(name)
	maps.Copy(outputs, map[string]saver{
		"AutoARIMA":           air.Fit(nb.AutoARIMA()),
		"seasonal forecast":   air.Log().RemoveSeason(12).Fit(nb.ARIMA(0, 1, 1).Drift()).Forecast(30),
		"automatic diagnosis": air.Diagnose().Source(name).Resamples(39),
		"group":               nb.Load(strings.NewReader("t;host;v\n1;" + name + ";1\n2;" + name + ";2\n")).GroupBy("host"),
		"ranking":             longFile("t;"+name+";v", 20, 2, func(t, h int) string { return fmt.Sprintf("%d;%s%d;%d", t, name, h, h*t*t%7) }).GroupBy(name).Test(ljungBox),
		"ADF":                 air.ADF(),
	})
	for kind, output := range outputs {
		for _, extension := range []string{".html", ".svg"} {
			if page := string(saved(t, output, extension)); strings.Contains(page, "<img src=x") || !strings.Contains(page, "&lt;img src=x") {
				t.Errorf("%s%s does not hold the name as text", kind, extension)
			}
		}
		if _, err := png.Decode(bytes.NewReader(saved(t, output, ".PNG"))); err != nil {
			t.Errorf("%s.png: %v", kind, err)
		}
		rows, err := csv.NewReader(bytes.NewReader(saved(t, output, ".csv"))).ReadAll()
		if err != nil || len(rows) < 2 {
			t.Errorf("%s.csv has %d rows: %v", kind, len(rows), err)
		}
		for _, row := range rows {
			for _, cell := range row {
				if strings.HasPrefix(cell, "=") {
					t.Errorf("%s.csv holds the formula %q", kind, cell)
				}
			}
		}
	}
}

// The files under testdata/v1 were saved by the first release and never change.
// What is saved today must still have each of their fields, with the same type.
func TestSavedJSONKeepsEveryFieldOfVersion1(t *testing.T) {
	var covers func(now, then any, path string)
	covers = func(now, then any, path string) {
		if reflect.TypeOf(now) != reflect.TypeOf(then) {
			t.Errorf("%s was %T and is now %T", path, then, now)
			return
		}
		switch then := then.(type) {
		case map[string]any:
			for key, value := range then {
				covers(now.(map[string]any)[key], value, path+"."+key)
			}
		case []any:
			if now := now.([]any); len(now) > 0 && len(then) > 0 {
				covers(now[0], then[0], path+"[0]")
			}
		}
	}
	for kind, output := range everyKind("lynx") {
		var now, then map[string]any
		if err := json.Unmarshal(saved(t, output, ".json"), &now); err != nil || now["Kind"] != kind || now["Version"] != 1.0 {
			t.Errorf("%s is saved as %v, version %v: %v", kind, now["Kind"], now["Version"], err)
		}
		if err := json.Unmarshal(must(os.ReadFile(filepath.Join("testdata", "v1", strings.ReplaceAll(kind, " ", "-")+".json"))), &then); err != nil {
			t.Fatal(err)
		}
		covers(now, then, kind)
	}
}

func TestAVersion1ResultOpensWhole(t *testing.T) {
	var document struct{ Result json.RawMessage }
	if err := json.Unmarshal(must(os.ReadFile("testdata/v1/test.json")), &document); err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(document.Result))
	decoder.DisallowUnknownFields()
	var r spec.Result
	if err := decoder.Decode(&r); err != nil || r.Symbol != "D" || len(r.Replicates) != 19 {
		t.Errorf("%v, %v", r, err)
	}
}

func TestResultsSurviveGob(t *testing.T) {
	type cached struct {
		Test spec.Result
		Fit  model.Summary
	}
	fit := nb.Beveridge().Fit(nb.AutoAR())
	want := cached{must(fit.GoodnessOfFit().Resamples(99).Result()), must(fit.Result())}
	var (
		buffer bytes.Buffer
		got    cached
	)
	if err := gob.NewEncoder(&buffer).Encode(want); err != nil {
		t.Fatal(err)
	}
	if err := gob.NewDecoder(&buffer).Decode(&got); err != nil || !bytes.Equal(must(json.Marshal(got)), must(json.Marshal(want))) {
		t.Errorf("the results changed: %v", err)
	}
}

func TestAFailedSaveLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "old.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := nb.New(nil).Periodogram().Save(path); err == nil || string(must(os.ReadFile(path))) != "old" {
		t.Errorf("got %v", err)
	}
	if err := nb.Lynx().Save("lynx.eps"); err == nil || !strings.Contains(err.Error(), ".html, .pdf") {
		t.Errorf("got %v", err)
	}
}

func TestAMillionPointsMakeASmallPage(t *testing.T) {
	s := nb.ARMAProcess([]float64{0.5}, nil).Simulate(1_000_000, 0)
	for name, output := range map[string]saver{"series": s, "periodogram": s.Periodogram()} {
		if size := len(saved(t, output, ".html")); size > 500_000 {
			t.Errorf("the %s takes %d bytes", name, size)
		}
	}
}

func TestAProcessIsShownByAnExample(t *testing.T) {
	process := nb.ARCHProcess(0.5)
	if !bytes.Equal(saved(t, process, ".csv"), saved(t, process.Simulate(256, 0), ".csv")) {
		t.Error("the example is not the series of seed 0")
	}
}
