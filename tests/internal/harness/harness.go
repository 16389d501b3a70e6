package harness

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Root returns the root of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..")
}

// A Program is a command, with where and how to run it.
type Program struct {
	Path      string
	Dir       string
	Variables []string // added to the environment, as NAME=value
}

// Specnb builds the command. It runs in the checkout, as "go run ." does.
func Specnb(t testing.TB) Program {
	t.Helper()
	DependOnCheckout(t)
	path := filepath.Join(t.TempDir(), "specnb")
	Program{Path: "go", Dir: Root()}.Must(t, "build", "-o", path, ".")
	return Program{Path: path, Dir: Root()}
}

// DependOnCheckout makes "go test" run the test again after any change to the
// product. Its cache sees the files that a test opens, but not those that the
// test's subprocesses do.
func DependOnCheckout(t testing.TB) {
	t.Helper()
	err := filepath.WalkDir(Root(), func(path string, entry os.DirEntry, err error) error {
		if err == nil && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") && path != Root() {
			return filepath.SkipDir
		}
		return err
	})
	Check(t, err)
}

// Command returns the program, ready to start.
func (p Program) Command(args ...string) *exec.Cmd {
	cmd := exec.Command(p.Path, args...)
	cmd.Dir = p.Dir
	cmd.Env = append(cmd.Environ(), p.Variables...)
	return cmd
}

// Run returns all that the program prints, and its exit code.
func (p Program) Run(t testing.TB, args ...string) (output string, code int) {
	t.Helper()
	cmd := p.Command(args...)
	out, err := cmd.CombinedOutput()
	var exit *exec.ExitError
	if err != nil && !errors.As(err, &exit) {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

// Must is Run for a program that has to succeed.
func (p Program) Must(t testing.TB, args ...string) string {
	t.Helper()
	output, code := p.Run(t, args...)
	if code != 0 {
		t.Fatalf("%s %s: exit code %d\n%s", filepath.Base(p.Path), strings.Join(args, " "), code, output)
	}
	return output
}

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Contains fails the test unless text holds each of the parts.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

// Read returns the content of a file.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	Check(t, err)
	return string(data)
}

// Write makes a file, and its folder.
func Write(t testing.TB, path, content string) {
	t.Helper()
	Check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	Check(t, os.WriteFile(path, []byte(content), 0o644))
}

// Snippet returns the fenced block of docs/running.md that holds part, so that
// the lines tested are the lines that users copy.
func Snippet(t testing.TB, part string) string {
	t.Helper()
	pieces := strings.Split(Read(t, filepath.Join(Root(), "docs", "running.md")), "```")
	for i := 1; i < len(pieces); i += 2 {
		if _, block, _ := strings.Cut(pieces[i], "\n"); strings.Contains(block, part) {
			return block
		}
	}
	t.Fatalf("no block of docs/running.md holds %q", part)
	return ""
}
