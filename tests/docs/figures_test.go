package docs_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/specnb/specnb/tests/internal/harness"
)

// A figure in a sentence is the text of a link to the generated section that has it.
func TestQuotedFiguresAreCurrent(t *testing.T) {
	var checked int
	for _, page := range pages(t) {
		for _, l := range links(t, page) {
			generated := strings.HasPrefix(l.file, filepath.Join(harness.Root(), "tests"))
			if !generated || !strings.ContainsAny(l.text, "0123456789") {
				continue
			}
			checked++
			figure := strings.Join(strings.Fields(regexp.QuoteMeta(l.text)), `\s+`)
			if source, _ := l.section(); !regexp.MustCompile(`[^\d.,]` + figure + `\b`).MatchString(source) {
				t.Errorf("%s quotes %q, which %s does not say", page, l.text, l.address)
			}
		}
	}
	if checked == 0 {
		t.Error("found no quoted figure")
	}
}

// A table under a comment such as <!-- ../tests/bench/tables.md#cycles --> is
// some rows and columns of the tables in that section.
func TestExcerptsAreCurrent(t *testing.T) {
	excerpt := regexp.MustCompile(`(?m)^<!-- (\S+\.md\S*) -->\n((?:\|.*\n)+)`)
	var checked int
	for _, page := range pages(t) {
		for _, match := range excerpt.FindAllStringSubmatch(harness.Read(t, page), -1) {
			source, _ := linkTo(page, match[1]).section()
			quoted := tables(match[2])[0]
			var measured []string
			for _, table := range tables(source) {
				measured = append(measured, table.under(quoted[0])...)
			}
			for _, row := range quoted.under(quoted[0]) {
				if checked++; !slices.Contains(measured, row) {
					t.Errorf("%s has the row\n%s\nbut %s has\n%s", page, row, match[1], strings.Join(measured, "\n"))
				}
			}
		}
	}
	if checked == 0 {
		t.Error("found no excerpt")
	}
}

// A table is rows of cells, the headings first.
type table [][]string

func tables(text string) (found []table) {
	for _, lines := range regexp.MustCompile(`(?m)(?:^\|.*\n)+`).FindAllString(text, -1) {
		var rows table
		for line := range strings.Lines(lines) {
			if !strings.HasPrefix(line, "|-") {
				cells := regexp.MustCompile(`\s*\|\s*`).Split(line, -1)
				rows = append(rows, cells[1:len(cells)-1])
			}
		}
		found = append(found, rows)
	}
	return found
}

// under returns each row in Markdown, cut down to those columns, or nothing if one of them is missing.
func (t table) under(headings []string) (rows []string) {
	for _, cells := range t[1:] {
		row := "|"
		for _, heading := range headings {
			i := slices.Index(t[0], heading)
			if i < 0 {
				return nil
			}
			row += " " + cells[i] + " |"
		}
		rows = append(rows, row)
	}
	return rows
}
