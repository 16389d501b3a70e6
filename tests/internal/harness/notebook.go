package harness

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// Import is the cell that every notebook starts with.
const Import = `import "github.com/specnb/specnb/nb"`

// A Notebook is the part of a .ipynb file that tests look at.
type Notebook struct {
	Cells []struct {
		Type     string `json:"cell_type"`
		Count    *int   `json:"execution_count"`
		Source   Lines
		Metadata map[string]any
		Outputs  []Output
	}
}

// An Output is one output of a cell.
type Output struct {
	Type string `json:"output_type"`
	Text Lines
	Data map[string]Lines
}

// Lines is a text, which the format allows to be a list of lines.
type Lines string

// UnmarshalJSON reads either form.
func (l *Lines) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		return json.Unmarshal(data, (*string)(l))
	}
	*l = Lines(strings.Join(lines, ""))
	return nil
}

// ReadNotebook reads a .ipynb file.
func ReadNotebook(t testing.TB, path string) Notebook {
	t.Helper()
	var n Notebook
	Check(t, json.Unmarshal([]byte(Read(t, path)), &n))
	return n
}

// Figures counts the figures in the outputs.
func (n Notebook) Figures() int {
	count := 0
	for _, cell := range n.Cells {
		for _, output := range cell.Outputs {
			count += strings.Count(string(output.Data["text/html"]), `class="specnb-figure`)
		}
	}
	return count
}

// WriteNotebook makes a notebook that has not been run. A cell that starts
// with "# " is Markdown, and one that ends in "// meant to fail" is tagged so.
func WriteNotebook(t testing.TB, path string, sources ...string) {
	t.Helper()
	type object = map[string]any
	var cells []object
	for i, source := range sources {
		cell := object{"id": fmt.Sprint("cell", i), "cell_type": "markdown", "source": source, "metadata": object{}}
		if !strings.HasPrefix(source, "# ") {
			cell["cell_type"], cell["outputs"], cell["execution_count"] = "code", []object{}, nil
		}
		if strings.HasSuffix(source, "// meant to fail") {
			cell["metadata"] = object{"tags": []string{"raises-exception"}}
		}
		cells = append(cells, cell)
	}
	data, err := json.Marshal(object{
		"cells": cells, "nbformat": 4, "nbformat_minor": 5,
		"metadata": object{"kernelspec": object{"name": "gonb", "display_name": "Go (specnb)", "language": "go"}},
	})
	Check(t, err)
	Write(t, path, string(data))
}
