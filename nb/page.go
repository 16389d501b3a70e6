package nb

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/atomicfile"
	"github.com/specnb/specnb/internal/output"
	"github.com/specnb/specnb/nb/internal/export"
	"github.com/specnb/specnb/spec"
)

// page is the end of a chain in every form that Show, String and Save can give it.
type page struct {
	report display.Report
	about  []data // the series behind it

	kind   string // names the result's type in JSON
	result any
	sheet  export.Sheet
}

// pager is anything that can end a chain.
type pager interface{ page() (page, error) }

func init() {
	output.Of = func(chain interface{ Show() }) (output.Page, error) {
		built, err := chain.(pager).page()
		return output.Page{Report: built.report, WriteJSON: built.writeJSON}, err
	}
}

func show(p pager) {
	built, err := p.page()
	if err == nil {
		display.Show(built.report)
		return
	}
	cause, cure := err.Error(), ""
	if refusal, ok := errors.AsType[*spec.Error](err); ok && refusal.Cure != "" {
		cause, cure = strings.TrimSuffix(cause, "; "+refusal.Cure), refusal.Cure
	}
	display.ShowError(cause, cure)
}

func text(p pager) string {
	built, err := p.page()
	if err != nil {
		return "error: " + err.Error()
	}
	return built.report.String()
}

func save(p pager, path string) error {
	var write func(page) error
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".png", ".svg":
		write = func(built page) error { return display.Save(path, built.report) }
	case ".csv":
		write = func(built page) error {
			return atomicfile.Write(path, func(w io.Writer) error { return export.CSV(w, built.sheet) })
		}
	case ".json":
		write = func(built page) error { return atomicfile.Write(path, built.writeJSON) }
	default:
		return mistake(fmt.Sprintf("the name %q does not say which format to save", path), "end it in .html, .png, .svg, .csv or .json")
	}
	built, err := p.page()
	if err != nil {
		return err
	}
	return write(built)
}

func (p page) writeJSON(w io.Writer) error {
	var sources []export.Source
	for _, d := range p.about {
		sources = append(sources, export.Source{
			Name: d.name, Length: len(d.values), From: d.line.Label(0), To: d.line.Label(len(d.values) - 1),
			Step: d.line.Step(), Unit: d.line.Unit(), Steps: d.steps, Credit: d.credit,
		})
	}
	return export.JSON(w, p.kind, sources, p.result)
}

// mistake is the error for an argument that makes no sense.
func mistake(cause, cure string) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: cause, Cure: cure}
}

// unmade is the error for the zero value of a chain's type.
func unmade(what, constructor string) error {
	return mistake("this "+what+" was declared but never made", "start from "+constructor)
}

// lazyJSON is a result that is only worth building if it is saved.
type lazyJSON func() any

func (build lazyJSON) MarshalJSON() ([]byte, error) { return json.Marshal(build()) }
