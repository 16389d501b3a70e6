package hint

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestOnlyAStrayStatementIsToldOfTheMissingLine(t *testing.T) {
	for cell, lines := range map[string]int{
		"nb.Lynx().Show()":                   1,
		"for i := range 3 {\n}":              1,
		"x := 1":                             2,
		"x := 1\nfunc main() {}":             2,
		"func f() {}\n}":                     0,
		"func main() {\n}\nfmt.Println()\n}": 0,
		"var x = ":                           0,
		"var x = 1":                          0,
	} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte("package main\n\n"+cell+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := For(dir, nil, false); strings.Count(got, "\n") != lines {
			t.Errorf("%q got %q, want %d lines", cell, got, lines)
		}
	}
}

// Each suspect costs its cell a second compilation.
func TestOnlyDroppedChainsAreSuspects(t *testing.T) {
	source := "package main\nimport spec " + facade + `
var a = b.Diff()
var b = spec.Lynx()
func earlier() { b.Log() }
func mine() spec.Series { return b }
func main() {
	flag.Parse()
	fmt.Println(a)
	a.Show()
	a.Save("a.png")
	_ = a.Log()
	w := bufio.NewWriter(os.Stdout)
	w.Flush()
	earlier()
	a.Cycles()
	mine()
	for _, s := range []spec.Series{a, b} {
		fit := s.Fit(spec.AR(2))
		fit.Diagnose()
	}
}`
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "main.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	p := program{"main.go", source, files.File(file.Pos()), file}
	var got []string
	for _, e := range p.suspects() {
		got = append(got, p.quote(e))
	}
	if want := []string{"a.Cycles()", "mine()", "fit.Diagnose()"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
