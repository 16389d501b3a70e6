package launcher

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// pythonPart is a virtual environment that holds exactly pins/requirements.txt.
// It fails if the environment has to be made and no Python can make it.
func (l *Launcher) pythonPart(ctx context.Context) (part, error) {
	p := environmentPart(asset("pins/requirements.txt"))
	if l.has(p) {
		return p, nil
	}
	_, err := findPython(ctx)
	return p, err
}

func environmentPart(requirements []byte) part {
	p := part{
		name:  "python-" + fingerprint(requirements),
		doing: "installing JupyterLab into a private environment",
		intact: func(dir string) bool {
			// The interpreter is a link, which dangles once its Python is removed.
			lab, _ := fs.Glob(os.DirFS(dir), "lib/*/site-packages/jupyterlab")
			return len(lab) > 0 && exists(interpreterIn(dir))
		},
	}
	p.build = func(ctx context.Context, dir string) error {
		python, err := findPython(ctx)
		if err != nil {
			return err
		}
		if err := quietly(command(ctx, python, "-I", "-m", "venv", dir)); err != nil {
			return err
		}
		list := filepath.Join(dir, "requirements.txt")
		if err := writeFile(list, requirements); err != nil {
			return err
		}
		// The user's settings may say where packages come from, but not where they
		// go. Flags beat variables, and variables beat pip.conf.
		pip := command(ctx, interpreterIn(dir), "-I", "-m", "pip", "install",
			"--target=", "--prefix="+dir, "--root=/", "--no-user",
			"--no-deps", "--no-compile", "--no-input", "--disable-pip-version-check", "-r", list)
		// These two have no flag in the pip of Python 3.9.
		pip.Env = append(pip.Environ(), "PIP_DRY_RUN=0", "PIP_PYTHON="+interpreterIn(dir))
		if err := quietly(pip); err != nil {
			return err
		}
		if !p.intact(dir) {
			return fmt.Errorf("pip left no JupyterLab in %s: look in \"pip config list\" for a setting that sends packages elsewhere", dir)
		}
		return nil
	}
	return p
}

func interpreterIn(venv string) string { return filepath.Join(venv, "bin", "python") }

// findPython returns $SPECNB_PYTHON or python3, having checked that it will do.
func findPython(ctx context.Context) (string, error) {
	name := cmp.Or(os.Getenv("SPECNB_PYTHON"), "python3")
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("%s was not found, and JupyterLab needs it: install Python 3.9 or later, or name one in SPECNB_PYTHON", name)
	}
	if command(ctx, path, "-c", "import sys; sys.exit(sys.version_info < (3, 9))").Run() != nil {
		return "", fmt.Errorf("%s is not Python 3.9 or later, which JupyterLab needs: install a newer one, or name one in SPECNB_PYTHON", path)
	}
	if command(ctx, path, "-c", "import venv, ensurepip").Run() != nil {
		return "", fmt.Errorf("%s cannot make a virtual environment: install its venv module (python3-venv on Debian and Ubuntu)", path)
	}
	return path, nil
}

// jupyterVariables returns the environment for Jupyter's processes. It keeps
// them away from the user's own kernels, settings and Python packages.
func (l *Launcher) jupyterVariables(ctx context.Context, kernel kernelSpec) ([]string, error) {
	specs := filesPart("kernelspec", map[string][]byte{
		"kernels/gonb/kernel.json": kernel.json(),
		"jupyter_config.json":      []byte(exportConfig),
	})
	if err := l.ensure(ctx, specs); err != nil {
		return nil, err
	}
	variables := slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "JUPYTER")
	})
	return append(variables,
		"JUPYTER_PATH="+l.dir(specs),
		"JUPYTER_CONFIG_PATH="+l.dir(specs),
		"JUPYTER_CONFIG_DIR="+l.jupyterDir("config"),
		"JUPYTER_DATA_DIR="+l.jupyterDir("data"),
		"JUPYTER_RUNTIME_DIR="+l.jupyterDir("runtime"),
		"IPYTHONDIR="+filepath.Join(l.home, "ipython"),
	), nil
}

// exportConfig has the Markdown export take an output's picture. By itself it takes the HTML.
const exportConfig = `{"MarkdownExporter": {"DataTypeFilter": {"display_data_priority":
	["image/svg+xml", "image/png", "image/jpeg", "text/html", "text/markdown", "text/latex", "text/plain"]}}}`

func (l *Launcher) jupyterDir(name string) string { return filepath.Join(l.home, "jupyter", name) }

// Command runs the private Python, deaf to PYTHONPATH and to modules in the
// working folder.
func (e *Environment) Command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := command(ctx, e.python, append([]string{"-I"}, args...)...)
	cmd.Env = slices.Clone(e.variables)
	return cmd
}
