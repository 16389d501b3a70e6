package launcher

import (
	"path/filepath"
	"testing"
)

func TestKernelOfTheSameNameIsLeftAlone(t *testing.T) {
	data := t.TempDir()
	t.Setenv("JUPYTER_DATA_DIR", data)
	theirs := filepath.Join(data, "kernels", "specnb", "kernel.json")
	check(t, writeFile(theirs, []byte(`{"argv": ["theirs"]}`)))

	_, err := testLauncher(t).Install(t.Context())
	wantError(t, err, "was not installed by specnb")
	_, _, err = Uninstall()
	wantError(t, err, "was not installed by specnb")
	if !exists(theirs) {
		t.Error("their kernel is gone")
	}
}
