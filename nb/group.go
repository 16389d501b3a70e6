package nb

import (
	"cmp"
	"fmt"
	"runtime"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/table"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/spec"
)

// Group is the many series of a file, each with a name. [Group.Test] says which stand out.
type Group struct {
	file   File
	by     *string                         // nil if each column is a series
	choose func(*table.Table) (int, error) // the column of values, if it was given
}

// GroupBy splits a long file into a series for each value of a column, such as each host.
func (f File) GroupBy(column string) Group { return Group{file: f, by: &column} }

// AllColumns takes each of the [File.Columns] as a series.
func (f File) AllColumns() Group {
	f.options.AsWritten = true
	return Group{file: f}
}

// Column chooses the column of values after [File.GroupBy], if the file has several.
func (g Group) Column(name string) Group {
	g.file.options.Wanted = name
	g.choose = func(t *table.Table) (int, error) { return t.Find(name) }
	return g
}

// ColumnAt is [Group.Column] by position, from 0.
func (g Group) ColumnAt(position int) Group {
	g.file = g.file.wanting(position)
	g.choose = func(*table.Table) (int, error) { return position, nil }
	return g
}

// Member takes out the series of that name, for a closer look.
func (g Group) Member(name string) Series {
	if g.by == nil {
		return g.file.Column(name)
	}
	return g.file.Where(*g.by, name).series(g.values)
}

func (g Group) values(t *table.Table) (int, error) {
	if g.choose == nil {
		return t.Only()
	}
	return g.choose(t)
}

// open reads the file once for all its series.
func (g Group) open() (series.Many, error) {
	f := g.file
	f.options.GroupBy = g.by
	t, err := f.table()
	if err != nil {
		return series.Many{}, err
	}
	many := series.Many{Title: f.among(f.name()), Key: "column", Warnings: t.Warnings}
	if g.by == nil {
		return g.columns(t, many)
	}
	position, err := g.values(t)
	if err != nil {
		return many, f.blame(err)
	}
	many.Key, many.Names = *g.by, t.Groups()
	// Beside a large file the heap would grow by as much again before it is collected, which costs time too.
	const valuesPerCollection = 250_000
	each := valuesPerCollection/t.Time.Len() + 1
	many.Read = func(i int) (series.Data, error) {
		if len(many.Names) > 4*each && i%each == 0 {
			runtime.GC()
		}
		member, values, err := t.Group(i, position)
		if err != nil {
			return series.Data{}, err
		}
		return g.file.Where(*g.by, many.Names[i]).named(member, position, values), nil
	}
	return many, nil
}

func (g Group) columns(t *table.Table, many series.Many) (series.Many, error) {
	positions := t.ValueColumns()
	if g.choose != nil {
		return many, spec.Refuse(spec.ErrArgument, "every column is taken as a series, so none can be chosen",
			advice.Say("leave out %v or %v, or use %v", advice.AllColumns, advice.Column, advice.GroupBy))
	}
	if positions == nil {
		_, err := t.Only()
		return many, g.file.blame(cmp.Or(err, spec.Refuse(spec.ErrArgument, "no column holds numbers",
			advice.Say("choose one with %v to see why", advice.Column.With(advice.Blank("name"))))))
	}
	var others []string
	for _, c := range t.Columns {
		if c.Role == table.Numbers {
			many.Names = append(many.Names, c.Name)
		} else if c.Role != table.Times {
			others = append(others, c.Name)
		}
	}
	if others != nil {
		many.Notes = []string{fmt.Sprintf("Left out, as they hold no values: %s.", view.Some(others))}
	}
	t.IndexCells()
	t.Warnings = nil // they are said once, and not for each
	many.Read = func(i int) (series.Data, error) { return g.file.column(t, positions[i]) }
	return many, nil
}

// Show lists the series, and draws the first few.
func (g Group) Show() { show(g) }

// String lists the series.
func (g Group) String() string { return text(g) }

// Save writes what Show draws (.html, .pdf, .png, .svg) or the list of all the series (.csv, .json).
func (g Group) Save(path string) error { return save(g, path) }

func (g Group) page() (view.Page, error) {
	many, err := g.open()
	if err != nil {
		return view.Page{}, err
	}
	return view.Group(many), nil
}
