package install_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
	"github.com/specnb/specnb/tests/internal/kerneltest"
)

// fromDocs returns a block of the manual, with this checkout filled in.
func fromDocs(t *testing.T, part string) string {
	return strings.ReplaceAll(harness.Snippet(t, part), "/path/to/specnb", harness.Root())
}

func TestStockGoNB(t *testing.T) {
	if testing.Short() {
		t.Skip("GoNB's go get needs the network")
	}
	// The pinned binary will do, started as "gonb -install" would have it:
	// with goimports on the PATH, and nothing of ours.
	ours := harness.Kernel(t, kerneltest.Options{})
	tools := filepath.Dir(strings.TrimSpace(harness.Execute(t, ours, "!command -v gonb")))
	spec, err := json.Marshal(map[string]any{
		"argv":     []string{filepath.Join(tools, "gonb"), "--kernel", "{connection_file}", "-extra_log=" + os.DevNull},
		"env":      map[string]string{"PATH": tools + ":${PATH}"},
		"language": "go", "display_name": "Go (gonb)",
	})
	harness.Check(t, err)
	jupyter := t.TempDir()
	harness.Write(t, filepath.Join(jupyter, "kernels", "stock", "kernel.json"), string(spec))

	stock := harness.Kernel(t, kerneltest.Options{Name: "stock", Variables: []string{"JUPYTER_DATA_DIR=" + jupyter}})
	harness.Execute(t, stock, fromDocs(t, "!*go mod edit"))
	reply, err := stock.Execute(harness.Import + "\n%%\nnb.Beveridge().Periodogram().Show()")
	harness.Check(t, err)
	harness.Contains(t, reply.HTML, "specnb-figure")
}

func TestPlainGoProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("go get needs the network")
	}
	harness.DependOnCheckout(t)
	shell := harness.Program{Path: "sh", Dir: t.TempDir()}
	harness.Write(t, filepath.Join(shell.Dir, "main.go"), fromDocs(t, "package main"))
	harness.Contains(t, shell.Must(t, "-ec", fromDocs(t, "go mod init")), "strongest period: 12.0")
}
