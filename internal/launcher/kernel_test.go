package launcher

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// testKernel has the real scripts and Go, an empty library, and no GoNB.
func testKernel(t *testing.T, l *Launcher) kernelSpec {
	goTool, err := findGo()
	check(t, err)
	check(t, l.ensure(t.Context(), scriptsPart()))
	k := kernelSpec{scripts: l.dir(scriptsPart()), goTool: goTool, library: t.TempDir()}
	check(t, writeFiles(k.library, map[string][]byte{"go.mod": []byte("module " + modulePath + "\ngo 1.26\n"), "go.sum": nil}))
	return k
}

// inCell runs a shell command as GoNB would, in the folder of the cells.
func inCell(t *testing.T, k kernelSpec, dir, line string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a wrapper that calls itself never ends
	defer cancel()
	argv := k.argv("/bin/sh", "-c", line)
	cmd := command(ctx, argv[0], argv[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GONB_TMP_DIR="+dir)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return strings.TrimSpace(string(out))
}

func fakeGo(t *testing.T, dir, script string) string {
	path := filepath.Join(dir, "go")
	check(t, writeProgram(path, []byte("#!/bin/sh\n"+script+"\n")))
	return path
}

func TestGoIsFoundBehindOurWrapper(t *testing.T) {
	k, real := testKernel(t, testLauncher(t)), fakeGo(t, t.TempDir(), "")
	t.Setenv("PATH", filepath.Join(k.scripts, "bin"))
	t.Setenv("SPECNB_GO", real)
	if found, err := findGo(); found != real {
		t.Errorf("found %q (%v), want %s", found, err, real)
	}
}

func TestGoIsRecordedByItsLink(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	check(t, err)
	versioned, link := fakeGo(t, filepath.Join(root, "1.26.0"), ""), filepath.Join(root, "go")
	check(t, os.Symlink(versioned, link))
	t.Setenv("PATH", filepath.Dir(versioned)+":"+root) // as under "go run"
	if found, err := findGo(); found != link {
		t.Errorf("found %q (%v), want %s", found, err, link)
	}
}

func TestKernelOutlastsItsGo(t *testing.T) {
	k := testKernel(t, testLauncher(t))
	upgraded := fakeGo(t, t.TempDir(), "echo upgraded")
	t.Setenv("PATH", filepath.Dir(upgraded))
	for _, k.goTool = range []string{
		filepath.Join(t.TempDir(), "removed", "go"),
		fakeGo(t, t.TempDir(), "echo too old; exit 1"),
		filepath.Join(k.scripts, "bin", "go"),
	} {
		if got := inCell(t, k, t.TempDir(), "go version"); got != "upgraded" {
			t.Errorf("with %s recorded, go said %q", k.goTool, got)
		}
	}
}

func TestKernelThatCannotStartSaysWhy(t *testing.T) {
	for message, spoil := range map[string]func(*testing.T, *kernelSpec){
		`parsing $GOFLAGS: non-flag "wheat"`: func(t *testing.T, _ *kernelSpec) { t.Setenv("GOFLAGS", "wheat") },
		"Set TMPDIR":                         func(t *testing.T, k *kernelSpec) { t.Setenv("TMPDIR", k.library+"/none") },
		`Run "specnb install" again`:         func(_ *testing.T, k *kernelSpec) { k.library += "/none" },
		"requires go >= 1.999": func(t *testing.T, k *kernelSpec) {
			t.Setenv("GOTOOLCHAIN", "local")
			check(t, writeFile(filepath.Join(k.library, "go.mod"), []byte("module m\ngo 1.999\n")))
		},
	} {
		t.Run(message, func(t *testing.T) {
			k := testKernel(t, testLauncher(t))
			check(t, k.check(t.Context()))
			spoil(t, &k)
			wantError(t, k.check(t.Context()), message)
		})
	}
}

func TestOnlyTheCellsOwnWorkspaceApplies(t *testing.T) {
	k, above := testKernel(t, testLauncher(t)), t.TempDir()
	check(t, writeFiles(above, map[string][]byte{"go.work": []byte("go 1.26\n"), "cell/cell.go": []byte("package cell")}))
	cell := filepath.Join(above, "cell")
	inCell(t, k, cell, "go mod init cell && go build .")
	if got := inCell(t, k, cell, "cd .. && go env GOWORK"); got != filepath.Join(above, "go.work") {
		t.Errorf("outside the cells, the workspace is %q", got)
	}
	if got := inCell(t, k, cell, "go work init . && go build . && go env GOWORK"); got != filepath.Join(cell, "go.work") {
		t.Errorf("after go work init, the workspace is %q", got)
	}
}

func TestCellsKeepTheUsersBuildFlags(t *testing.T) {
	k, cell := testKernel(t, testLauncher(t)), t.TempDir()
	check(t, writeFile(filepath.Join(cell, "main.go"), []byte("package main\nfunc main() {}")))
	t.Setenv("GOENV", filepath.Join(t.TempDir(), "env"))
	t.Setenv("GOFLAGS", "")
	inCell(t, k, cell, "go mod init cell")
	for _, test := range []struct{ before, want string }{
		{"", `-tags=netgo,osusergo\n`},
		{"GOFLAGS='-tags=old --tags=wheat,rye'", `-tags=netgo,osusergo,wheat,rye\n`},
		{`GOFLAGS="'-tags=wheat rye'"`, `-tags=wheat,rye\n`},
		{"GOFLAGS=-tags=netcgo", `-tags=netcgo\n`},
		{"GOFLAGS=-ldflags=-X=main.crop=rye", "-X=main.crop=rye"},
		{"go env -w GOFLAGS=-tags=oats;", `-tags=netgo,osusergo,oats\n`},
		{"GOFLAGS=-tags=rye", `-tags=netgo,osusergo,rye\n`},
	} {
		// With -n, Go prints the settings that it would record in the program.
		if plan := inCell(t, k, cell, test.before+" go build -n ."); !strings.Contains(plan, test.want) {
			t.Errorf("%s: %s is missing from\n%s", test.before, test.want, plan[max(0, len(plan)-1000):])
		}
	}
}

func TestCellsMakeDebuggingDataOnlyIfAsked(t *testing.T) {
	k, cell := testKernel(t, testLauncher(t)), t.TempDir()
	check(t, writeFile(filepath.Join(cell, "cell.go"), []byte("package cell")))
	t.Setenv("GOFLAGS", "")
	inCell(t, k, cell, "go mod init cell")
	for flags, lean := range map[string]bool{"": true, "-ldflags=": false} {
		if plan := inCell(t, k, cell, "go build -a -n "+flags+" ."); strings.Contains(plan, "-dwarf=false") != lean {
			t.Errorf("with %q the plan is\n%s", flags, plan)
		}
	}
}
