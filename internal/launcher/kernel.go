package launcher

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// A kernelSpec says where the pieces of a kernel are.
type kernelSpec struct {
	scripts string // the folder of kernel.sh, and of bin/go
	goTool  string // the real go commands, as findGo lists them
	library string // the module that cells import
	gonb    string // the folder of gonb and goimports
	gopls   string // the folder where gopls is, or will be
}

// argv is the command that runs a program in the kernel's environment.
func (k kernelSpec) argv(program ...string) []string {
	script := filepath.Join(k.scripts, "kernel.sh")
	return append([]string{"/bin/sh", script, k.goTool, k.library, k.gonb + ":" + k.gopls}, program...)
}

// json is the content of Jupyter's kernel.json.
func (k kernelSpec) json() []byte {
	data, _ := json.MarshalIndent(map[string]any{ // strings always encode
		// Jupyter shows a cell's errors; GoNB's log would only flood the terminal.
		"argv": k.argv(filepath.Join(k.gonb, "gonb"), "-kernel", "{connection_file}",
			"-logtostderr=false", "-log_file="+os.DevNull, "-stderrthreshold=FATAL"),
		"display_name":   "Go (specnb)",
		"language":       "go",
		"interrupt_mode": "message",
		"metadata":       map[string]string{ownerKey: modulePath},
	}, "", "  ")
	return append(data, '\n')
}

// scriptsPart holds the scripts that start a kernel and execute a notebook.
func scriptsPart() part {
	files := map[string][]byte{}
	for _, name := range []string{"kernel.sh", "go.sh", "execute.py", "page.html.j2", "page.css"} {
		files[name] = asset("scripts/" + name)
	}
	return part{
		name: "scripts-" + fingerprintFiles(files),
		build: func(_ context.Context, dir string) error {
			if err := writeFiles(dir, files); err != nil {
				return err
			}
			return writeProgram(filepath.Join(dir, "bin", "go"), files["go.sh"])
		},
	}
}

// prepareKernel builds a kernel whose cells import the library in checkout,
// or the bundled one if checkout is empty.
func (l *Launcher) prepareKernel(ctx context.Context, goTool, checkout string) (kernelSpec, error) {
	scripts, gonb := scriptsPart(), gonbPart()
	parts := []part{scripts}
	k := kernelSpec{
		scripts: l.dir(scripts),
		goTool:  goTool,
		library: checkout,
		gonb:    filepath.Join(l.dir(gonb), "bin"),
		gopls:   l.dir(goplsPart()),
	}
	if checkout == "" {
		library, err := l.libraryPart()
		if err != nil {
			return k, err
		}
		parts, k.library = append(parts, library), l.dir(library)
	}
	for _, p := range parts {
		if err := l.ensure(ctx, p); err != nil {
			return k, err
		}
	}
	if err := k.check(ctx); err != nil {
		return k, err
	}
	if err := l.ensure(ctx, gonb); err != nil {
		return k, err
	}
	if err := l.renewInstalled(k); err != nil {
		l.log.Printf("The kernel that \"specnb install\" added could not be brought up to date: %v", err)
	}
	mod, err := os.ReadFile(filepath.Join(k.library, "go.mod"))
	if err != nil {
		return k, err
	}
	return k, l.ensure(ctx, part{
		name:  "warm-" + fingerprint(k.json(), mod),
		doing: "compiling the library for cells",
		build: func(ctx context.Context, _ string) error { return k.warm(ctx) },
	})
}

// check returns the reason why the kernel would not start, if there is one.
func (k kernelSpec) check(ctx context.Context) error {
	argv := k.argv("/bin/sh", "-c", ":")
	said, err := command(ctx, argv[0], argv[1:]...).CombinedOutput()
	if err != nil && len(said) > 0 {
		return errors.New(strings.TrimSpace(string(said)))
	}
	return err
}

// warm compiles the library as a cell would. That fetches the modules it needs,
// so that cells work offline, and fills Go's build cache, so that the first
// cell is as quick as the rest.
func (k kernelSpec) warm(ctx context.Context) error {
	cell, err := os.MkdirTemp("", "specnb-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(cell)
	argv := k.argv("/bin/sh", "-c", "go mod init cell && go build "+modulePath+"/nb/...")
	cmd := command(ctx, argv[0], argv[1:]...)
	cmd.Dir = cell
	cmd.Env = append(cmd.Environ(), "GONB_TMP_DIR="+cell)
	return quietly(cmd)
}
