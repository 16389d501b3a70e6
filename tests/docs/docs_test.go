// Package docs_test keeps the manual true: its Go compiles, its commands are
// accepted, its links lead somewhere, and its figures are those last measured.
package docs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

func pages(t *testing.T) []string {
	var all []string
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md", "tests/*/*.md"} {
		found, err := filepath.Glob(filepath.Join(harness.Root(), pattern))
		harness.Check(t, err)
		all = append(all, found...)
	}
	return all
}

// blocks returns a page's fenced blocks in one language.
func blocks(t *testing.T, page, language string) []string {
	var found []string
	for _, match := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```").FindAllStringSubmatch(harness.Read(t, page), -1) {
		found = append(found, match[1])
	}
	return found
}

// program makes a file of a snippet, with the imports that GoNB would add.
func program(snippet string) string {
	if strings.HasPrefix(snippet, "package ") {
		return snippet
	}
	snippet = regexp.MustCompile(`(?m)^(import .*|%%)\n`).ReplaceAllString(snippet, "")
	const module = "github.com/specnb/specnb/"
	imports := ""
	for _, path := range []string{"context", "fmt", "math", "os", "strings", module + "nb", module + "spec", module + "spec/model"} {
		if regexp.MustCompile(`(^|[^.\w/])` + filepath.Base(path) + `\.[A-Z]`).MatchString(snippet) {
			imports += fmt.Sprintf("import %q\n", path)
		}
	}
	return "package main\n" + imports + "func main() {\n" + snippet + "}\n"
}

func TestGoSnippetsCompileAndRun(t *testing.T) {
	harness.DependOnCheckout(t)
	dir, root := t.TempDir(), harness.Root()
	// The snippets' module has the checkout's requirements, so nothing is fetched.
	module := strings.Replace(harness.Read(t, filepath.Join(root, "go.mod")), "github.com/specnb/specnb", "snippets", 1)
	harness.Write(t, filepath.Join(dir, "go.mod"), module+fmt.Sprintf("require github.com/specnb/specnb v0.0.0\nreplace github.com/specnb/specnb => %q\n", root))
	harness.Write(t, filepath.Join(dir, "go.sum"), harness.Read(t, filepath.Join(root, "go.sum")))
	var runnable []string
	for _, page := range pages(t) {
		for i, snippet := range blocks(t, page, "go") {
			name, source := fmt.Sprintf("%s-%d", strings.TrimSuffix(filepath.Base(page), ".md"), i+1), program(snippet)
			harness.Write(t, filepath.Join(dir, name, "snippet.go"), source)
			// One that loads a file of the reader's own can only be compiled.
			if strings.HasPrefix(source, "package main") && strings.Count(source, "nb.Load(") == strings.Count(source, `nb.Load("data/`) {
				runnable = append(runnable, name)
			}
		}
	}
	if !slices.Contains(runnable, "README-1") {
		t.Fatalf("found only %v", runnable)
	}
	tool := harness.Program{Path: "go", Dir: dir}
	tool.Must(t, "vet", "./...")
	tool.Must(t, "build", "-ldflags=-s -w", "-o", "bin/", "./...")
	for _, name := range runnable {
		folder := t.TempDir()
		harness.Check(t, os.CopyFS(filepath.Join(folder, "data"), os.DirFS(filepath.Join(root, "notebooks", "data"))))
		if output := (harness.Program{Path: filepath.Join(dir, "bin", name), Dir: folder}).Must(t); strings.Contains(output, "Error: ") {
			t.Errorf("%s shows an error:\n%s", name, output)
		}
	}
}

// The commands that start Jupyter are run by the tests of the kernel, the
// browser and the install. Here their flags are checked, and report is run.
func TestCommandsAreAccepted(t *testing.T) {
	specnb, checked := harness.Specnb(t), 0
	for _, page := range pages(t) {
		for _, block := range blocks(t, page, "sh") {
			for _, match := range regexp.MustCompile(`(?m)^(?:go run \.|specnb) ([^#\n]+)`).FindAllStringSubmatch(block, -1) {
				args := strings.Fields(match[1])
				if i := slices.Index(args, "-o"); args[0] == "report" && i > 0 {
					args[i+1] = filepath.Join(t.TempDir(), args[i+1])
				} else {
					args = append(args, "--help")
				}
				specnb.Must(t, args...)
				checked++
			}
		}
	}
	if checked == 0 {
		t.Error("found no command")
	}
}
