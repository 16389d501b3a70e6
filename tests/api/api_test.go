// Package api_test holds the exported API to what has been released. api.txt
// lists it, a line for each name; -update adds new names and never drops one.
package api_test

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

var update = flag.Bool("update", false, "add new names to api.txt")

// exported describes every exported name of the public packages.
func exported(t *testing.T) []string {
	harness.DependOnCheckout(t)
	list := harness.Program{Path: "go", Dir: harness.Root()}
	const prefix = "package "
	compiled, public := map[string]string{}, []string{}
	for line := range strings.Lines(list.Must(t, "list", "-export", "-deps", "-f", prefix+"{{.ImportPath}} {{.DepOnly}} {{.Export}}", "./nb", "./display", "./spec/...")) {
		if fields := strings.SplitN(strings.TrimSpace(line), " ", 4); strings.HasPrefix(line, prefix) && len(fields) == 4 {
			if compiled[fields[1]] = fields[3]; fields[2] == "false" && !strings.Contains(fields[1], "/internal/") {
				public = append(public, fields[1])
			}
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	var lines []string
	for _, path := range public {
		p, err := packages.Import(path)
		harness.Check(t, err)
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				lines = append(lines, describe(p.Name()+"."+name, object)...)
			}
		}
	}
	return lines
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s %s = %s", name, written(object.Type()), object.Val())}
	case *types.TypeName:
		lines := []string{name + " type"}
		if object.IsAlias() {
			return []string{name + " = " + written(types.Unalias(object.Type()))}
		}
		if fields, ok := object.Type().Underlying().(*types.Struct); ok {
			for field := range fields.Fields() {
				if field.Exported() {
					lines = append(lines, name+"."+field.Name()+" "+written(field.Type()))
				}
			}
		} else {
			lines[0] += " " + written(object.Type().Underlying())
		}
		for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			// Methods promoted from the standard library change with Go, not with us.
			if method.Obj().Exported() && strings.HasPrefix(method.Obj().Pkg().Path(), "github.com/specnb/") {
				lines = append(lines, name+"."+method.Obj().Name()+" "+written(method.Type()))
			}
		}
		return lines
	}
	return []string{name + " " + written(object.Type())}
}

// written spells a type without the names of its parameters, which are no promise.
func written(t types.Type) string {
	if signature, ok := t.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range tuple.Variables() {
				vars = append(vars, types.NewParam(token.NoPos, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func TestTheExportedAPIIsTheListedOne(t *testing.T) {
	now := exported(t)
	listed := strings.FieldsFunc(harness.Read(t, "api.txt"), func(r rune) bool { return r == '\n' })
	if *update {
		listed = slices.Compact(slices.Sorted(slices.Values(slices.Concat(listed, now))))
		harness.Write(t, "api.txt", strings.Join(listed, "\n")+"\n")
	}
	for _, line := range listed {
		if !slices.Contains(now, line) {
			t.Errorf("gone or changed, which breaks users' programs: %s", line)
		}
	}
	for _, line := range now {
		if !slices.Contains(listed, line) {
			t.Errorf("new, and for good if it stays (list it with -update): %s", line)
		}
	}
}
