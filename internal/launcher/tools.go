package launcher

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// findGo returns the go commands on the PATH, as a list like the PATH itself.
// A kernel takes the first that works when it starts.
func findGo() (string, error) {
	var found []string
	for _, dir := range filepath.SplitList(os.Getenv("PATH")) {
		path := filepath.Join(dir, "go")
		if exists(filepath.Join(dir, "..", "kernel.sh")) {
			// A cell started us, and this is our wrapper: it would call itself for ever.
			path = os.Getenv("SPECNB_GO")
		}
		if _, err := exec.LookPath(path); err != nil || !filepath.IsAbs(path) || slices.Contains(found, path) {
			continue
		}
		// "go run" puts its own folder first, which is often named after the
		// version. A link to it outlasts an upgrade.
		target, _ := filepath.EvalSymlinks(path)
		if i := slices.Index(found, target); i >= 0 {
			found[i] = path
		} else {
			found = append(found, path)
		}
	}
	if len(found) == 0 {
		return "", errors.New("the go command is not on the PATH, and it compiles every cell: install Go 1.26 or later")
	}
	return strings.Join(found, ":"), nil
}

func gonbPart() part {
	p := toolPart("gonb", "building the GoNB kernel and goimports", addHints)
	p.name += "-" + fingerprintFiles(hintFiles())
	return p
}

// goplsPart has gopls.sh in its top folder, under the name that GoNB looks for.
func goplsPart() part {
	p, script := toolPart("gopls", "building gopls, for completion", nil), asset("scripts/gopls.sh")
	buildTool := p.build
	p.name += "-" + fingerprint(script)
	p.build = func(ctx context.Context, dir string) error {
		if err := buildTool(ctx, dir); err != nil {
			return err
		}
		return writeProgram(filepath.Join(dir, "gopls"), script)
	}
	return p
}

// toolPart builds the tools of the module pins/NAME.mod into the part's bin
// folder. Modules of their own keep the tools out of the library's go.mod.
// If set, adapt changes the module before the build.
func toolPart(name, doing string, adapt func(ctx context.Context, dir string) error) part {
	mod, sum := asset("pins/"+name+".mod"), asset("pins/"+name+".sum")
	return part{
		name:  name + "-" + fingerprint(mod, sum),
		doing: doing,
		build: func(ctx context.Context, dir string) error {
			if err := writeFiles(dir, map[string][]byte{"go.mod": mod, "go.sum": sum}); err != nil {
				return err
			}
			if adapt != nil {
				if err := adapt(ctx, dir); err != nil {
					return err
				}
			}
			bin := filepath.Join(dir, "bin") + string(filepath.Separator)
			return quietly(goIn(ctx, dir, "build", "-mod=readonly", "-buildvcs=false", "-ldflags=-s -w", "-o", bin, "tool"))
		},
	}
}

// goIn is the go command for the module in dir, whatever workspace lies above.
func goIn(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := command(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "GOWORK=off")
	return cmd
}
