package launcher

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

// ownerKey marks a kernel.json as ours, in its metadata.
const ownerKey = "installed_by"

// Install registers a kernel named specnb with the user's own Jupyter, and
// returns its folder. Its cells use the bundled library even in a checkout,
// which may be deleted later.
func (l *Launcher) Install(ctx context.Context) (string, error) {
	dir, _, err := userKernel()
	if err != nil {
		return "", err
	}
	goTool, err := findGo()
	if err != nil {
		return "", err
	}
	kernel, err := l.prepareKernel(ctx, goTool, "")
	if err != nil {
		return "", err
	}
	if err := l.ensure(ctx, goplsPart()); err != nil {
		if ctx.Err() != nil {
			return "", err
		}
		l.log.Printf("Going on without completion: %v", err)
	}
	return dir, writeFile(filepath.Join(dir, "kernel.json"), kernel.json())
}

// renewInstalled has an installed kernel start through k's scripts, so that one
// from an earlier release also outlasts an upgrade of Go. It keeps its library
// and all else. A kernel from another home is left alone.
func (l *Launcher) renewInstalled(k kernelSpec) error {
	dir, installed, _ := userKernel() // one that is not ours is no concern here
	if !installed {
		return nil
	}
	file := filepath.Join(dir, "kernel.json")
	text, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	var spec struct{ Argv []string }
	if err := json.Unmarshal(text, &spec); err != nil || len(spec.Argv) < 2 {
		return err
	}
	script, current := spec.Argv[1], k.argv()[1]
	if script == current || filepath.Dir(filepath.Dir(script)) != l.home {
		return nil
	}
	from, _ := json.Marshal(script) // strings always encode
	to, _ := json.Marshal(current)
	return writeFile(file, bytes.Replace(text, from, to, 1))
}

// Uninstall undoes Install. It reports the kernel's folder, and whether there
// was a kernel to remove.
func Uninstall() (dir string, removed bool, err error) {
	dir, installed, err := userKernel()
	if err != nil || !installed {
		return dir, false, err
	}
	if err := os.Remove(filepath.Join(dir, "kernel.json")); err != nil {
		return dir, false, err
	}
	_ = os.Remove(dir) // stays if the user put files of their own in it
	return dir, true, nil
}

// userKernel returns the folder for our kernel among the user's, and whether
// it is installed. It fails if a kernel that is not ours has taken the name.
func userKernel() (dir string, installed bool, err error) {
	data, err := userJupyterData()
	if err != nil {
		return "", false, err
	}
	dir = filepath.Join(data, "kernels", "specnb")
	text, err := os.ReadFile(filepath.Join(dir, "kernel.json"))
	if errors.Is(err, fs.ErrNotExist) {
		return dir, false, nil
	} else if err != nil {
		return "", false, err
	}
	var spec struct{ Metadata map[string]any }
	if json.Unmarshal(text, &spec) != nil || spec.Metadata[ownerKey] != modulePath {
		return "", false, fmt.Errorf("the kernel in %s was not installed by specnb, so it is left as it is: rename or remove it yourself", dir)
	}
	return dir, true, nil
}

// userJupyterData is what "jupyter --data-dir" prints.
func userJupyterData() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	if runtime.GOOS == "darwin" {
		return filepath.Join(home, "Library", "Jupyter"), err
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return filepath.Join(dir, "jupyter"), nil
	}
	return filepath.Join(home, ".local", "share", "jupyter"), err
}
