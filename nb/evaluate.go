package nb

import (
	"fmt"
	"io"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/view"
)

// Chain is any value of this package that has a Show method.
type Chain interface{ Show() }

// Page is a chain that has been evaluated. Showing or saving it repeats none of the work.
type Page struct {
	// Report is what Show, String and the figure formats of Save give. It is
	// yours to edit: that changes neither the chain nor the saved numbers.
	Report display.Report

	Advice advice.List // the warnings of the chain as values; see [spec.Result]

	built *view.Page
}

// Evaluate does the work of a chain once, and returns what its Show would draw, or its first error.
func Evaluate(chain Chain) (Page, error) {
	const cure = "pass one such as nb.Lynx().Periodogram()"
	if isNil(chain) {
		return Page{}, mistake("the chain is nil", cure)
	}
	ours, ok := chain.(pager)
	if !ok {
		return Page{}, mistake(fmt.Sprintf("a value of type %T is not a chain of package nb", chain), cure)
	}
	built, err := worded(ours)
	if err != nil {
		return Page{}, err
	}
	return Page{Report: view.Clone(built.Report), Advice: built.Warnings, built: &built}, nil
}

// Show draws the report.
func (p Page) Show() { show(p) }

// String returns the report as text.
func (p Page) String() string { return text(p) }

// Save writes the report (.html, .pdf, .png, .svg) or the chain's numbers (.csv, .json).
func (p Page) Save(path string) error { return save(p, path) }

// WriteJSON writes what Save puts in a .json file.
func (p Page) WriteJSON(w io.Writer) error {
	if isNil(w) {
		return mistake("the writer is nil", "pass one such as os.Stdout")
	}
	built, err := p.page()
	if err != nil {
		return err
	}
	return built.WriteJSON(w)
}

func (p Page) page() (view.Page, error) {
	if p.built == nil {
		return view.Page{}, unmade("page", "nb.Evaluate")
	}
	edited := *p.built
	edited.Report, edited.Warnings = p.Report, nil
	return edited, nil
}
