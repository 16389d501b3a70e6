package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// A link is a relative link in Markdown.
type link struct {
	text, address string
	file, anchor  string // where it leads
}

// linkTo resolves an address on a page.
func linkTo(page, address string) link {
	l := link{address: address, file: page}
	name, anchor, _ := strings.Cut(address, "#")
	if l.anchor = anchor; name != "" {
		l.file = filepath.Join(filepath.Dir(page), name)
	}
	return l
}

// links returns the relative links of a page, or of a notebook's Markdown cells.
func links(t *testing.T, page string) (found []link) {
	text := harness.Read(t, page)
	if filepath.Ext(page) == ".ipynb" {
		text = ""
		for _, cell := range harness.ReadNotebook(t, page).Cells {
			if cell.Type == "markdown" {
				text += string(cell.Source) + "\n"
			}
		}
	}
	for _, match := range regexp.MustCompile(`\[([^\[\]]*)\]\(([^\s():]+)\)`).FindAllStringSubmatch(text, -1) {
		l := linkTo(page, match[2])
		l.text = match[1]
		found = append(found, l)
	}
	return found
}

// section returns what the link leads to: a whole file, or the text under a
// heading with its subsections. Headings are named as on GitHub.
func (l link) section() (text string, ok bool) {
	data, err := os.ReadFile(l.file)
	if text = string(data); err != nil || l.anchor == "" {
		return text, err == nil
	}
	punctuation := regexp.MustCompile(`[^\pL\d_ -]`)
	for _, at := range regexp.MustCompile(`(?m)^(#+) (.+)`).FindAllStringSubmatchIndex(text, -1) {
		level, title, rest := text[at[2]:at[3]], text[at[4]:at[5]], text[at[1]:]
		if strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(title, "")), " ", "-") == l.anchor {
			next := regexp.MustCompile(`(?m)^#` + strings.Repeat("#?", len(level)-1) + " ")
			return next.Split(rest, 2)[0], true
		}
	}
	return "", false
}

func TestLinksLeadSomewhere(t *testing.T) {
	examples := filepath.Join(harness.Root(), "notebooks")
	notebooks, err := filepath.Glob(filepath.Join(examples, "*.ipynb"))
	harness.Check(t, err)
	// The lab shows only the pages and examples that the binary embeds.
	const embedded = `{{range .EmbedFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}`
	bundled := strings.Split(harness.Program{Path: "go", Dir: harness.Root()}.Must(t, "list", "-f", embedded), "\n")
	var inLab int
	for _, page := range append(pages(t), notebooks...) {
		for _, l := range links(t, page) {
			if _, ok := l.section(); !ok {
				t.Errorf("%s links to %s, which leads nowhere", page, l.address)
			} else if slices.Contains(bundled, page) {
				inLab++
				shown := filepath.Ext(l.file) == ".md" || strings.HasPrefix(l.file, examples)
				if !shown || !slices.Contains(bundled, l.file) {
					t.Errorf("%s links to %s, which the lab cannot show", page, l.address)
				}
			}
		}
	}
	if inLab == 0 {
		t.Error("found no link on a bundled page")
	}
}
