package main

import (
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/spec/bands"
	"github.com/specnb/specnb/spec/compare"
	"github.com/specnb/specnb/spec/cross"
	"github.com/specnb/specnb/spec/resample"
)

// pairCall counts what happens on one pair: for each of its columns, in how many trials and how often.
type pairCall struct {
	columns []string
	run     func(sim simulator, x, y []float64, opts resample.Options) ([]tally, error)
}

type tally struct{ hits, trials int }

func once(hit bool) tally {
	if hit {
		return tally{1, 1}
	}
	return tally{0, 1}
}

func (t tally) percent() float64 { return 100 * float64(t.hits) / float64(t.trials) }

var bandsCall = pairCall{[]string{"CompareBands"}, func(sim simulator, x, y []float64, opts resample.Options) ([]tally, error) {
	r, err := bands.Compare(sim.ctx, x, y, bands.Options{Options: opts})
	return []tally{once(r.Rejected())}, err
}}

var strayCall = pairCall{[]string{"CompareBands", "a band where none differs", "CompareSpectrum"}, func(sim simulator, x, y []float64, opts resample.Options) ([]tally, error) {
	r, err := bands.Compare(sim.ctx, x, y, bands.Options{Options: opts})
	if err != nil {
		return nil, err
	}
	stray := slices.ContainsFunc(r.Differences, func(d bands.Difference) bool { return d.To < changedTone-0.3 || d.From > changedTone+0.3 })
	cumulated, err := compare.Spectrum(sim.ctx, x, y, compare.Options{Options: opts})
	return []tally{once(r.Rejected()), once(stray), once(cumulated.Rejected())}, err
}}

var broadCall = pairCall{[]string{"CompareBands", "CompareSpectrum"}, func(sim simulator, x, y []float64, opts resample.Options) ([]tally, error) {
	all, err := strayCall.run(sim, x, y, opts)
	if err != nil {
		return nil, err
	}
	return slices.Delete(all, 1, 2), nil
}}

var crossCall = pairCall{[]string{"Coherence", "its threshold", "CrossCorrelation"}, func(sim simulator, x, y []float64, opts resample.Options) ([]tally, error) {
	r, err := cross.Coherence(sim.ctx, x, y, cross.Options{Options: opts})
	if err != nil {
		return nil, err
	}
	curves := r.Evidence[0].Curves
	lagged, err := cross.Correlation(sim.ctx, x, y, cross.Options{Options: opts})
	return []tally{once(r.Rejected()), once(slices.Max(curves[1].Y) > curves[0].Upper[0]), once(lagged.Rejected())}, err
}}

// measure runs the call on so many pairs of these lengths, with the fewest resamples that give the exact level.
func (c pairCall) measure(sim simulator, kind pairKind, lengths [2]int, pairs int) ([]tally, error) {
	hash := fnv.New64a()
	fmt.Fprint(hash, kind.name, c.columns, lengths)
	var mu sync.Mutex
	var failure error
	total := make([]tally, len(c.columns))
	one := func(_ int, rng *resample.Stream) {
		x, y := kind.draw(rng.Rand, lengths[1])
		all, err := c.run(sim, x[:lengths[0]], y, resample.Options{Resamples: 19, Seed: rng.Uint64(), Workers: 1})
		mu.Lock()
		defer mu.Unlock()
		if err != nil {
			failure = err
			return
		}
		for i, t := range all {
			total[i] = tally{total[i].hits + t.hits, total[i].trials + t.trials}
		}
	}
	opts := resample.Options{Resamples: max(int(float64(pairs)*sim.share), 1), Seed: hash.Sum64()}
	if err := resample.Each(sim.ctx, opts, 1e6, func() func(int, *resample.Stream) { return one }); err != nil {
		return nil, err
	}
	return total, failure
}

func measurePairs(sim simulator, match *regexp.Regexp) (text string, err error) {
	var b strings.Builder
	b.WriteString("\n## Two series\n\nComparing spectra and relating series, in percent.\n" +
		"Each test has 19 resamples, which gives the exact level and\n" +
		"less power than the default. The figures in a cell are for the lengths in its heading.\n")
	unrelated := slices.Concat(alikePairs, sharedBursts, smoothPairs)
	equal := [][2]int{{256, 256}, {1024, 1024}}
	for _, t := range []struct {
		about   string
		call    pairCall
		kinds   []pairKind
		lengths [][2]int
		pairs   int
		level   bool
	}{
		{"Equal spectra, found to differ", bandsCall, slices.Concat(alikePairs, unlikeTails), append(equal, [2]int{256, 1024}), 1000, true},
		{"Equal spectra of short series, found to differ", bandsCall, alikePairs[:len(alikePairs)-1], [][2]int{{64, 64}}, 1000, true}, // the last would have too few values
		{"A tone that differs", strayCall, changedTones, equal, 300, false},
		{"A broad difference", broadCall, broadChanges, equal, 300, false},
		{"Unrelated series, found related", crossCall, unrelated, equal, 1000, true},
	} {
		table := [][]string{{"series"}}
		var lengths []string
		for _, l := range t.lengths {
			lengths = append(lengths, strings.TrimSuffix(fmt.Sprintf("%d with %d", l[0], l[1]), fmt.Sprint(" with ", l[0])))
		}
		for _, column := range t.call.columns {
			table[0] = append(table[0], column+": "+strings.Join(lengths, ", "))
		}
		err = timed(t.kinds, func(k pairKind) string { return t.about + ": " + k.name }, match, func(k pairKind) error {
			cells := make([][]string, len(t.call.columns))
			for _, l := range t.lengths {
				all, err := t.call.measure(sim, k, l, t.pairs)
				if err != nil {
					return err
				}
				for i, rate := range all {
					cell := fmt.Sprintf("%.1f", rate.percent())
					if t.level && (rate.percent() > 7.5 || rate.percent() < 2 && t.call.columns[i] != "its threshold") {
						cell = "**" + cell + "**"
					}
					cells[i] = append(cells[i], cell)
				}
			}
			row := []string{k.name}
			for _, cell := range cells {
				row = append(row, strings.Join(cell, ", "))
			}
			table = append(table, row)
			return nil
		})
		if err != nil {
			return "", err
		}
		if len(table) > 1 {
			fmt.Fprintf(&b, "\n%s, of %d pairs.", t.about, t.pairs)
			if t.level {
				b.WriteString(" A rate of 5 is good to ±1.4, and **bold** is outside 2 to 7.5.")
			}
			b.WriteString("\n\n")
			writeRows(&b, table)
		}
	}
	return b.String(), nil
}
