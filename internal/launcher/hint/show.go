package hint

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const facade = `"github.com/specnb/specnb/nb"`

// A program is the main.go of a cell: the declarations of all cells so far, and
// the statements of this one in func main.
type program struct {
	path, source string
	lines        *token.File
	file         *ast.File
}

// unshown names the statements that make something to show, and drop it.
func (p program) unshown(buildFlags []string) string {
	suspects := p.suspects()
	if len(suspects) == 0 {
		return ""
	}
	var hints strings.Builder
	complaints := p.compileWithShow(suspects, buildFlags)
	for _, e := range suspects {
		at := p.lines.Position(e.Pos())
		for line := range strings.Lines(complaints) {
			if strings.Contains(line, fmt.Sprintf(".go:%d:%d: ", at.Line, at.Column)) &&
				strings.HasSuffix(line, "(value of type func()) is not used\n") {
				fmt.Fprintf(&hints, "Hint: %s shows nothing by itself. Add .Show() to see it.\n", p.quote(e))
			}
		}
	}
	return hints.String()
}

// suspects returns the statements of main that start from nb and do not end in
// an output. Correct cells have next to none, and so are not compiled twice.
func (p program) suspects() (found []ast.Expr) {
	names := p.namesFromFacade()
	for _, decl := range p.file.Decls {
		if f, ok := decl.(*ast.FuncDecl); !ok || f.Name.Name != "main" || f.Recv != nil {
			continue
		}
		ast.Inspect(decl, func(n ast.Node) bool {
			s, ok := n.(*ast.ExprStmt)
			if ok && names[root(s.X)] && !slices.Contains([]string{"Show", "Save", "WriteJSON"}, lastMethod(s.X)) {
				found = append(found, s.X)
			}
			return true
		})
	}
	return found
}

// namesFromFacade returns the name of the package nb, and those of the variables
// and functions that seem to hold its values. It ignores scopes.
func (p program) namesFromFacade() map[string]bool {
	names := map[string]bool{}
	for _, spec := range p.file.Imports {
		if spec.Path.Value == facade && spec.Name != nil {
			names[spec.Name.Name] = true
		} else if spec.Path.Value == facade {
			names["nb"] = true
		}
	}
	bind := func(name ast.Expr, origins ...ast.Expr) {
		if slices.ContainsFunc(origins, func(e ast.Expr) bool { return names[root(e)] }) {
			names[root(name)] = true
			delete(names, "")
		}
	}
	// GoNB sorts the declarations, so a name may be used above its own.
	for known := 0; known < len(names); {
		known = len(names)
		ast.Inspect(p.file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.ValueSpec:
				bind(n.Names[0], append([]ast.Expr{n.Type}, n.Values...)...)
			case *ast.AssignStmt:
				bind(n.Lhs[0], n.Rhs...)
			case *ast.RangeStmt:
				bind(n.Value, n.X)
			case *ast.FuncDecl:
				if n.Type.Results.NumFields() == 1 {
					bind(n.Name, n.Type.Results.List[0].Type)
				}
			}
			return true
		})
	}
	return names
}

// root returns the name that a chain starts from, or "".
func root(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.CallExpr:
		return root(e.Fun)
	case *ast.SelectorExpr:
		return root(e.X)
	case *ast.IndexExpr:
		return root(e.X)
	case *ast.CompositeLit:
		return root(e.Type)
	case *ast.ArrayType:
		return root(e.Elt)
	}
	return ""
}

func lastMethod(e ast.Expr) string {
	if call, ok := e.(*ast.CallExpr); ok {
		if method, ok := call.Fun.(*ast.SelectorExpr); ok {
			return method.Sel.Name
		}
	}
	return ""
}

// compileWithShow returns what the compiler says once .Show, with no call, ends
// each suspect. That never compiles, and the error tells if there is such a method.
func (p program) compileWithShow(suspects []ast.Expr, buildFlags []string) string {
	var ends []token.Pos
	for _, e := range suspects {
		ends = append(ends, e.End())
	}
	slices.Sort(ends)
	source := p.source
	for _, end := range slices.Backward(ends) {
		at := p.lines.Position(end) // the comment keeps later columns as they were
		source = source[:at.Offset] + fmt.Sprintf(".Show/*line :%d:%d*/", at.Line, at.Column) + source[at.Offset:]
	}

	scratch, err := os.MkdirTemp("", "specnb-")
	if err != nil {
		return ""
	}
	defer os.RemoveAll(scratch)
	probe, overlay := filepath.Join(scratch, "main.go"), filepath.Join(scratch, "overlay.json")
	replace, _ := json.Marshal(map[string]any{"Replace": map[string]string{"main.go": probe}}) // strings always encode
	if os.WriteFile(probe, []byte(source), 0o600) != nil || os.WriteFile(overlay, replace, 0o600) != nil {
		return ""
	}
	cmd := exec.Command("go", append([]string{"build", "-o", os.DevNull, "-overlay", overlay}, buildFlags...)...)
	cmd.Dir = filepath.Dir(p.path)
	out, _ := cmd.CombinedOutput()
	return string(out)
}

// quote returns the text of e on one line.
func (p program) quote(e ast.Expr) string {
	var text string
	for line := range strings.Lines(p.source[p.lines.Offset(e.Pos()):p.lines.Offset(e.End())]) {
		text += strings.TrimSpace(line)
	}
	return text
}
