package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// report is everything that was measured.
type report struct {
	tables []measuredTable
	grids  []measuredGrid
}

// text is the report in Markdown.
func (r report) text() string {
	var b strings.Builder
	r.writeAgreement(&b)
	r.writeLevels(&b)
	fmt.Fprintf(&b, `
## Level and coverage at the defaults

Each cell gives normal / uniform / skewed (exponential) innovations, from %d series each, so a rate near 5 is good to
±1.0 and a coverage near 90 to ±1.3 (95%%). Tests are at 5%% and intervals at 90%%. **Bold** is outside 2 to 7.5, or 87 to 93;
† means that most of the results carried a warning. The sharp peak has the AR roots 0.95·exp(±iπ/4). Only the number of
resamples departs from the defaults: it is 199 unless stated, which leaves a simulated test's level as it is.
`, gridSeries)
	for _, g := range r.grids {
		writeSection(&b, g.title, g.about, g.rows())
	}
	b.WriteString("\n## The papers' simulations, and power\n\nOur rate comes first and the printed one follows in brackets. **Bold** differs by more than Monte Carlo error.\n")
	r.writeTables(&b, false)
	fmt.Fprintf(&b, `
## The tests side by side

Each cell is the percentage of %d series of 256 values that a test rejects at 5%%, at its defaults but with 199
resamples. It is good to ±2.2 points. In the rows in *italics* the hypothesis is true, so the rate should be 5.
Innovations have variance 1.
`, gridSeries)
	r.writeTables(&b, true)
	return b.String()
}

func (r report) writeTables(b *strings.Builder, guide bool) {
	for _, t := range r.tables {
		if t.guide == guide {
			writeSection(b, t.title, t.about, t.rows())
		}
	}
}

func (r report) writeAgreement(b *strings.Builder) {
	var compared, agreeing int
	causes := map[string]int{}
	for _, t := range r.tables {
		for _, c := range t.cells {
			if c.trials == 0 {
				continue
			}
			if compared++; c.agrees() {
				agreeing++
			} else {
				causes[c.why()]++
			}
		}
	}
	fmt.Fprintf(b, "\n## Clean series: summary\n\n**%d of the %d rates that the papers print agree with ours** within Monte Carlo error (%.2f standard errors of the\ndifference, both simulations counted). The rest, by cause:\n\n",
		agreeing, compared, agreement)
	rows := [][]string{{"cells", "cause"}}
	for _, cause := range slices.SortedFunc(maps.Keys(causes), func(a, b string) int { return cmp.Or(causes[b]-causes[a], cmp.Compare(a, b)) }) {
		rows = append(rows, []string{fmt.Sprint(causes[cause]), cause})
	}
	writeRows(b, rows)
}

// writeLevels gives the range of each grid over the lengths from 256 up.
func (r report) writeLevels(b *strings.Builder) {
	rows := [][]string{{"test or interval", "T ≥ 256", "cells out of range"}}
	var cells, sound int
	for _, g := range r.grids {
		lo, hi := math.Inf(1), math.Inf(-1)
		var out, silent int
		for _, row := range g.measured {
			for _, rate := range slices.Concat(row.rates...) {
				if rate.Length < 256 {
					continue
				}
				lo, hi = min(lo, g.percent(rate)), max(hi, g.percent(rate))
				if cells++; g.sound(rate) {
					sound++
				} else if out++; !warned(rate) {
					silent++
				}
			}
		}
		remark := ""
		if out > 0 {
			remark = fmt.Sprintf("%d, of which %d without a warning", out, silent)
		}
		rows = append(rows, []string{g.title, fmt.Sprintf("%.1f to %.1f", lo, hi), remark})
	}
	fmt.Fprintf(b, "\n**At T ≥ 256, %d of %d cells of the level study are in range**: 2 to 7.5 for a test at 5%%, 87 to 93 for a 90%% interval.\n\n", sound, cells)
	writeRows(b, rows)
}

func writeSection(b *strings.Builder, title, about string, rows [][]string) {
	fmt.Fprintf(b, "\n### %s\n\n", title)
	if about != "" {
		fmt.Fprintf(b, "%s\n\n", about)
	}
	writeRows(b, rows)
}

func writeRows(b *strings.Builder, rows [][]string) {
	for i, row := range rows {
		fmt.Fprintf(b, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(b, "|%s\n", strings.Repeat("---|", len(row)))
		}
	}
}
