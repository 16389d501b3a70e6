package nb

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"sync"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/table"
	"github.com/specnb/specnb/nb/internal/table/format"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
)

// Load returns the table in a source, which is a path or an [io.Reader]. The
// content decides the format: delimited text, a list of numbers, JSON, xlsx or
// WAV, also in gzip or zip; and Parquet, with a blank import of nb/parquet.
// Titles and footers are skipped, and the time column, if there is one, gives
// the order, the sampling interval and the units.
//
// Nothing is read until the chain ends. A path is then read each time, and a
// reader once, so it must still be open.
func Load(source any) File {
	switch source := source.(type) {
	case string:
		return File{path: source, read: func() (string, error) { return format.ReadFile(source) }}
	case io.Reader:
		if isNil(source) {
			return File{read: func() (string, error) {
				return "", mistake("the reader is nil", "check the error of the call that opened it")
			}}
		}
		return File{read: sync.OnceValues(func() (string, error) { return format.ReadAll(source) })}
	}
	return File{read: func() (string, error) {
		return "", mistake(fmt.Sprintf("Load cannot read from a value of type %T", source), "give it a path or an io.Reader, or give a slice to nb.New")
	}}
}

// Sheet chooses the sheet of a workbook, when several hold numbers; or the
// file of a zip archive that holds several.
func (f File) Sheet(name string) File {
	f.options.Sheet = name
	return f
}

// Delimiter sets the character between the cells of a text file. A space stands
// for any run of spaces and tabs.
func (f File) Delimiter(character string) File {
	f.options.Delimiter = character
	return f
}

// Lines says which lines, or rows of a sheet, hold the data. They count from 1,
// both ends are included, and 0 leaves an end to be detected. Names are looked
// for above the first.
func (f File) Lines(first, last int) File {
	f.options.First, f.options.Last = first, last
	return f
}

// Decimal sets the decimal mark, "." or ",". The other then separates thousands.
func (f File) Decimal(mark string) File {
	f.options.Decimal = mark
	return f
}

// DateOrder says how to read 01/02/03: "dmy", "mdy" or "ymd".
func (f File) DateOrder(order string) File {
	f.options.DateOrder = order
	return f
}

// Missing adds marks for a missing value, such as "-99.99" or "x". In a file
// with no time column, the mark "" makes each blank row a missing value.
func (f File) Missing(marks ...string) File {
	f.options.Missing = slices.Concat(f.options.Missing, marks)
	return f
}

// TimeColumn chooses the column of times. More names give the time of day after
// a date, or the month, day, hour, minute and second after a year.
func (f File) TimeColumn(name string, more ...string) File {
	f.options.Time, f.options.NoTime = append([]string{name}, more...), false
	return f
}

// NoTime takes the rows as evenly spaced and in the order of the file.
func (f File) NoTime() File {
	f.options.Time, f.options.NoTime = nil, true
	return f
}

// Ages says that the times count back from the present, as years before present
// or depths in a core do. The series then runs oldest first, at negative times.
func (f File) Ages() File {
	f.options.Ages = true
	return f
}

// AlongRows reads the values along each row, where the names of the columns do
// not show that they run so. Rows go on from one to the next, as in a list that
// is wrapped over lines; but a row with a label is a series of its own, for
// [File.Where] to choose.
func (f File) AlongRows() File {
	f.options.AlongRows = true
	return f
}

// TextAsMissing takes every cell of the values that is no number, such as
// "?0.3" or "#DIV/0!", as a missing value.
func (f File) TextAsMissing() File {
	f.options.TextMissing = true
	return f
}

// Column returns the column of that name. Case, spaces, punctuation and a unit
// in brackets need not match.
func (f File) Column(name string) Series {
	f.options.Wanted = name
	return f.series(func(t *table.Table) (int, error) { return t.Find(name) })
}

// ColumnAt returns the column at a position, from 0. Every column counts, that
// of the times too.
func (f File) ColumnAt(position int) Series {
	return f.wanting(position).series(func(*table.Table) (int, error) { return position, nil })
}

// wanting tells the reader that the values are the column at a position, as the file writes it.
func (f File) wanting(position int) File {
	f.options.AsWritten, f.options.Wanted = true, fmt.Sprint("column ", position)
	return f
}

// Series returns the only column of numbers besides the times. In a table with a
// column for each month, hour or year, that is the values along its rows.
func (f File) Series() Series { return f.series((*table.Table).Only) }

// Columns returns the names of the columns of numbers besides the times.
func (f File) Columns() ([]string, error) {
	written := f
	written.options.AsWritten = true
	t, err := written.table()
	if err != nil {
		t, err = f.table() // it may be readable only along its rows
	}
	if err != nil {
		return nil, err
	}
	var names []string
	for _, i := range t.ValueColumns() {
		names = append(names, t.Columns[i].Name)
	}
	return names, nil
}

// Show previews what was understood: the times, the columns, the first and last
// rows, and which lines were skipped.
func (f File) Show() { show(f) }

// String is the preview as text.
func (f File) String() string { return text(f) }

// Save writes the preview (.html, .pdf, .png, .svg) or its list of columns (.csv, .json).
func (f File) Save(path string) error { return save(f, path) }

func (f File) page() (view.Page, error) {
	t, err := f.table()
	if err != nil {
		return view.Page{}, err
	}
	return view.File(f.name(), t, f.column), nil
}

func (f File) table() (*table.Table, error) {
	if f.read == nil {
		return nil, unmade("file", "nb.Load")
	}
	content, err := f.read()
	if err != nil {
		return nil, f.blame(err)
	}
	t, err := table.Parse(content, f.options)
	return t, f.blame(err)
}

// blame puts the path before the cause of an error.
func (f File) blame(err error) error {
	if refusal, ok := errors.AsType[*spec.Error](err); ok && f.path != "" {
		return spec.Refuse(refusal.Kind, f.path+": "+refusal.Cause, refusal.Advice())
	}
	return err
}

func (f File) name() string {
	if f.path == "" {
		return "Data"
	}
	return filepath.Base(f.path)
}

func (f File) series(choose func(*table.Table) (int, error)) Series {
	return Series{func() (series.Data, error) {
		t, err := f.table()
		if err != nil {
			return series.Data{}, err
		}
		position, err := choose(t)
		if err != nil {
			return series.Data{}, f.blame(err)
		}
		d, err := f.column(t, position)
		return d, f.blame(err)
	}}
}

func (f File) column(t *table.Table, position int) (series.Data, error) {
	values, err := t.Values(position)
	if err != nil {
		return series.Data{}, err
	}
	return f.named(t, position, values), nil
}

func (f File) named(t *table.Table, position int, values table.Values) series.Data {
	name := t.Columns[position].Name
	if (!t.Columns[position].Named || t.Stacked() && f.path != "") && len(t.ValueColumns()) == 1 {
		name = f.name()
	}
	if values.Symbol != "" {
		name += " (" + values.Symbol + ")"
	}
	return series.Data{Name: f.among(name), File: f.name(), Values: values.Data, Line: t.Time, Warnings: slices.Concat(t.Warnings, values.Warnings)}
}
