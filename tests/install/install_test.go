// Package install_test checks specnb away from its checkout.
package install_test

import (
	"bufio"
	"fmt"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
	"github.com/specnb/specnb/tests/internal/kerneltest"
)

const countYears = harness.Import + "\n%%\nx, _ := nb.Lynx().Values()\nfmt.Println(len(x), \"years\")"

// TestInstalledBinary follows one user from "go install" on, in order.
func TestInstalledBinary(t *testing.T) {
	if testing.Short() {
		t.Skip("a whole first set-up takes a minute, and the network")
	}
	home, userJupyter := filepath.Join(t.TempDir(), "my cache"), t.TempDir()
	theirKernel := filepath.Join(userJupyter, "kernels", "gonb", "kernel.json")
	const theirSpec = `{"argv": ["false"], "display_name": "Theirs", "language": "go"}`
	harness.Write(t, theirKernel, theirSpec)
	specnb := harness.Program{
		Path:      installAndDeleteCheckout(t),
		Dir:       t.TempDir(),
		Variables: []string{"SPECNB_HOME=" + home, "JUPYTER_DATA_DIR=" + userJupyter},
	}
	harness.Contains(t, specnb.Must(t, "version"), "specnb ", home, "use the library in this binary")

	killDuringSetup(t, specnb)
	harness.Contains(t, specnb.Must(t, "setup"), "Done installing JupyterLab", "All is set up")

	specnb.Variables = append(specnb.Variables, harness.Offline(t)...)
	example := filepath.Join(specnb.Dir, "specnb-examples", "beveridge.ipynb")

	t.Run("lab copies the examples and needs a token", func(t *testing.T) {
		lab := specnb.Lab(t)
		if lab.Link.Hostname() != "127.0.0.1" {
			t.Errorf("it listens on %s", lab.Link.Host)
		}
		if _, status := harness.Get(t, "http://"+lab.Link.Host+"/api/contents"); status != http.StatusForbidden {
			t.Errorf("a request with no token got the status %d", status)
		}
		harness.Contains(t, lab.Link.Path, "specnb-examples/tour.ipynb")
		served, _ := harness.Get(t, lab.URL("/api/contents/specnb-examples/beveridge.ipynb"))
		if !strings.Contains(served, `"trusted": true`) || strings.Contains(served, `"trusted": false`) {
			t.Errorf("an unchanged example is not trusted: %.300s", served)
		}
		kernels, _ := harness.Get(t, lab.URL("/api/kernelspecs"))
		harness.Contains(t, kernels, "Go (specnb)")
	})

	t.Run("lab keeps an edited example", func(t *testing.T) {
		harness.WriteNotebook(t, example, countYears)
		edited := harness.Read(t, example)
		specnb.Lab(t).Stop()
		if harness.Read(t, example) != edited {
			t.Error("it was overwritten")
		}
	})

	t.Run("run", func(t *testing.T) {
		if output := specnb.Must(t, "run", example, "-o", "out.html"); strings.Contains(output, "First use") {
			t.Errorf("set-up was done again:\n%s", output)
		}
		harness.Contains(t, harness.Read(t, filepath.Join(specnb.Dir, "out.html")), "114 years")
	})

	t.Run("report", func(t *testing.T) {
		numbers := "value\n"
		for i := range 100 {
			numbers += fmt.Sprintln(math.Sin(float64(i * i)))
		}
		harness.Write(t, filepath.Join(specnb.Dir, "mine.csv"), numbers)
		specnb.Must(t, "report", "mine.csv", "-o", "report.html")
		harness.Contains(t, harness.Read(t, filepath.Join(specnb.Dir, "report.html")), "specnb-figure")
	})

	t.Run("install", func(t *testing.T) {
		specnb.Must(t, "install")
		specnb.Must(t, "install")
		// An editor started from a desktop has no Go on its PATH.
		kernel := harness.Kernel(t, kerneltest.Options{
			Name:      "specnb",
			Variables: append(harness.Offline(t), "JUPYTER_DATA_DIR="+userJupyter, "PATH=/usr/bin:/bin"),
		})
		harness.Contains(t, harness.Execute(t, kernel, countYears), "114 years")
	})

	t.Run("uninstall leaves only the user's own kernel", func(t *testing.T) {
		harness.Contains(t, specnb.Must(t, "uninstall"), "Removed")
		left, _ := filepath.Glob(filepath.Join(userJupyter, "*", "*"))
		if len(left) != 1 || harness.Read(t, theirKernel) != theirSpec {
			t.Errorf("the user's Jupyter folder holds %q", left)
		}
	})
}

func installAndDeleteCheckout(t *testing.T) string {
	checkout, bin := t.TempDir(), t.TempDir()
	entries, err := os.ReadDir(harness.Root())
	harness.Check(t, err)
	for _, entry := range entries {
		from, to := filepath.Join(harness.Root(), entry.Name()), filepath.Join(checkout, entry.Name())
		switch {
		case strings.HasPrefix(entry.Name(), "."), entry.Name() == "docker":
		case entry.IsDir():
			harness.Check(t, os.CopyFS(to, os.DirFS(from)))
		default:
			harness.Write(t, to, harness.Read(t, from))
		}
	}
	harness.Program{Path: "go", Dir: checkout, Variables: []string{"GOBIN=" + bin}}.Must(t, "install", ".")
	harness.Check(t, os.RemoveAll(checkout))
	return filepath.Join(bin, "specnb")
}

// killDuringSetup ends a set-up as a power cut would, with JupyterLab half installed.
func killDuringSetup(t *testing.T, specnb harness.Program) {
	cmd := specnb.Command("setup")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	progress, err := cmd.StderrPipe()
	harness.Check(t, err)
	harness.Check(t, cmd.Start())
	for lines := bufio.NewScanner(progress); lines.Scan() && !strings.HasPrefix(lines.Text(), "Done"); {
	}
	harness.Check(t, syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL))
	if cmd.Wait() == nil {
		t.Fatal("the set-up had finished")
	}
}
