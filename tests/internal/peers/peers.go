// Package peers runs the programs that specnb is measured against.
package peers

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// Output runs a program and returns what it prints.
func Output(name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	// Either setting would hold OpenBLAS back from the processor's own kernels.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") })
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// Python returns the interpreter of a private environment that holds the pinned peers.
func Python(name, requirements string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	home := filepath.Join(cache, name)
	interpreter := filepath.Join(home, "bin", "python")
	if _, err = Output("python3", "-m", "venv", home); err == nil {
		_, err = Output(interpreter, "-m", "pip", "install", "-q", "--disable-pip-version-check", "-r", requirements)
	}
	return interpreter, err
}
