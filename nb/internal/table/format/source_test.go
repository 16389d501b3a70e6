package format

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/specnb/specnb/spec"
)

func TestUnreadableFiles(t *testing.T) {
	folder := t.TempDir()
	for path, want := range map[string]string{folder: "folder", filepath.Join(folder, "absent.csv"): "no such file"} {
		if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", path, err, want)
		}
	}
	if _, err := ReadAll(iotest.ErrReader(errors.New("cable cut"))); err == nil || !strings.Contains(err.Error(), "cable cut") {
		t.Errorf("error %v", err)
	}
}

func TestStreamIsCutOffAtTheLimit(t *testing.T) {
	if _, err := readUpTo(strings.NewReader("12345"), 0, 4); !errors.Is(err, spec.ErrLimit) {
		t.Errorf("error %v, want the limit", err)
	}
}
