package kernel_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
	"github.com/specnb/specnb/tests/internal/kerneltest"
)

const statementHint = "Hint: statements go below a line that holds only %%."

func TestHints(t *testing.T) {
	kernel := harness.Kernel(t, kerneltest.Options{Variables: harness.Offline(t)})

	reply, _ := kernel.Execute(harness.Import + "\nnb.Lynx().Show()")
	if reply.OK {
		t.Error("a cell with no %% ran")
	}
	harness.Contains(t, reply.Text, "expected declaration", statementHint)

	// Of the values that this cell drops, only two have a method Show.
	text := harness.Execute(t, kernel, harness.Import+`
var lynx = nb.Lynx()
%%
nb.Lynx().Values()
lynx.Log().
	Periodogram()
nb.AR(2); nb.Sunspots()
fmt.Println("done")`)
	want := `done
Hint: lynx.Log().Periodogram() shows nothing by itself. Add .Show() to see it.
Hint: nb.Sunspots() shows nothing by itself. Add .Show() to see it.
`
	if text != want {
		t.Errorf("got %q, want %q", text, want)
	}

	reply, _ = kernel.Execute("%%\nlynx")
	harness.Contains(t, reply.Text, "Hint: lynx shows nothing by itself.")

	for cell, hint := range map[string]string{
		"%%\nspots.Show()":              "write var spots = ...",
		"%%\nlynx.Show":                 "Show needs its brackets",
		"%%\nimport \"os\"\nos.Exit(0)": "an import goes above",
	} {
		reply, _ = kernel.Execute(cell)
		harness.Contains(t, reply.Text, hint)
	}
	text = harness.Execute(t, kernel, "%%\nlynx.Save(\"none/a.pdf\")\nnb.FigureOf(lynx, 1).Save(\"a.pdf\")")
	harness.Contains(t, text, "Not saved: cannot write", "Not saved: there is no figure 1")

	if text := harness.Execute(t, kernel, "%%\nlynx.Show()"); !strings.Contains(text, "114") || strings.Contains(text, "Hint") {
		t.Errorf("a cell that follows the hints gave %q", text)
	}
}

func TestRunReportsTheErrorWithItsHint(t *testing.T) {
	notebook := filepath.Join(t.TempDir(), "stray.ipynb")
	harness.WriteNotebook(t, notebook, "fmt.Println(1)")
	output, _ := harness.Specnb(t).Run(t, "run", notebook)
	harness.Contains(t, output, "expected declaration", statementHint)
}
