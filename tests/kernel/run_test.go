package kernel_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

func TestRunWritesAPageAndANotebook(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "it's a $folder")
	source, page, saved := filepath.Join(dir, "in.ipynb"), filepath.Join(dir, "new", "out.html"), filepath.Join(dir, "out.ipynb")
	harness.Write(t, filepath.Join(dir, "data", "note.txt"), "<b>read</b> beside the notebook")
	harness.WriteNotebook(t, source,
		"# Wheat & rye\nThe mean is $\\mu^2$.",
		harness.Import+"\n%%\nnb.Beveridge().Periodogram().Show()",
		`import "github.com/specnb/specnb/display"
%%
update, finish := display.Progress("waiting")
update(1, 2)
time.Sleep(1500 * time.Millisecond)
finish()
note, _ := os.ReadFile("data/note.txt")
fmt.Println(string(note))`,
		"%%\nnb.New(nil).Periodogram().Show() // meant to fail",
		"%%\nnb.Lynx().Named(`<div class=\"specnb-error\">`).Show()",
	)
	before := harness.Read(t, source)
	harness.Specnb(t).Must(t, "run", source, "-o", page, "-o", saved)

	if harness.Read(t, source) != before {
		t.Error("the source notebook changed")
	}
	html := harness.Read(t, page)
	harness.Contains(t, html, "<title>Wheat &amp; rye</title>", `<h1 id="Wheat-&amp;-rye">Wheat &amp; rye</h1>`, "<msup>",
		`class="specnb-figure`, "&lt;b&gt;read&lt;/b&gt; beside the notebook")
	if n := strings.Count(html, `window["specnbEcharts"] = echarts`); n != 1 {
		t.Errorf("the page holds ECharts %d times", n)
	}
	if outputs := harness.ReadNotebook(t, saved).Cells[2].Outputs; len(outputs) != 1 || outputs[0].Type != "stream" {
		t.Errorf("the progress bar left something behind: %v", outputs)
	}
	for _, trace := range []string{dir, harness.Root(), "gonb_", `"execution"`} {
		if strings.Contains(harness.Read(t, saved), trace) {
			t.Errorf("the saved notebook holds %q", trace)
		}
	}
}

func TestRunReportsEachFailureAndGoesOn(t *testing.T) {
	dir, pages := t.TempDir(), t.TempDir()
	failures := map[string]struct{ cell, message string }{
		"a-compile": {"%%\nmissing()", "undefined: missing"},
		"b-panic":   {"%%\npanic(\"out of\" + \" wheat\")", "panic: out of wheat"},
		"c-shell":   {"!echo no $((6 * 7)) >&2; exit 3", "no 42"},
		"c-box":     {harness.Import + "\n%%\nnb.New(nil).Periodogram().Show()", "cell 1 shows an error"},
	}
	before := map[string]string{}
	for name, failure := range failures {
		path := filepath.Join(dir, name+".ipynb")
		harness.WriteNotebook(t, path, failure.cell)
		before[name] = harness.Read(t, path)
	}
	harness.Write(t, filepath.Join(dir, "d-damaged.ipynb"), `{"cells": [`)
	harness.WriteNotebook(t, filepath.Join(dir, "e-good.ipynb"), "%%\nfmt.Println(6 * 7)")

	output, code := harness.Specnb(t).Run(t, "run", "--in-place", dir, "-o", pages)
	if code != 1 || strings.Contains(output, "Traceback") {
		t.Errorf("exit code %d:\n%s", code, output)
	}
	_, summary, _ := strings.Cut(output, "\nspecnb: ")
	for name, failure := range failures {
		harness.Contains(t, output, failure.message)
		harness.Contains(t, summary, name)
		harness.Contains(t, harness.Read(t, filepath.Join(pages, name+".html")), `class="output"`)
		if harness.Read(t, filepath.Join(dir, name+".ipynb")) != before[name] {
			t.Errorf("%s failed, and was overwritten all the same", name)
		}
	}
	harness.Contains(t, output, "d-damaged.ipynb: it cannot be read as a notebook")
	if good := harness.ReadNotebook(t, filepath.Join(dir, "e-good.ipynb")).Cells[0].Outputs; len(good) != 1 || good[0].Text != "42\n" {
		t.Errorf("the good notebook has the outputs %v", good)
	}
}

func TestRunInACell(t *testing.T) {
	specnb, dir := harness.Specnb(t), t.TempDir()
	outer, inner := filepath.Join(dir, "outer.ipynb"), filepath.Join(dir, "inner.ipynb")
	run := "!cd '" + harness.Root() + "' && '" + specnb.Path + "' run "
	harness.WriteNotebook(t, outer, run+inner+" --in-place", run+outer+" # // meant to fail")
	harness.WriteNotebook(t, inner, "!echo $((6 * 7))", "!false || true")
	theirs := strings.NewReplacer(`"gonb"`, `"theirs"`, "Go (specnb)", "Their Go")
	harness.Write(t, inner, theirs.Replace(harness.Read(t, inner)))

	specnb.Must(t, "run", outer, "--in-place")
	harness.Contains(t, harness.Read(t, inner), `"42\n"`, `"name": "theirs"`, `"display_name": "Their Go"`)
	harness.Contains(t, harness.Read(t, outer), "Every cell ran", "outer.ipynb runs itself")
}

func TestCtrlCEndsRunAndItsKernel(t *testing.T) {
	dir := t.TempDir()
	source, page := filepath.Join(dir, "in.ipynb"), filepath.Join(dir, "out.html")
	// The cell presses Ctrl-C itself, for the process group that started its kernel.
	harness.WriteNotebook(t, source, `%%
group, _ := os.ReadFile("group")
if id, err := strconv.Atoi(string(group)); err == nil {
	syscall.Kill(-id, syscall.SIGINT)
}
time.Sleep(5 * time.Minute)`)
	cmd := harness.Specnb(t).Command("run", source, "-o", page)
	var output strings.Builder
	cmd.Stderr = &output
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	harness.Check(t, cmd.Start())
	harness.Write(t, filepath.Join(dir, "group"), strconv.Itoa(cmd.Process.Pid))

	// Wait returns once the kernel too has closed its stderr.
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 130 || strings.Contains(output.String(), "Traceback") {
		t.Errorf("%v:\n%s", err, &output)
	}
	if _, err := os.Stat(page); err == nil {
		t.Error("an interrupted run wrote its page")
	}
}
