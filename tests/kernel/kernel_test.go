// Package kernel_test checks cells and "specnb run" on the real GoNB kernel.
package kernel_test

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/specnb/specnb/tests/internal/harness"
	"github.com/specnb/specnb/tests/internal/kerneltest"
)

const countYears = "%%\nx, _ := nb.Lynx().Values()\nfmt.Println(len(x), \"years\")"

func TestCells(t *testing.T) {
	harness.Specnb(t).Must(t, "setup")
	kernel := harness.Kernel(t, kerneltest.Options{Variables: harness.Offline(t)})
	harness.Execute(t, kernel, harness.Import)

	t.Run("use the checkout's code", func(t *testing.T) {
		where := harness.Execute(t, kernel, `%%
f := runtime.FuncForPC(reflect.ValueOf(nb.Lynx).Pointer())
fmt.Println(f.FileLine(f.Entry()))`)
		harness.Contains(t, where, filepath.Join(harness.Root(), "nb"))
	})

	t.Run("complete the names of the facade", func(t *testing.T) {
		// GoNB answers with nothing for as long as gopls is loading.
		var matches []string
		for deadline := time.Now().Add(2 * time.Minute); len(matches) == 0 && time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
			var err error
			matches, err = kernel.Complete("%%\nnb.Beveridge().Perio")
			harness.Check(t, err)
		}
		if !slices.Contains(matches, "Periodogram") {
			t.Errorf("got %q", matches)
		}
	})

	t.Run("still import nb after a reset", func(t *testing.T) {
		harness.Execute(t, kernel, "%reset")
		harness.Contains(t, harness.Execute(t, kernel, harness.Import+"\n"+countYears), "114 years")
	})

	t.Run("read Parquet once they have the line that the error names", func(t *testing.T) {
		load := "%%\nfmt.Println(nb.Load(" + strconv.Quote(filepath.Join(harness.Root(), "nb", "parquet", "testdata", "index.parquet")) + ").Series().Values())"
		_, line, found := strings.Cut(harness.Execute(t, kernel, load), "add the line ")
		if !found {
			t.Fatal("the error names no line")
		}
		harness.Execute(t, kernel, line)
		harness.Contains(t, harness.Execute(t, kernel, load), "[1.5 -2.25 NaN 4]")
	})

	t.Run("can be tests", func(t *testing.T) {
		harness.Contains(t, harness.Execute(t, kernel, "%test\nfunc TestLynx(t *testing.T) { _ = nb.Lynx() }"), "PASS")
	})
}

func TestInterruptStopsABootstrap(t *testing.T) {
	kernel := harness.Kernel(t, kerneltest.Options{})
	// The loop never ends, so no machine is too fast for the interrupt. The
	// progress bar shows that the bootstrap is under way when it comes.
	reply, err := kernel.Interrupt(harness.Import+`
%%
fmt.Println(os.Getpid())
x := make([]float64, 20000)
for i := range x {
	x[i] = math.Sin(float64(i * i))
}
for {
	nb.New(x).Fit(nb.AR(2)).GoodnessOfFit().Resamples(200000).Show()
}`, "specnb-progress")
	harness.Check(t, err)
	if reply.OK || strings.Contains(reply.HTML, "specnb-figure") {
		t.Errorf("the cell gave a result: %s", reply.Text)
	}
	if strings.Contains(reply.Text, "killed") {
		t.Errorf("the cell ignored the interrupt, and GoNB had to kill it: %s", reply.Text)
	}
	pid, err := strconv.Atoi(strings.Fields(reply.Text)[0])
	harness.Check(t, err)
	if process, err := os.FindProcess(pid); err == nil && process.Signal(syscall.Signal(0)) == nil {
		t.Errorf("the cell's process %d is still running", pid)
	}
	harness.Contains(t, harness.Execute(t, kernel, countYears), "114 years")
}

func TestCellFetchesAThirdPartyModule(t *testing.T) {
	cache := strings.TrimSpace(harness.Program{Path: "go"}.Must(t, "env", "GOMODCACHE"))
	kernel := harness.Kernel(t, kerneltest.Options{Variables: []string{
		"GOPROXY=file://" + greetingProxy(t) + ",file://" + filepath.Join(cache, "cache", "download"),
		"GOSUMDB=off",
	}})
	text := harness.Execute(t, kernel, harness.Import+"\nimport \"example.test/greeting\"\n"+countYears+"\nfmt.Println(greeting.Text)")
	harness.Contains(t, text, "114 years", "hello")
}

// greetingProxy makes a module proxy, in a folder, that serves one small module.
func greetingProxy(t *testing.T) string {
	const mod = "module example.test/greeting\n"
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range map[string]string{"go.mod": mod, "greeting.go": "package greeting\n\nconst Text = \"hello\"\n"} {
		f, err := w.Create("example.test/greeting@v1.0.0/" + name)
		harness.Check(t, err)
		_, err = f.Write([]byte(content))
		harness.Check(t, err)
	}
	harness.Check(t, w.Close())

	proxy := t.TempDir()
	for name, content := range map[string]string{
		"list": "v1.0.0\n", "v1.0.0.info": `{"Version":"v1.0.0"}`, "v1.0.0.mod": mod, "v1.0.0.zip": archive.String(),
	} {
		harness.Write(t, filepath.Join(proxy, "example.test", "greeting", "@v", name), content)
	}
	return proxy
}
