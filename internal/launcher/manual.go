package launcher

import (
	"bytes"
	"context"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
)

// movedPages says where the subject of each page of an earlier release is now.
// Users' notebooks still link to the old names.
var movedPages = map[string]string{
	"changes.md":              "comparing.md#has-it-changed",
	"diagnose.md":             "models.md#does-it-fit",
	"docker.md":               "running.md#docker",
	"files.md":                "series.md#files",
	"forecast.md":             "models.md#forecasts",
	"many.md":                 "comparing.md#which-of-many-stand-out",
	"performance-seasonal.md": "performance.md#seasonal-models",
	"relating.md":             "comparing.md#which-of-two-leads",
	"results.md":              "display.md#results-in-go",
	"robust.md":               "choosing.md#rough-data",
	"spectra.md":              "cycles.md#what-is-the-spectrum",
	"studies.md":              "choosing.md#can-i-trust-a-test-at-my-length",
}

// inManual reports whether a name in the bundle belongs to the manual: its
// pages under docs, and the measured tables under tests that they link to.
func inManual(name string) bool {
	top, _, _ := strings.Cut(name, "/")
	return top == "docs" || top == "tests"
}

// withManual returns Python's arguments to run the script serve, so that the lab
// it starts shows the bundled manual as scripts/manual.py describes.
func (l *Launcher) withManual(ctx context.Context, serve, examples string) ([]string, error) {
	pages, err := manualPages(l.bundle, examples)
	if err != nil {
		return nil, err
	}
	manual := filesPart("manual", pages)
	return []string{
		"-c", string(asset("scripts/manual.py")) + serve,
		"--ServerApp.contents_manager_class=__main__.WithManual",
		"--WithManual.manual_dir=" + l.dir(manual),
	}, l.ensure(ctx, manual)
}

// manualPages returns the manual as the lab shows it. Its links to notebooks
// lead to examples, a path from the lab's folder. The name of a page that has
// moved holds the new page, under a link to the section.
func manualPages(bundle fs.FS, examples string) (map[string][]byte, error) {
	pages, err := readTree(bundle, func(name string) bool { return name != "." && !inManual(name) })
	if err != nil {
		return nil, err
	}
	for name, page := range pages {
		page = bytes.ReplaceAll(page, []byte("../notebooks/"), []byte(path.Join("..", examples)+"/"))
		pages[name] = withAnchors(page)
	}
	for old, section := range movedPages {
		name, _, _ := strings.Cut(section, "#")
		const notice = "*The subject of %s is now [a section](%s) of this page.*\n\n%s"
		pages["docs/"+old] = fmt.Appendf(nil, notice, old, section, pages["docs/"+name])
	}
	return pages, nil
}

var (
	sectionHeading = regexp.MustCompile(`(?m)^##+ .+`)
	punctuation    = regexp.MustCompile(`[^\pL\d_ -]`)
)

// withAnchors names each section as GitHub does, which is how the pages link to
// them. JupyterLab's own names keep capitals and punctuation.
func withAnchors(page []byte) []byte {
	return sectionHeading.ReplaceAllFunc(page, func(heading []byte) []byte {
		title := strings.TrimSpace(punctuation.ReplaceAllString(string(heading), ""))
		return fmt.Appendf(nil, "<div id=%q></div>\n\n%s", strings.ReplaceAll(strings.ToLower(title), " ", "-"), heading)
	})
}
