package launcher

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
)

func findGo() (string, error) {
	path, err := exec.LookPath("go")
	if err != nil {
		return "", errors.New("the go command is not on the PATH, and it compiles every cell: install Go 1.26 or later")
	}
	return path, nil
}

func gonbPart() part { return toolPart("gonb", "building the GoNB kernel and goimports") }

// goplsPart has gopls.sh in its top folder, under the name that GoNB looks for.
func goplsPart() part {
	p, script := toolPart("gopls", "building gopls, for completion"), asset("scripts/gopls.sh")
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
func toolPart(name, doing string) part {
	mod, sum := asset("pins/"+name+".mod"), asset("pins/"+name+".sum")
	return part{
		name:  name + "-" + fingerprint(mod, sum),
		doing: doing,
		build: func(ctx context.Context, dir string) error {
			if err := writeFiles(dir, map[string][]byte{"go.mod": mod, "go.sum": sum}); err != nil {
				return err
			}
			bin := filepath.Join(dir, "bin") + string(filepath.Separator)
			cmd := command(ctx, "go", "build", "-mod=readonly", "-buildvcs=false", "-ldflags=-s -w", "-o", bin, "tool")
			cmd.Dir = dir
			cmd.Env = append(os.Environ(), "GOWORK=off")
			return quietly(cmd)
		},
	}
}
