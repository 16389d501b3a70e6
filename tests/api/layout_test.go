package api_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// sources parses every Go file under a folder of the checkout, with the tests
// and whatever the build tags, and returns them by path.
func sources(t *testing.T, folder string) map[string]*ast.File {
	files := map[string]*ast.File{}
	harness.Check(t, filepath.WalkDir(filepath.Join(harness.Root(), folder), func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".go" {
			files[path], err = parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		}
		return err
	}))
	if len(files) == 0 {
		t.Fatalf("%s holds no Go file", folder)
	}
	return files
}

func TestSpecImportsNothingAboveIt(t *testing.T) {
	for path, file := range sources(t, "spec") {
		for _, clause := range file.Imports {
			imported, err := strconv.Unquote(clause.Path.Value)
			harness.Check(t, err)
			if imported == "github.com/specnb/specnb/internal/near" && strings.HasSuffix(path, "_test.go") {
				continue
			}
			if imported == "github.com/specnb/specnb/internal/room" { // which knows only of memory
				continue
			}
			for _, above := range []string{"nb", "display", "internal"} {
				if strings.HasPrefix(imported+"/", "github.com/specnb/specnb/"+above+"/") && !strings.HasSuffix(imported, "/internal/advice") {
					t.Errorf("%s imports %s", path, imported)
				}
			}
		}
	}
}

// Every cell is a new program, and would run an init function again. That of
// nb/parquet runs only where a cell asks for it.
func TestNbHasNoInitFunction(t *testing.T) {
	for path, file := range sources(t, "nb") {
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "init" && file.Name.Name != "parquet" {
				t.Errorf("%s has an init function", path)
			}
		}
	}
}
