package release_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

const endOfCell = "<hr id=end-of-cell>"

// prelude declares what runs one released cell within a longer program. All that
// the cell prints counts as one output, as in Jupyter, and a mark follows its outputs.
const prelude = `import "github.com/janpfeifer/gonb/gonbui"

func releasedCell(run func()) {
	printed, err := os.Create("printed.txt")
	if err != nil {
		panic(err)
	}
	defer printed.Close()
	os.Stdout = printed
	run()
	if size, _ := printed.Seek(0, io.SeekCurrent); size > 0 {
		gonbui.DisplayHTML("printed text")
	}
	gonbui.DisplayHTML("` + endOfCell + `")
	gonbui.Sync() // or a busy kernel may see the program end before its last mark
}
`

// joined makes one cell of a notebook's cells, since linking each is most of the
// time that they take. What stands before a cell's %% is declared, and the rest is run.
func joined(name string, notebook harness.Notebook) string {
	var declarations, body strings.Builder
	for _, cell := range notebook.Cells {
		declared, run, _ := strings.Cut(string(cell.Source), "%%\n")
		fmt.Fprintln(&declarations, declared)
		fmt.Fprintf(&body, "releasedCell(func() {\n%s\n})\n", run)
	}
	return fmt.Sprintf("// %s\n%s%%%%\n%s", name, &declarations, &body)
}

// checkNotebooks runs the release's notebooks on the real kernel. The command
// itself fails if a cell does not compile, panics or shows an error box.
func checkNotebooks(t *testing.T, specnb harness.Program) {
	paths := matching(t, specnb.Dir, "notebooks", "*.ipynb")
	var released []harness.Notebook
	sources := []string{prelude}
	for i, path := range paths {
		released = append(released, harness.ReadNotebook(t, path))
		sources = append(sources, joined(filepath.Base(path), released[i]))
	}
	all := filepath.Join(specnb.Dir, "notebooks", "all.ipynb")
	harness.WriteNotebook(t, all, sources...)
	specnb.Must(t, "run", all, "--in-place")

	results := harness.ReadNotebook(t, all).Cells[1:]
	for i, notebook := range released {
		name, outputs := filepath.Base(paths[i]), results[i].Outputs
		// The later pages of a report are for LaTeX alone, and show nothing.
		outputs = slices.DeleteFunc(outputs, func(o harness.Output) bool { return o.Data["application/pdf"] != "" && o.Data["text/html"] == "" })
		for j, cell := range notebook.Cells {
			is := slices.IndexFunc(outputs, func(o harness.Output) bool { return o.Data["text/html"] == endOfCell })
			if is < 0 {
				t.Fatalf("%s: cell %d did not reach its end:\n%s", name, j+1, cell.Source)
			}
			if was := cell.Metadata["released_outputs"]; was != float64(is) {
				t.Errorf("%s: cell %d showed %v outputs, and now shows %d:\n%s", name, j+1, was, is, cell.Source)
			}
			outputs = outputs[is+1:]
		}
	}
}
