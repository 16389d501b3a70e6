package nb

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/atomicfile"
	"github.com/specnb/specnb/internal/unsaved"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
)

// pager is anything that can end a chain.
type pager interface{ page() (view.Page, error) }

// worded returns the page with its warnings in its report, as Go.
func worded(p pager) (view.Page, error) {
	built, err := p.page()
	if built.Warnings != nil {
		built.Report.Warnings = built.Warnings.Sentences()
	}
	return built, err
}

func show(p pager) {
	built, err := worded(p)
	if err == nil {
		display.Show(built.Report)
		return
	}
	cause, cure := advice.Split(err)
	display.ShowError(cause, cure.Go)
}

func text(p pager) string {
	built, err := worded(p)
	if err != nil {
		return "error: " + err.Error()
	}
	return built.Report.String()
}

func save(p pager, path string) error { return unsaved.Tell(saveAs(p, path)) }

func saveAs(p pager, path string) error {
	var write func(view.Page) error
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".pdf", ".png", ".svg":
		write = func(built view.Page) error { return display.Save(path, built.Report) }
	case ".csv":
		write = func(built view.Page) error { return atomicfile.Write(path, built.WriteCSV) }
	case ".json":
		write = func(built view.Page) error { return atomicfile.Write(path, built.WriteJSON) }
	default:
		return mistake(fmt.Sprintf("the name %q does not say which format to save", path), "end it in .html, .pdf, .png, .svg, .csv or .json")
	}
	built, err := worded(p)
	if err != nil {
		return err
	}
	return write(built)
}

// mistake is the error for an argument that makes no sense.
func mistake(cause, cure string) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: cause, Cure: cure}
}

// isNil reports whether an argument is nil, or a nil pointer that its interface hides.
func isNil(argument any) bool {
	v := reflect.ValueOf(argument)
	return argument == nil || v.Kind() == reflect.Pointer && v.IsNil()
}

// unmade is the error for the zero value of a chain's type.
func unmade(what, constructor string) error {
	return mistake("this "+what+" was declared but never made", "start from "+constructor)
}
