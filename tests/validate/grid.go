package main

import (
	"fmt"

	"github.com/specnb/specnb/spec/study"
)

const gridSeries = 2000

var gridLengths = []int{64, 256, 1024}

// grid is the level of one test at its defaults, or the coverage of one 90%
// interval, over null models, innovations and lengths.
type grid struct {
	title     string
	about     string // in Markdown; may be empty
	nulls     []null
	coverage  bool // the runners come from missing
	resamples int  // 0 means 199
}

// null is a process for which the hypothesis holds, and the test of it.
type null struct {
	process study.Process // its name labels the row
	run     runner

	// with, if set, replaces process.Innovations, for a generator.
	with func(study.Noise) study.Process
}

// forLinearNulls makes one null of each linear model.
func forLinearNulls(test func(linear) runner) []null {
	var nulls []null
	for _, l := range linearNulls {
		nulls = append(nulls, null{process: l.process(), run: test(l)})
	}
	return nulls
}

type gridRow struct {
	name  string
	rates [][]study.Rate // by innovations, then length
}

func (g grid) measure(sim simulator) ([]gridRow, error) {
	var rows []gridRow
	for _, n := range g.nulls {
		row, with := gridRow{name: n.process.String()}, n.with
		if with == nil {
			with = n.process.Innovations
		}
		for _, noise := range noises {
			rates, err := sim.run(with(noise), study.Options{Lengths: gridLengths, Runs: gridSeries, Resamples: g.resamples}, study.Test{Name: g.title, Run: n.run})
			if err != nil {
				return nil, err
			}
			row.rates = append(row.rates, rates)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (g grid) percent(r study.Rate) float64 { return cell{rate: r, coverage: g.coverage}.percent() }

// sound reports whether a rate is one that needs no warning.
func (g grid) sound(r study.Rate) bool {
	lo, hi := 2.0, 7.5
	if g.coverage {
		lo, hi = 87, 93
	}
	return g.percent(r) > lo-1e-9 && g.percent(r) < hi+1e-9
}

// warned reports whether most results of a study carried a warning.
func warned(r study.Rate) bool { return 2*r.Warned > r.Trials }

type measuredGrid struct {
	grid
	measured []gridRow
}

// rows lays the rates out, the header first.
func (g measuredGrid) rows() [][]string {
	header := []string{"null model"}
	for _, length := range gridLengths {
		header = append(header, fmt.Sprintf("T = %d", length))
	}
	rows := [][]string{header}
	for _, m := range g.measured {
		row := append([]string{m.name}, make([]string, len(gridLengths))...)
		for noise, rates := range m.rates {
			for l, r := range rates {
				text := fmt.Sprintf("%.1f", g.percent(r))
				if !g.sound(r) {
					text = "**" + text + "**"
				}
				if warned(r) {
					text += "†"
				}
				if 100*r.Failed > r.Trials {
					text += fmt.Sprintf(" (%d failed)", r.Failed)
				}
				if noise > 0 {
					text = " / " + text
				}
				row[l+1] += text
			}
		}
		rows = append(rows, row)
	}
	return rows
}
