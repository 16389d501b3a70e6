package main

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/spec/change"
	"github.com/specnb/specnb/spec/resample"
)

const (
	steadySeries, lastingSeries, changingSeries = 400, 3000, 200
	changeResamples                             = 99
)

// eachSeries hands so many series to judge, with the options of their test. The seed is made from their name.
func eachSeries(sim simulator, name string, runs int, judge func(rng *rand.Rand, opts resample.Options) error) error {
	hash := fnv.New64a()
	hash.Write([]byte(name))
	ctx, stop := context.WithCancelCause(sim.ctx)
	defer stop(nil)
	one := func(_ int, rng *resample.Stream) {
		if err := judge(rng.Rand, resample.Options{Resamples: changeResamples, Seed: rng.Uint64(), Workers: 1}); err != nil {
			stop(err)
		}
	}
	opts := resample.Options{Resamples: max(int(float64(runs)*sim.share), 1), Seed: hash.Sum64()}
	return resample.Each(ctx, opts, 1e6, func() func(int, *resample.Stream) { return one })
}

// levels returns the percentages of series in which the test rejects at 5% and at 1%.
func (s steadyNull) levels(sim simulator, n, runs int) (atFive, atOne float64, err error) {
	var mu sync.Mutex
	var p []float64
	err = eachSeries(sim, fmt.Sprint(s.name, n), runs, func(rng *rand.Rand, opts resample.Options) error {
		r, err := change.Test(sim.ctx, s.series(rng, n), opts)
		mu.Lock()
		defer mu.Unlock()
		p = append(p, r.PValue)
		return err
	})
	for _, v := range p {
		atFive, atOne = atFive+100*indicator(v <= 0.05)/float64(len(p)), atOne+100*indicator(v <= 0.01)/float64(len(p))
	}
	return atFive, atOne, err
}

// findings are percentages: the first three of all series, the next two of those with the right number of changes.
type findings struct {
	rejected, counted, near float64
	covered, named          float64
	width                   int // the median of an interval's
}

func (c changing) measure(sim simulator) (f findings, err error) {
	var mu sync.Mutex
	var runs float64
	var widths []int
	err = eachSeries(sim, c.name, c.runs, func(rng *rand.Rand, opts resample.Options) error {
		r, err := change.Find(sim.ctx, c.series(rng, c.length), opts)
		mu.Lock()
		defer mu.Unlock()
		runs, f.rejected = runs+1, f.rejected+indicator(r.Overall.Rejected())
		if len(r.Changes) != len(c.at) {
			return err
		}
		near := true
		for i, found := range r.Changes {
			near = near && math.Abs(float64(found.At-c.at[i])) <= float64(c.within)
			f.covered += indicator(found.Earliest <= c.at[i] && c.at[i] <= found.Latest)
			f.named += indicator(slices.Equal(found.Kinds, []change.Kind{c.kind}))
			widths = append(widths, found.Latest-found.Earliest+1)
		}
		f.counted, f.near = f.counted+1, f.near+indicator(near)
		return nil
	})
	if len(widths) == 0 {
		return findings{rejected: 100 * f.rejected / runs}, err
	}
	slices.Sort(widths)
	found := float64(len(widths))
	return findings{100 * f.rejected / runs, 100 * f.counted / runs, 100 * f.near / runs, 100 * f.covered / found, 100 * f.named / found, widths[len(widths)/2]}, err
}

func measureChanges(sim simulator, match *regexp.Regexp) (text string, err error) {
	levels := [][]string{{"steady series", "T = 100", "T = 256", "T = 1024", "at 1%, T = 1024"}}
	err = timed(steadyNulls, func(s steadyNull) string { return s.name }, match, func(s steadyNull) error {
		row, last := []string{s.name}, 0.0
		for _, n := range []int{100, 256, 1024} {
			atFive, atOne, err := s.levels(sim, n, steadySeries)
			if err != nil {
				return err
			}
			cell := fmt.Sprintf("%.1f", atFive)
			if atFive < 1.95 || atFive > 7.55 {
				cell = "**" + cell + "**"
			}
			row, last = append(row, cell), atOne
		}
		levels = append(levels, append(row, fmt.Sprintf("%.1f", last)))
		return nil
	})
	if err != nil {
		return "", err
	}
	lasting := [][]string{{"steady series with lasting swings", "T = 256", "T = 634", "T = 1024"}}
	err = timed(lastingNulls, func(s steadyNull) string { return s.name }, match, func(s steadyNull) error {
		row := []string{s.name}
		for _, n := range []int{256, 634, 1024} {
			atFive, _, err := s.levels(sim, n, lastingSeries)
			if err != nil {
				return err
			}
			row = append(row, fmt.Sprintf("%.1f", atFive))
		}
		lasting = append(lasting, row)
		return nil
	})
	if err != nil {
		return "", err
	}
	power := [][]string{{"change", "T", "series", "rejects", "right number", "and placed within", "interval covers", "its median width", "right kind"}}
	err = timed(changingSeriesList, func(c changing) string { return c.name }, match, func(c changing) error {
		f, err := c.measure(sim)
		whole := func(v float64) string { return fmt.Sprintf("%.0f", v) }
		power = append(power, []string{c.name, fmt.Sprint(c.length), fmt.Sprint(c.runs), whole(f.rejected), whole(f.counted),
			fmt.Sprintf("%d: %.0f", c.within, f.near), whole(f.covered), fmt.Sprint(f.width), whole(f.named)})
		return err
	})
	if len(levels)+len(lasting)+len(power) == 3 {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, `
## Changes

How often Changes rejects a steady series at 5%%, on %d series with %d resamples: good to ±1.9.
A step must pass its replicates by a margin, so most levels lie under 5.
**Bold** is outside 2 to 7.5.
The last column is how often Diagnose would mention a change. The test was built on models like those without a †.

`, steadySeries, changeResamples)
	writeRows(&b, levels)
	fmt.Fprintf(&b, `
These come nearest to a change, and have %d series each: good to ±1. The aims are 7.5 for long memory and 10 for GARCH.

`, lastingSeries)
	writeRows(&b, lasting)
	b.WriteString(`
Series that do change, at two thirds of their length unless several changes are named. Figures are percentages, and widths are in values.
The last three columns are of the series with the right number of changes. The intervals aim at 95%.

`)
	writeRows(&b, power)
	return b.String(), err
}
