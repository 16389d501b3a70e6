// Package hint recognises a cell that lacks its %% line or a call of Show, and the like, from
// the program that GoNB made of it. The launcher compiles this package into
// GoNB, so it imports only the standard library.
package hint

import (
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// For returns the hints, a line each, for the cell whose main.go is in dir and
// is built with buildFlags. A correct cell gets none, and costs one parse.
func For(dir string, buildFlags []string, failed bool) string {
	path := filepath.Join(dir, "main.go")
	source, err := os.ReadFile(path)
	if err != nil {
		return "" // a %test cell has no such file
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, source, parser.SkipObjectResolution)
	if err != nil {
		return strayStatement(string(source), err)
	}
	p := program{path, string(source), files.File(file.Pos()), file}
	hints := p.unshown(buildFlags)
	if failed {
		hints += explain(p.compileWithShow(nil, buildFlags))
	}
	return hints
}

var undefined = regexp.MustCompile(`undefined: (\pL\w*)\n`)

// explain gives hints for what the compiler said of a cell.
func explain(complaints string) (hints string) {
	if name := undefined.FindStringSubmatch(complaints); name != nil && name[1] == "nb" {
		hints = "Hint: first run import " + facade + ", above any %%.\n"
	} else if name != nil {
		hints = "Hint: what := makes ends with its cell. If " + name[1] + " is from another cell, write var " + name[1] + " = ... there, above its %%.\n"
	}
	if strings.Contains(complaints, ".Show (value of type func()) is not used") {
		hints += "Hint: Show needs its brackets: .Show()\n"
	}
	return hints
}

// strayStatement explains a syntax error that is due to a statement outside
// func main, which is what GoNB makes of the lines below %%.
func strayStatement(source string, err error) string {
	var list scanner.ErrorList
	if errors.As(err, &list) && strings.HasSuffix(list[0].Msg, "found 'import'") {
		return "Hint: an import goes above the line that holds %%.\n"
	}
	if list == nil || !strings.HasPrefix(list[0].Msg, "expected declaration") {
		return ""
	}
	before, rest := source[:list[0].Pos.Offset], source[list[0].Pos.Offset:]
	if strings.Contains(before, "\nfunc main()") || strings.IndexAny(rest, "})]") == 0 {
		return "" // a bracket too many
	}
	hint := "Hint: statements go below a line that holds only %%. Put that line above them, after any import.\n"
	if line, _, _ := strings.Cut(rest, "\n"); strings.Contains(line, ":=") && !strings.Contains(line, "{") {
		hint += "To keep a value for later cells, write var x = ... above that line, in place of x := ...\n"
	}
	return hint
}
