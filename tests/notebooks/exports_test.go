package notebooks_test

import (
	"archive/zip"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/launcher"
	"github.com/specnb/specnb/tests/internal/harness"
)

var (
	latexPicture    = regexp.MustCompile(`\\adjustimage\{.*\}\{(.*\.pdf)\}`)
	markdownPicture = regexp.MustCompile(`!\[svg\]\((.*)\)`)
)

func TestExportsHaveTheFigures(t *testing.T) {
	specnb, dir := harness.Specnb(t), t.TempDir()
	path := filepath.Join(dir, "wheat.ipynb")
	// It has no prose, which the LaTeX export would need pandoc for. The diagnosis takes two pages.
	harness.WriteNotebook(t, path, harness.Import, "%%\nnb.Beveridge().Fit(nb.AR(2)).GoodnessOfFit().Show()", "%%\nnb.Airline().Diagnose().Resamples(39).Show()")
	specnb.Must(t, "run", path, "--in-place")

	// check follows the export's links to its pictures.
	check := func(t *testing.T, files fs.FS, name string, link *regexp.Regexp, pictures int, holds string) {
		text, err := fs.ReadFile(files, name)
		harness.Check(t, err)
		links := link.FindAllSubmatch(text, -1)
		if len(links) != pictures || strings.Contains(string(text), "<div") {
			t.Fatalf("%s has %d pictures, want %d and no HTML:\n%.2000s", name, len(links), pictures, text)
		}
		for _, link := range links {
			picture, err := fs.ReadFile(files, string(link[1]))
			harness.Check(t, err)
			harness.Contains(t, string(picture), holds)
		}
	}
	both := func(t *testing.T, export func(format string) fs.FS) {
		check(t, export("latex"), "wheat.tex", latexPicture, 3, "%PDF-")
		check(t, export("markdown"), "wheat.md", markdownPicture, 2, "frequency (cycles per")
	}

	t.Run("the lab's menu", func(t *testing.T) {
		lab := specnb.Lab(t, dir)
		both(t, func(format string) fs.FS {
			body, status := harness.Get(t, lab.URL("/nbconvert/"+format+"/wheat.ipynb"))
			files, err := zip.NewReader(strings.NewReader(body), int64(len(body)))
			if status != http.StatusOK || err != nil {
				t.Fatalf("%s: status %d, %v:\n%.2000s", format, status, err, body)
			}
			return files
		})
	})

	t.Run("the user's own nbconvert", func(t *testing.T) {
		l, err := launcher.New(os.DirFS(harness.Root()), io.Discard)
		harness.Check(t, err)
		env, err := l.Prepare(t.Context())
		harness.Check(t, err)
		manual := harness.Read(t, filepath.Join(harness.Root(), "docs", "display.md"))
		flags := map[string]string{"markdown": regexp.MustCompile(`--DataTypeFilter\S*`).FindString(manual)}
		both(t, func(format string) fs.FS {
			line := `"$0" -m nbconvert --to ` + format + " " + flags[format] + " wheat.ipynb"
			harness.Program{Path: "bash", Dir: dir, Variables: []string{"JUPYTER_CONFIG_DIR=" + t.TempDir()}}.Must(t, "-c", line, env.Command(t.Context()).Path)
			return os.DirFS(dir)
		})
	})
}
