package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// holds checks the contents of path and the number of entries in its folder.
func holds(t *testing.T, path, want string, entries int) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	list, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if string(got) != want || len(list) != entries {
		t.Errorf("file holds %q among %v, want %q among %d entries", got, list, want, entries)
	}
}

func TestFailureKeepsOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.csv")
	must(t, Write(path, text("old")))
	failure := errors.New("no more numbers")
	err := Write(path, func(w io.Writer) error {
		must(t, text(strings.Repeat("new", 1e4))(w))
		return failure
	})
	if err != failure {
		t.Errorf("got error %v, want write's own", err)
	}
	holds(t, path, "old", 1)
}

func TestKeepsMode(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666} {
		path := filepath.Join(t.TempDir(), "out.csv")
		must(t, Write(path, text("old")))
		must(t, os.Chmod(path, mode))
		must(t, Write(path, text("new")))
		holds(t, path, "new", 1)
		info, err := os.Stat(path)
		must(t, err)
		if info.Mode() != mode {
			t.Errorf("mode %v became %v", mode, info.Mode())
		}
	}
}

func TestFollowsLink(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "link")
	must(t, os.Symlink("target", link))
	for _, contents := range []string{"through a dangling link", "through a good one"} {
		must(t, Write(link, text(contents)))
		holds(t, filepath.Join(dir, "target"), contents, 2)
	}
}

func TestRefusalsNameACure(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Symlink("loop", filepath.Join(dir, "loop")))
	must(t, os.WriteFile(filepath.Join(dir, "locked"), []byte("old"), 0o444))
	for name, cure := range map[string]string{
		"missing/out.csv": "create its folder",
		".":               "give the name of a file",
		"loop":            "choose another path",
		"locked":          "that you may write to",
	} {
		err := Write(filepath.Join(dir, name), text("new"))
		if err == nil || !strings.Contains(err.Error(), cure) || strings.Contains(err.Error(), ".specnb-") {
			t.Errorf("%s: got %v, want %q and no temporary name", name, err, cure)
		}
	}
	holds(t, filepath.Join(dir, "locked"), "old", 2)
}
