package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/internal/advice"
)

const (
	leastCoverage = 91 // per cent, for a 95% interval from 256 values up
	leastWarned   = 90 // per cent of the misses, where no valid method is known
)

// claims are the things that one call prints beside its p-value, each a row of the audit.
type claims struct {
	names   []string
	series  int   // behind each cell
	lengths []int // 256 and 1024 unless set

	// try makes the call on one new series of that kind, and returns an outcome for each name.
	// It returns none if the call does not take that kind.
	try func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error)
}

// outcome is how one claim fared on one series.
type outcome struct {
	silent bool    // nothing was claimed
	right  float64 // 1 or 0, or the share of a pointwise band that holds the truth
	width  float64 // in the unit that the row names; 0 if there is none
	warned bool    // a warning named the cause of a miss
}

func rightIf(holds bool) outcome {
	if holds {
		return outcome{right: 1}
	}
	return outcome{}
}

// interval is the outcome of an interval for that truth.
func interval(lower, upper, truth float64) outcome {
	o := rightIf(lower <= truth && truth <= upper)
	o.width = upper - lower
	return o
}

// warnedOf notes whether any of the warnings has one of these causes.
func (o outcome) warnedOf(warnings advice.List, causes ...advice.Cause) outcome {
	o.warned = warnings.Has(causes...)
	return o
}

// record is one claim's outcomes at one length.
type record []outcome

// rates are in per cent: of the series with a claim, of those claims that are right, and of the misses that warn.
func (r record) rates() (claimed, right, warned float64) {
	for _, o := range r {
		if o.silent {
			continue
		}
		claimed, right = claimed+1, right+o.right
		if o.warned {
			warned += 1 - o.right
		}
	}
	return 100 * claimed / float64(len(r)), 100 * right / claimed, 100 * warned / (claimed - right)
}

func (r record) text(judged bool) string {
	claimed, right, warned := r.rates()
	if claimed == 0 {
		return "no claim"
	}
	text := fmt.Sprintf("%.1f", right)
	switch {
	case right < leastCoverage && warned >= leastWarned:
		text += fmt.Sprintf(" †%.0f", warned)
	case right < leastCoverage && judged:
		text = "**" + text + "**"
	}
	if math.Round(claimed) < 100 {
		text += fmt.Sprintf(" of %.0f%%", claimed)
	}
	var widths []float64
	for _, o := range r {
		if !o.silent && o.width != 0 {
			widths = append(widths, o.width)
		}
	}
	if slices.Sort(widths); len(widths) > 0 {
		text += fmt.Sprintf(" (%.3g)", stat.Quantile(0.5, stat.Empirical, widths, nil))
	}
	return text
}

// measure returns a record for each name, or none if the call does not take that kind.
func (c claims) measure(sim simulator, k kind, n int) (records []record, err error) {
	var mu sync.Mutex
	_, err = sim.meansOver(fmt.Sprint(c.names[0], k.name, n), c.series, func(rng *rand.Rand) ([]float64, error) {
		outcomes, err := c.try(sim.ctx, rng, k, n)
		mu.Lock()
		defer mu.Unlock()
		for i, o := range outcomes {
			if i == len(records) {
				records = append(records, nil)
			}
			records[i] = append(records[i], o)
		}
		return nil, err
	})
	return records, err
}

// rows has one for each name and length.
func (c claims) rows(sim simulator) ([][]string, error) {
	lengths := c.lengths
	if lengths == nil {
		lengths = []int{256, 1024}
	}
	rows := make([][]string, len(c.names)*len(lengths))
	for l, n := range lengths {
		for i, name := range c.names {
			rows[i*len(lengths)+l] = []string{name, fmt.Sprint(n), fmt.Sprint(c.series)}
		}
		for _, k := range kinds {
			var records []record
			var err error
			if k.length == 0 {
				records, err = c.measure(sim, k, n)
			} else if l == 0 {
				records, err = c.measure(sim, k, k.length)
			}
			if err != nil {
				return nil, fmt.Errorf("%s, T = %d: %w", k.name, n, err)
			}
			for i := range c.names {
				var cell string
				if i < len(records) {
					cell = records[i].text(k.length == 0)
				}
				rows[i*len(lengths)+l] = append(rows[i*len(lengths)+l], cell)
			}
		}
	}
	return rows, nil
}

// audit is a part of the tables that tries each of these claims on every kind.
func audit(title, about string, all ...claims) func(simulator, *regexp.Regexp) (string, error) {
	return func(sim simulator, match *regexp.Regexp) (string, error) {
		rows := [][]string{{"claim", "T", "series"}}
		for _, k := range kinds {
			rows[0] = append(rows[0], k.name)
		}
		err := timed(all, func(c claims) string { return strings.Join(c.names, "; ") }, match, func(c claims) error {
			more, err := c.rows(sim)
			rows = append(rows, more...)
			return err
		})
		if len(rows) == 1 {
			return "", err
		}
		var b strings.Builder
		writeSection(&b, title, about, rows)
		return b.String(), err
	}
}

// auditKey opens the audit, and measures nothing.
func auditKey(_ simulator, match *regexp.Regexp) (string, error) {
	const title = "Every other number"
	if !match.MatchString(title) {
		return "", nil
	}
	var b strings.Builder
	fmt.Fprintf(&b, `
## %s

Each row is something that specnb prints beside a p-value. A cell is the percentage of series in which it is right: a 95%%
interval holds the truth, or a place or a direction is the true one. The median width follows in brackets. "Of 80%%" means
that a claim was made for that share of the series, and for the rest none. From 256 values up it must be right for %d%%.
Under that, † gives the percentage of the misses that warn of their cause, and a cell is **bold** if that is under %d.
An empty cell is a kind that the call refuses. The kinds are:

`, title, leastCoverage, leastWarned)
	for _, k := range kinds {
		fmt.Fprintf(&b, "- *%s*: %s\n", k.name, k.about)
	}
	return b.String(), nil
}
