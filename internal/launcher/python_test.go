package launcher

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// emptyWheel makes a package named jupyterlab with nothing in it.
func emptyWheel(t *testing.T) string {
	const info = "jupyterlab-0.dist-info/"
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range map[string]string{
		"jupyterlab/__init__.py": "",
		info + "METADATA":        "Metadata-Version: 2.1\nName: jupyterlab\nVersion: 0\n",
		info + "WHEEL":           "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
		info + "RECORD":          "",
	} {
		f, err := w.Create(name)
		check(t, err)
		_, err = f.Write([]byte(content))
		check(t, err)
	}
	check(t, w.Close())
	path := filepath.Join(t.TempDir(), "jupyterlab-0-py3-none-any.whl")
	check(t, writeFile(path, archive.Bytes()))
	return path
}

func TestEmptyEnvironmentIsFilledWhereverPipIsToldToInstall(t *testing.T) {
	if _, err := findPython(t.Context()); err != nil {
		t.Skip(err)
	}
	elsewhere, conf := t.TempDir(), filepath.Join(t.TempDir(), "pip.conf")
	// The user's own source of packages must still apply.
	check(t, writeFile(conf, fmt.Appendf(nil,
		"[global]\nno-index = yes\n[install]\ntarget = %s\nprefix = %[1]s\nroot = %[1]s\nuser = yes\ndry-run = yes\n", elsewhere)))
	t.Setenv("PIP_CONFIG_FILE", conf)
	t.Setenv("PIP_FIND_LINKS", filepath.Dir(emptyWheel(t)))
	t.Setenv("PIP_USER", "1")
	for _, name := range []string{"PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON"} {
		t.Setenv(name, elsewhere)
	}

	l, p := testLauncher(t), environmentPart([]byte("jupyterlab==0\n"))
	check(t, writeFiles(l.dir(p), map[string][]byte{completeMark: nil, "bin/python": nil}))
	check(t, l.ensure(t.Context(), p))
	check(t, quietly(command(t.Context(), interpreterIn(l.dir(p)), "-I", "-c", "import jupyterlab")))
	if strays, _ := os.ReadDir(elsewhere); len(strays) > 0 {
		t.Errorf("pip wrote %v outside the environment", strays)
	}
}

func TestEnvironmentThatPipLeftEmptyIsNotComplete(t *testing.T) {
	// This Python does nothing but copy itself into a new environment.
	python := filepath.Join(t.TempDir(), "python")
	check(t, writeProgram(python, []byte("#!/bin/sh\n"+`[ "$3" != venv ] || { mkdir "$4/bin" && cp "$0" "$4/bin"; }`)))
	t.Setenv("SPECNB_PYTHON", python)
	l, p := testLauncher(t), environmentPart(nil)
	wantError(t, l.ensure(t.Context(), p), "pip left no JupyterLab")
	if exists(filepath.Join(l.dir(p), completeMark)) {
		t.Error("it is marked complete")
	}
}
