package launcher

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func TestUpgradeRenewsOnlyUntouchedExamples(t *testing.T) {
	dir := t.TempDir()
	version := func(content string, names ...string) map[string][]byte {
		files := map[string][]byte{}
		for _, name := range names {
			files[name] = []byte(content)
		}
		return files
	}
	copyCounting := func(files map[string][]byte, want int) {
		t.Helper()
		if n, err := copyExamples(files, dir); err != nil || n != want {
			t.Fatalf("wrote %d files, want %d (error: %v)", n, want, err)
		}
	}
	old := version("old", "untouched", "edited", "deleted")
	copyCounting(old, 3)
	copyCounting(old, 0)
	check(t, writeFiles(dir, version("mine", "edited", "same-name")))
	check(t, os.Remove(filepath.Join(dir, "deleted")))
	copyCounting(version("new", "untouched", "edited", "deleted", "same-name", "data/added"), 2)

	got, err := readTree(os.DirFS(dir), func(name string) bool { return name == examplesRecord })
	check(t, err)
	want := map[string]string{"untouched": "new", "edited": "mine", "same-name": "mine", "data/added": "new"}
	if !maps.EqualFunc(got, want, func(g []byte, w string) bool { return string(g) == w }) {
		t.Errorf("got %q, want %q", got, want)
	}

	check(t, writeFile(filepath.Join(dir, examplesRecord), []byte("null")))
	_, err = copyExamples(old, dir)
	wantError(t, err, "is damaged")
}
