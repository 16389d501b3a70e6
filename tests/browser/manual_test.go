package browser_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// A checkout's notebooks are in the lab's top folder, and the copied examples
// one below. From both, ../docs is the manual.
func TestLinksOpenTheManual(t *testing.T) {
	browser, specnb := chromium(t), harness.Specnb(t)
	specnb.Dir = t.TempDir() // an installed binary, with no checkout
	lab := specnb.Lab(t)

	p := newTab(t, browser)
	// JupyterLab would ask whether to leave an unsaved notebook, and the tab would not close.
	_, err := p.EvalOnNewDocument("addEventListener('beforeunload', e => e.stopImmediatePropagation(), true)")
	harness.Check(t, err)
	for _, notebook := range []string{"top.ipynb", "specnb-examples/below.ipynb"} {
		harness.WriteNotebook(t, filepath.Join(specnb.Dir, notebook), "# Links\n\n[the page](../docs/methods/subba-rao.md)")
		p.open(lab.URL("/doc/tree/" + notebook))
		p.follow("/docs/methods/subba-rao.md")
		p.await("the page", "$$('.jp-MarkdownViewer h1').some(h => h.offsetParent && h.textContent.includes('Subba Rao'))")
	}
	p.follow("/specnb-examples/several-series.ipynb")
	p.await("the example that the page links to", "$$('.specnb-figure').length")
	if _, err := os.Stat(filepath.Join(specnb.Dir, "docs")); err == nil {
		t.Error("a folder docs was made among the user's files")
	}

	harness.Write(t, filepath.Join(specnb.Dir, "docs", "docker.md"), "my own page")
	own, _ := harness.Get(t, lab.URL("/api/contents/docs/docker.md"))
	harness.Contains(t, own, "my own page", `"writable": true`)
	other, _ := harness.Get(t, lab.URL("/api/contents/docs/running.md"))
	harness.Contains(t, other, "specnb help", `"writable": false`)
}

// follow clicks the visible link that JupyterLab has resolved to a file.
func (p tab) follow(file string) {
	p.t.Helper()
	const link = "$$('.jp-RenderedMarkdown a').find(a => a.offsetParent && a.pathname === '/files' + %q)"
	p.await("a link to "+file, link, file)
	p.eval(link+".click()", file)
}
