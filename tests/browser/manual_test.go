package browser_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-rod/rod"

	"github.com/specnb/specnb/tests/internal/harness"
)

// A checkout's notebooks are in the lab's top folder, and the copied examples
// one below. From both, ../docs is the manual.
func TestLinksOpenTheManual(t *testing.T) {
	browser, specnb := chromium(t), harness.Specnb(t)
	specnb.Dir = t.TempDir() // an installed binary, with no checkout
	lab := specnb.Lab(t)

	// Each visit has a tab of its own, since JupyterLab throws if it is left in the middle of a request.
	visit := func(name, notebook string, then func(p tab)) {
		t.Run(name, func(t *testing.T) {
			const cell = "# Links\n\n[the page](../docs/methods/subba-rao.md)"
			harness.WriteNotebook(t, filepath.Join(specnb.Dir, notebook), cell)
			p := readingTab(t, browser)
			p.open(lab.URL("/doc/tree/" + notebook))
			p.follow("/docs/methods/subba-rao.md")
			p.awaitHeading("Subba Rao")
			then(p)
		})
	}
	visit("from below, on to a table", "specnb-examples/below.ipynb", func(p tab) {
		p.follow("/tests/validate/tables.md#subba-rao-table-1")
		p.awaitHeading("Subba Rao, Table 1")
	})
	visit("from the top, on to an example", "top.ipynb", func(p tab) {
		p.follow("/specnb-examples/several-series.ipynb")
		p.await("the example that the page links to", "$$('.specnb-figure').length")
	})
	for _, folder := range []string{"docs", "tests"} {
		if _, err := os.Stat(filepath.Join(specnb.Dir, folder)); err == nil {
			t.Errorf("a folder %s was made among the user's files", folder)
		}
	}

	harness.Write(t, filepath.Join(specnb.Dir, "docs", "series.md"), "my own page")
	own, _ := harness.Get(t, lab.URL("/api/contents/docs/series.md"))
	harness.Contains(t, own, "my own page", `"writable": true`)
	other, _ := harness.Get(t, lab.URL("/api/contents/docs/running.md"))
	harness.Contains(t, other, "specnb help", `"writable": false`)
}

// These are all the links to the manual in the notebooks of 4b4b56b and 8b9f646.
// Some name pages that have since been merged into others.
func TestLinksOfReleasedNotebooksOpenTheirSubject(t *testing.T) {
	links := []struct{ address, section, heading string }{
		{"/docs/many.md", "/docs/comparing.md#which-of-many-stand-out", "Which of many stand out?"},
		{"/docs/relating.md", "/docs/comparing.md#which-of-two-leads", "Which of two leads?"},
		{"/docs/results.md", "/docs/display.md#results-in-go", "Results in Go"},
		{"/docs/display.md#a-figure-for-a-paper", "", "A figure for a paper"},
		{"/docs/methods/dette-kinsvater-vetter.md", "", "Dette, Kinsvater and Vetter"},
		{"/docs/methods/subba-rao.md", "", "Subba Rao"},
	}
	browser, specnb := chromium(t), harness.Specnb(t)
	specnb.Dir = t.TempDir()
	cell := "# Links\n"
	for _, link := range links {
		cell += "\n[a link](.." + link.address + ")"
	}
	harness.WriteNotebook(t, filepath.Join(specnb.Dir, "old.ipynb"), cell)
	lab := specnb.Lab(t)

	p := readingTab(t, browser)
	p.open(lab.URL("/lab/tree/old.ipynb"))
	for _, link := range links {
		p.click(".lm-DockPanel-tabBar .lm-TabBar-tabLabel", "old.ipynb")
		p.follow(link.address)
		if link.section != "" {
			p.await("the page that holds the subject", headings+".length", link.heading)
			p.follow(link.section)
		}
		p.awaitHeading(link.heading)
	}

	// Served from its root, a checkout has a real docs folder, which lacks the old names.
	specnb.Dir = harness.Root()
	page, _ := harness.Get(t, specnb.Lab(t, ".").URL("/api/contents/docs/many.md"))
	harness.Contains(t, page, "## Which of many stand out?")
}

// readingTab keeps JupyterLab from asking whether to leave an unsaved notebook,
// with which the tab would not close.
func readingTab(t *testing.T, browser *rod.Browser) tab {
	p := newTab(t, browser)
	_, err := p.EvalOnNewDocument("addEventListener('beforeunload', e => e.stopImmediatePropagation(), true)")
	harness.Check(t, err)
	return p
}

// follow clicks the visible link that JupyterLab has resolved to a file, or to a section of one.
func (p tab) follow(address string) {
	p.t.Helper()
	const link = "$$('.jp-RenderedMarkdown a').find(a => " +
		"a.offsetParent && a.pathname === '/files' + %q && a.hash.slice(1) === %q)"
	file, anchor, _ := strings.Cut(address, "#")
	p.await("a link to "+address, link, file, anchor)
	p.eval(link+".click()", file, anchor)
}

// headings are those of the open page of the manual that hold a text.
const headings = "$$('.jp-MarkdownViewer :is(h1, h2, h3)').filter(h => h.offsetParent && h.textContent.includes(%q))"

// awaitHeading waits for a page of the manual to be scrolled to a heading.
func (p tab) awaitHeading(text string) {
	p.t.Helper()
	const inView = ".map(h => h.getBoundingClientRect().top).some(top => top > 0 && top < innerHeight)"
	p.await("the heading "+text, headings+inView, text)
}
