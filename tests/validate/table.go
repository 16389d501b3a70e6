package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/spec/study"
)

// table is a simulation from a paper, run again.
type table struct {
	title   string
	about   string // the design, in Markdown
	corner  string // what the rows are
	guide   bool   // it sets our tests side by side, and is no paper's
	measure func(simulator) ([]cell, error)
}

// cell is one rate beside the printed one. Rows and columns keep the order in which they first appear.
type cell struct {
	row, column string
	rate        study.Rate
	coverage    bool // show one less the rate

	printed float64 // in percent
	trials  int     // behind the printed rate; 0 if the paper prints none

	// cause is the known reason, if there is one, that this cell may disagree.
	// Cells with the same words are counted together in the summary.
	cause string
}

func (c cell) percent() float64 {
	if c.coverage {
		return 100 * (1 - c.rate.Rate)
	}
	return 100 * c.rate.Rate
}

// distance is the gap to the printed rate in standard errors of the difference,
// after half a unit of the last printed digit.
func (c cell) distance() float64 {
	ours, theirs := c.percent()/100, c.printed/100
	n, m := float64(c.rate.Trials), float64(c.trials)
	pooled := (n*ours + m*theirs) / (n + m)
	gap := math.Abs(ours-theirs) - 0.0005
	if gap <= 0 {
		return 0
	}
	return gap / math.Sqrt(pooled*(1-pooled)*(1/n+1/m))
}

// agreement is the two-sided 1% point: one sound cell in a hundred lies beyond it.
const agreement = 2.576

func (c cell) agrees() bool { return c.distance() <= agreement }

// why names the group that a disagreeing cell belongs to.
func (c cell) why() string {
	switch {
	case c.cause != "":
		return c.cause
	case c.distance() < 3.5:
		return "Chance: under 3.5 standard errors, where one sound cell in a hundred falls."
	}
	return "Unexplained."
}

func (c cell) String() string {
	switch {
	case c.trials == 0:
		return fmt.Sprintf("%.1f", c.percent())
	case c.agrees():
		return fmt.Sprintf("%.1f (%.1f)", c.percent(), c.printed)
	}
	return fmt.Sprintf("**%.1f** (%.1f)", c.percent(), c.printed)
}

type measuredTable struct {
	table
	cells []cell
}

// rows lays the cells out, the header first.
func (t measuredTable) rows() [][]string {
	header, names := []string{t.corner}, []string{""}
	for _, c := range t.cells {
		if !slices.Contains(header[1:], c.column) {
			header = append(header, c.column)
		}
		if !slices.Contains(names[1:], c.row) {
			names = append(names, c.row)
		}
	}
	rows := [][]string{header}
	for _, name := range names[1:] {
		rows = append(rows, append([]string{name}, make([]string, len(header)-1)...))
	}
	for _, c := range t.cells {
		rows[1+slices.Index(names[1:], c.row)][1+slices.Index(header[1:], c.column)] = c.String()
	}
	return rows
}
