package launcher

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const modulePath = "github.com/specnb/specnb"

// findCheckout returns the root of the specnb checkout that holds dir, or "".
func findCheckout(dir string) string {
	for {
		mod, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
		for line := range strings.Lines(string(mod)) {
			if strings.TrimSpace(line) == "module "+modulePath {
				return dir
			}
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

// libraryPart is the bundled source, unpacked for cells to compile against.
func (l *Launcher) libraryPart() (part, error) {
	files, err := readTree(l.bundle, func(name string) bool {
		base := path.Base(name)
		return name == "notebooks" || inManual(name) || base == "testdata" || strings.HasSuffix(base, "_test.go")
	})
	return part{
		name:  "library-" + fingerprintFiles(files),
		build: func(_ context.Context, dir string) error { return writeFiles(dir, files) },
	}, err
}

// fingerprintFiles is the fingerprint of the names and contents of files.
func fingerprintFiles(files map[string][]byte) string {
	var contents [][]byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		contents = append(contents, []byte(name), files[name])
	}
	return fingerprint(contents...)
}

// readTree reads every file but those in or under a name that skip picks.
func readTree(fsys fs.FS, skip func(name string) bool) (map[string][]byte, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case skip(name) && entry.IsDir():
			return fs.SkipDir
		case !skip(name) && !entry.IsDir():
			files[name], err = fs.ReadFile(fsys, name)
		}
		return err
	})
	return files, err
}
