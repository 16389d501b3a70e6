package cures_test

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/tests/internal/harness"
)

var files = token.NewFileSet()

// elsewhere are the causes that no case here draws. The tests of nb follow the advice on files, and Other is a user's.
var elsewhere = []advice.Cause{advice.Misread, advice.Other}

// wantComplete reads the product's source for a cause that no case drew, or a cure that none applied.
func (l *ledger) wantComplete(t *testing.T) {
	var causes, cures int
	inspect := func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ValueSpec:
			if n.Type != nil && types.ExprString(n.Type) == "Cause" {
				causes++
				if cause := advice.Cause(text(t, n.Values[0])); !l.drawn[cause] && !slices.Contains(elsewhere, cause) {
					t.Errorf("no case draws advice.%s", n.Names[0])
				}
			}
		case *ast.CallExpr:
			if name := types.ExprString(n.Fun); name == "advice.Try" || name == "Try" {
				cures++
				if words := text(t, n.Args[0]); !l.has(words, n.Args[1:]) {
					t.Errorf("%v: no case applies %q", files.Position(n.Pos()), words)
				}
			}
		}
		return true
	}
	for _, folder := range []string{"display", "internal", "nb", "spec"} {
		walk := func(path string, _ fs.DirEntry, err error) error {
			if err == nil && filepath.Ext(path) == ".go" && !strings.HasSuffix(path, "_test.go") {
				ast.Inspect(must(parser.ParseFile(files, path, nil, parser.SkipObjectResolution)), inspect)
			}
			return err
		}
		harness.Check(t, filepath.WalkDir(filepath.Join(harness.Root(), folder), walk))
	}
	if causes == 0 || cures == 0 {
		t.Error("the source shows no cause or no cure")
	}
	t.Logf("The source has %d causes and %d cures, and cures were applied %d times.", causes, cures, len(l.applied))
}

// has reports whether a cure was applied that has those words, and every method that its source names.
func (l *ledger) has(words string, calls []ast.Expr) bool {
	return slices.ContainsFunc(l.applied, func(cure advice.Cure) bool {
		return cure.Words == words && !slices.ContainsFunc(calls, func(e ast.Expr) bool {
			code, qualified := strings.CutPrefix(types.ExprString(e), "advice.")
			method, _, named := strings.Cut(code, ".With(")
			is := func(c advice.Call) bool { return string(c.Method) == method }
			return qualified && named && !slices.ContainsFunc(cure.Calls, is)
		})
	})
}

func text(t *testing.T, e ast.Expr) string {
	known, err := types.Eval(files, nil, 0, types.ExprString(e))
	if err != nil {
		t.Fatalf("%v: these words must be a literal, for this test to find them", files.Position(e.Pos()))
	}
	return constant.StringVal(known.Value)
}
