package format

import (
	"errors"
	"path/filepath"
	"runtime"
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

func TestEndlessStreamTakesLittleMoreThanTheLimit(t *testing.T) {
	const limit = 64 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := readUpTo(endless{}, 0, limit)
	runtime.ReadMemStats(&after)
	if took := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, spec.ErrLimit) || took > limit*11/10 {
		t.Errorf("error %v after %d bytes", err, took)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestStreamsComeBackWhole(t *testing.T) {
	for _, size := range []int{0, 1, 4095, 4096, 4097, 8192, 100_000} {
		for _, expected := range []int{0, size / 2, size} {
			want := strings.Repeat("0123456789", size)[:size]
			if got, err := readUpTo(iotest.HalfReader(strings.NewReader(want)), expected, size); got != want || err != nil {
				t.Errorf("%d of %d bytes, with %d expected: %v", len(got), size, expected, err)
			}
		}
	}
}

func TestStreamIsCutOffAtTheLimit(t *testing.T) {
	if _, err := readUpTo(strings.NewReader("12345"), 0, 4); !errors.Is(err, spec.ErrLimit) {
		t.Errorf("error %v, want the limit", err)
	}
}
