package launcher

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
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
	return filesPart("library", files), err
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
