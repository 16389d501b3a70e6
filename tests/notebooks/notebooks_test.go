// Package notebooks_test runs every example notebook on the real kernel.
package notebooks_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

const sizeLimit = 2_000_000 // bytes

func TestExamples(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(harness.Root(), "notebooks", "*.ipynb"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found no notebooks (error: %v)", err)
	}
	specnb := harness.Specnb(t)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			// A notebook may write files, so it runs in a copy of its folder.
			dir := t.TempDir()
			harness.Check(t, os.CopyFS(dir, os.DirFS(filepath.Dir(path))))
			fresh := filepath.Join(dir, filepath.Base(path))
			specnb.Must(t, "run", fresh, "--in-place")

			checkSaved(t, path)
			checkCurrent(t, harness.ReadNotebook(t, path), harness.ReadNotebook(t, fresh))
			if t.Failed() {
				t.Logf("to renew its outputs: go run . run notebooks/%s --in-place", filepath.Base(path))
			}
		})
	}
}

func checkSaved(t *testing.T, path string) {
	text := harness.Read(t, path)
	if len(text) >= sizeLimit {
		t.Errorf("it has %d bytes, and the limit is %d", len(text), sizeLimit)
	}
	for _, trace := range []string{"/gonb_", "/home/", "/Users/", "/root/", "/tmp/", "iopub.execute_input", "specnb-progress"} {
		if strings.Contains(text, trace) {
			t.Errorf("it holds %q, a trace of the run that saved it", trace)
		}
	}
	notebook := harness.ReadNotebook(t, path)
	if notebook.Figures() == 0 {
		t.Error("it is saved with no figure")
	}
	for i, cell := range notebook.Cells {
		if cell.Type == "code" && cell.Count == nil {
			t.Errorf("cell %d is saved without having run", i+1)
		}
	}
}

// checkCurrent compares the number of outputs and figures, and not their
// content, in which the last digit may depend on the processor.
func checkCurrent(t *testing.T, saved, fresh harness.Notebook) {
	for i, cell := range saved.Cells {
		if was, is := len(cell.Outputs), len(fresh.Cells[i].Outputs); was != is {
			t.Errorf("cell %d is saved with %d outputs, and now gives %d", i+1, was, is)
		}
	}
	if was, is := saved.Figures(), fresh.Figures(); was != is {
		t.Errorf("it is saved with %d figures, and now gives %d", was, is)
	}
}
