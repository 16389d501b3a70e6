package launcher

import (
	"bytes"
	"os"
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

func TestKernelOfAnEarlierReleaseGetsTheNewScripts(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	dir, _, err := userKernel()
	check(t, err)
	l, file := testLauncher(t), filepath.Join(dir, "kernel.json")
	current := kernelSpec{scripts: filepath.Join(l.home, "scripts-new"), library: "new"}
	for from, to := range map[string]string{
		filepath.Join(l.home, "scripts-old"): current.scripts,
		"/another/home/scripts-old":          "/another/home/scripts-old",
	} {
		installed := kernelSpec{scripts: from, goTool: "/go-1.26.0/bin/go", library: "old"}
		check(t, writeFile(file, installed.json()))
		check(t, l.renewInstalled(current))
		installed.scripts = to
		if got, _ := os.ReadFile(file); !bytes.Equal(got, installed.json()) {
			t.Errorf("got\n%s\nwant\n%s", got, installed.json())
		}
	}
}
