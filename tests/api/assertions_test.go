package api_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// distances are the functions that measure how far a result is from the truth.
var distances = []string{"math.Abs", "math.Hypot", "cmplx.Abs", "floats.Distance", "cmplxs.Distance"}

// blindToNaN returns the comparisons that ask whether a distance is too large.
// They are false for NaN, so that a test which complains on them passes it.
func blindToNaN(root ast.Node) (found []string) {
	ast.Inspect(root, func(n ast.Node) bool {
		if e, ok := n.(*ast.BinaryExpr); ok {
			switch e.Op {
			case token.GTR, token.GEQ:
				ok = isDistance(e.X)
			case token.LSS, token.LEQ:
				ok = isDistance(e.Y) && !isDistance(e.X)
			default:
				ok = false
			}
			if ok {
				found = append(found, types.ExprString(e))
			}
		}
		return true
	})
	return found
}

// isDistance reports whether e is a distance, or arithmetic on one.
func isDistance(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		return isDistance(e.X) || isDistance(e.Y)
	case *ast.CallExpr:
		name := types.ExprString(e.Fun)
		return slices.Contains(distances, name) || name == "max" && slices.ContainsFunc(e.Args, isDistance)
	}
	return false
}

func TestNoAssertionPassesNaN(t *testing.T) {
	for path, file := range sources(t, ".") {
		if strings.HasSuffix(path, "_test.go") {
			for _, comparison := range blindToNaN(file) {
				t.Errorf("%s: %s is false for NaN; use internal/near", path, comparison)
			}
		}
	}
}

func TestComparisonsBlindToNaNAreRecognised(t *testing.T) {
	for source, want := range map[string]int{
		"math.Abs(a-b) > tol":                             1,
		"tol < math.Abs(a-b)":                             1,
		"err != nil || cmplx.Abs(a-b)/n >= tol":           1,
		"max(math.Abs(a), b) > 1 || math.Hypot(a, b) > 1": 2,
		"!(math.Abs(a-b) <= tol*math.Abs(b))":             0,
		"!near.Equal(a, b, tol) || len(a) > 1":            0,
	} {
		e, err := parser.ParseExpr(source)
		harness.Check(t, err)
		if got := blindToNaN(e); len(got) != want {
			t.Errorf("%s: found %q, want %d", source, got, want)
		}
	}
}
