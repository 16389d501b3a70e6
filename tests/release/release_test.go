// Package release_test runs what users wrote against each release on today's
// code: its command lines, the cells of its notebooks, its saved results and
// seeded calls. Wording is never compared. Numbers are, and corrections/ lists
// those that were changed on purpose; see [TestNumbersAreThoseOfEachRelease].
//
// A release is a folder of testdata, named for its commit, and never changes:
//
//	commands.json  command lines with every command and flag, and what each did
//	keys/          the keys of the JSON that some of them printed, with their types
//	files/         the folder that they ran in; its values are simulated, but for the examples' data
//	numbers.txt    the numbers of the calls in calls_test.go
//	saved/         a result of each kind, as it was saved
//
// The last two are written by "go test ./tests/release -run Numbers -record COMMIT".
// files/notebooks holds the code cells of the examples. In place of its outputs,
// a cell has their number in its metadata. None of them showed an error.
package release_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

func TestReleasesKeepWorking(t *testing.T) {
	specnb := harness.Specnb(t)
	specnb.Variables = []string{"SPECNB_HOME=" + borrowedHome(t)}
	for _, release := range matching(t, "testdata", "*", "commands.json") {
		release = filepath.Dir(release)
		t.Run(filepath.Base(release), func(t *testing.T) {
			t.Run("commands", func(t *testing.T) {
				t.Parallel()
				checkCommands(t, inCopy(t, specnb, release), release)
			})
			t.Run("notebooks", func(t *testing.T) {
				t.Parallel()
				checkNotebooks(t, inCopy(t, specnb, release))
			})
		})
	}
}

// matching returns the files that match a pattern, of which there must be some.
func matching(t *testing.T, pattern ...string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(pattern...))
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s (error: %v)", filepath.Join(pattern...), err)
	}
	return paths
}

// inCopy moves the program to a copy of the release's files. The user's own
// Jupyter folder is "jupyter" there.
func inCopy(t *testing.T, specnb harness.Program, release string) harness.Program {
	specnb.Dir = t.TempDir()
	harness.Check(t, os.CopyFS(specnb.Dir, os.DirFS(filepath.Join(release, "files"))))
	specnb.Variables = append([]string{"JUPYTER_DATA_DIR=" + filepath.Join(specnb.Dir, "jupyter")}, specnb.Variables...)
	return specnb
}

// borrowedHome returns a temporary SPECNB_HOME with links to the tools that the
// usual one has finished, since fetching them takes minutes and the network.
func borrowedHome(t *testing.T) string {
	home, usual := t.TempDir(), os.Getenv("SPECNB_HOME")
	if usual == "" {
		cache, err := os.UserCacheDir()
		harness.Check(t, err)
		usual = filepath.Join(cache, "specnb")
	}
	usual, err := filepath.Abs(usual)
	harness.Check(t, err)
	for _, tool := range []string{"python", "gonb", "gopls", "echarts"} {
		marks, err := filepath.Glob(filepath.Join(usual, tool+"-*", ".complete"))
		harness.Check(t, err)
		for _, mark := range marks {
			dir := filepath.Dir(mark)
			harness.Check(t, os.Symlink(dir, filepath.Join(home, filepath.Base(dir))))
		}
	}
	return home
}
