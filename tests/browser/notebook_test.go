package browser_test

import (
	"crypto/rand"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/specnb/specnb/tests/internal/harness"
)

// hostileCells each show one output about a series with the hostile name.
var hostileCells = []string{
	"%%\nhostile.Show()",
	"%%\nhostile.Periodogram().Show()",
	"%%\nhostile.Fit(nb.AR(2)).Show()",
	"%%\nhostile.Fit(nb.AR(2)).GoodnessOfFit().Show()",
	"%%\nhostile.CompareShape(nb.Lynx()).Show()",
}

// writeNotebook writes the code of the Beveridge example and then the hostile
// cells. Its heading is random, so that Jupyter cannot have trusted it before.
func writeNotebook(t *testing.T, path string) (codeCells int) {
	cells := []string{"# " + rand.Text()}
	for _, cell := range harness.ReadNotebook(t, filepath.Join(harness.Root(), "notebooks", "beveridge.ipynb")).Cells {
		if cell.Type == "code" {
			cells = append(cells, string(cell.Source))
		}
	}
	cells = append(cells, "var hostile = nb.Beveridge().Named("+strconv.Quote(hostileName)+")")
	cells = append(cells, hostileCells...)
	harness.WriteNotebook(t, path, cells...)
	return len(cells) - 1
}

func TestNotebookInChromium(t *testing.T) {
	browser := chromium(t)
	specnb := harness.Specnb(t)
	specnb.Must(t, "setup")
	specnb.Variables = harness.Offline(t)

	dir := t.TempDir()
	saved, export := filepath.Join(dir, "saved.ipynb"), filepath.Join(dir, "export.html")
	writeNotebook(t, saved)
	specnb.Must(t, "run", saved, "--in-place", "-o", export)
	figures := harness.ReadNotebook(t, saved).Figures()
	if figures <= len(hostileCells) {
		t.Fatalf("the notebook has only %d figures", figures)
	}

	t.Run("export", func(t *testing.T) {
		p := newTab(t, browser)
		p.open("file://" + export)
		p.wantLiveCharts(figures)
		p.wantZoom()
		p.wantNameAsText(len(hostileCells))
		p.wantNameInChart()
	})

	t.Run("export in a narrow window", func(t *testing.T) {
		p := newTab(t, browser)
		p.resize(420, 900)
		p.open("file://" + export)
		p.await("every table to be whole", `(all => all.length > 5 &&
			all.every(t => t.parentNode.scrollWidth <= t.parentNode.clientWidth))($$('.specnb table'))`)
	})

	t.Run("export with scripts off", func(t *testing.T) {
		p := newTab(t, browser)
		harness.Check(t, proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(p))
		p.open("file://" + export)
		p.wantPictures(figures)
		p.wantNameAsText(len(hostileCells))
	})

	lab := specnb.Lab(t, dir)

	t.Run("untrusted notebook", func(t *testing.T) {
		p := newTab(t, browser)
		p.open(lab.URL("/doc/tree/saved.ipynb"))
		p.wantPictures(figures)
		p.wantNameAsText(len(hostileCells))
	})

	t.Run("run, save and reload", func(t *testing.T) {
		fresh := filepath.Join(dir, "fresh.ipynb")
		cells := writeNotebook(t, fresh)
		p := newTab(t, browser)
		p.open(lab.URL("/doc/tree/fresh.ipynb"))
		p.awaitKernel()
		p.click(".lm-MenuBar-itemLabel", "Run")
		p.click(".lm-Menu-itemLabel", "Run All Cells")
		p.await("the last cell to finish", "$$('.jp-InputPrompt').at(-1).textContent === '[%d]:'", cells)
		p.wantLiveCharts(figures)
		p.wantZoom()
		p.wantNameAsText(len(hostileCells))
		p.wantNameInChart()

		p.click(".lm-MenuBar-itemLabel", "File")
		p.click(".lm-Menu-itemLabel", "Save Notebook")
		p.await("the notebook to be saved", "document.body.innerText.includes('Saving completed')")
		if harness.ReadNotebook(t, fresh).Figures() != figures {
			t.Fatal("the outputs were not saved")
		}
		p.eval("window.beforeReload = true")
		harness.Check(t, proto.PageReload{}.Call(p))
		p.await("the reload", "!window.beforeReload")
		p.wantLiveCharts(figures)
		p.wantZoom()
	})
}
