package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// An installed binary can offer cells only what the embed lines name.
func TestBundleHoldsEveryPackageAndNotebook(t *testing.T) {
	const sources = `{{if ne .Name "main"}}{{range .GoFiles}}{{$.Dir}}/{{.}}
{{end}}{{range .EmbedFiles}}{{$.Dir}}/{{.}}
{{end}}{{end}}`
	out, err := exec.Command("go", "list", "-f", sources, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	names, _ := fs.Glob(os.DirFS("."), "notebooks/*.ipynb")
	for _, pattern := range []string{"notebooks/data/*.*", "docs/*/*.md"} {
		more, _ := fs.Glob(os.DirFS("."), pattern)
		names = append(names, more...)
	}
	for line := range strings.Lines(string(out)) {
		if name, err := filepath.Rel(root, strings.TrimSpace(line)); err == nil && !strings.HasPrefix(name, "tests") {
			names = append(names, filepath.ToSlash(name))
		}
	}
	if len(names) < 20 {
		t.Fatalf("found only %q", names)
	}
	for _, name := range names {
		if _, err := fs.Stat(bundle, name); err != nil {
			t.Errorf("%s is not in the binary: add it to the go:embed lines of main.go", name)
		}
	}
}
