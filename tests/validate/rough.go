package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

// The fewest resamples that give each call its exact level: 5% for a test, the 4% that
// goes to shape where the variance is tested apart, and 2.5% at each end of an interval.
const (
	testResamples     = 39
	varianceResamples = 99
	intervalResamples = 79
)

var (
	roughLengths = []int{256, 1024}
	roughSeries  = map[int]int{256: gridSeries, 1024: gridSeries / 2} // at each length
)

// roughTest is a call as a user makes it, screens and all, on series for which its hypothesis holds.
type roughTest struct {
	name string
	phi  float64 // the AR(1) coefficient of the series
	pair bool    // whether it takes a second, independent one
	run  func(x, y nb.Series, seed uint64) (spec.Result, error)

	// robust tests must be in range. For the others a warning will do, if it names the cause and one of the cures.
	robust bool
	cures  []string
}

// roughRate counts the outcomes of one test on one kind of series.
type roughRate struct {
	trials, failed, rejected int
	explained                int // rejections with a warning of the real cause and a cure
	warned                   int // results with any warning
}

func (r roughRate) percent() float64 { return 100 * float64(r.rejected) / float64(r.trials) }
func (r roughRate) inRange() bool    { return r.percent() >= 2.5 && r.percent() <= 7.5 }

// sound reports whether the rate is in range or, where that will do, nine in ten of its rejections are explained.
func (r roughRate) sound(t roughTest) bool {
	return r.inRange() || !t.robust && 10*r.explained >= 9*r.rejected
}

func (t roughTest) measure(sim simulator, kind roughness, length int) (rate roughRate, err error) {
	hash := fnv.New64a()
	fmt.Fprint(hash, t.name, kind.name, length)
	var mu sync.Mutex
	one := func(_ int, rng *resample.Stream) {
		draw := func() nb.Series { return kind.prepare(nb.New(kind.series(rng.Rand, t.phi, length)).FillGaps()) }
		x, y := draw(), nb.Series{}
		if t.pair {
			y = draw()
		}
		r, err := t.run(x, y, rng.Uint64())
		mu.Lock()
		defer mu.Unlock()
		if err != nil {
			rate.failed++
			return
		}
		if rate.trials++; len(r.Warnings) > 0 {
			rate.warned++
		}
		if r.Rejected() {
			if rate.rejected++; slices.ContainsFunc(r.Warnings, func(w string) bool { return t.explains(w, kind) }) {
				rate.explained++
			}
		}
	}
	opts := resample.Options{Resamples: max(int(float64(roughSeries[length])*sim.share), 1), Seed: hash.Sum64()}
	err = resample.Each(sim.ctx, opts, 1e6, func() func(int, *resample.Stream) { return one })
	if err == nil && rate.trials == 0 {
		err = fmt.Errorf("it failed on every %s series", kind.name)
	}
	return rate, err
}

func (t roughTest) explains(warning string, kind roughness) bool {
	holds := func(word string) bool { return strings.Contains(strings.ToLower(warning), strings.ToLower(word)) }
	return slices.ContainsFunc(kind.causes, holds) && slices.ContainsFunc(slices.Concat(t.cures, kind.cures), holds)
}

// roughRow is the rates of one test: by length, then by roughness.
type roughRow struct {
	roughTest
	rates [][]roughRate
}

func (t roughTest) row(sim simulator) (roughRow, error) {
	row := roughRow{t, make([][]roughRate, len(roughLengths))}
	for l, length := range roughLengths {
		for _, kind := range roughnesses {
			rate, err := t.measure(sim, kind, length)
			if err != nil {
				return row, err
			}
			row.rates[l] = append(row.rates[l], rate)
		}
	}
	return row, nil
}

func measureRough(sim simulator, match *regexp.Regexp) (text string, err error) {
	var rows []roughRow
	err = timed(roughTests(), func(t roughTest) string { return t.name }, match, func(t roughTest) error {
		row, err := t.row(sim)
		rows = append(rows, row)
		return err
	})
	var b strings.Builder
	if err == nil && rows != nil {
		writeRough(&b, rows)
	}
	return b.String(), err
}

func writeRough(b *strings.Builder, rows []roughRow) {
	fmt.Fprintf(b, `
## Rough data

%s

Each cell is how often a true hypothesis is rejected at 5%%, or a 95%% interval misses, on %d series at T = 256 (good to ±1.0) and
%d at 1024 (±1.4). The calls are the facade's, with %d resamples (%d for a variance, %d for an interval). Tests of noise get the innovations themselves; the others get AR(1) 0.5 driven by them.

| column | the innovations |
|---|---|
`, roughSummary(rows), roughSeries[256], roughSeries[1024], testResamples, varianceResamples, intervalResamples)
	header := []string{"call"}
	for _, kind := range roughnesses {
		fmt.Fprintf(b, "| %s | %s |\n", kind.name, kind.about)
		header = append(header, kind.name)
	}
	b.WriteString("\nThe range is 2.5 to 7.5. Outside it, a bracket gives the percentage of the rejections that carry a warning of the real cause and a cure.\n" +
		"**Bold** is outside the range for a robust call, and for a default has under 90 in the bracket too. The last column at\nT = 256 is the percentage of results on clean series that have any warning.\n")
	for _, robust := range []bool{true, false} {
		for l, length := range roughLengths {
			table := [][]string{header}
			if l == 0 {
				table[0] = append(slices.Clone(header), "warned")
			}
			for _, row := range rows {
				if row.robust == robust {
					table = append(table, row.cells(l))
				}
			}
			if len(table) > 1 {
				writeSection(b, fmt.Sprintf("%s, T = %d", map[bool]string{true: "Robust calls", false: "Other defaults"}[robust], length), "", table)
			}
		}
	}
}

func (row roughRow) cells(l int) []string {
	cells := []string{row.name}
	for _, r := range row.rates[l] {
		text := fmt.Sprintf("%.1f", r.percent())
		if !r.inRange() && r.rejected > 0 {
			text += fmt.Sprintf(" (%.0f)", math.Floor(100*float64(r.explained)/float64(r.rejected)))
		}
		if !r.sound(row.roughTest) {
			text = "**" + text + "**"
		}
		if 100*r.failed > r.trials {
			text += fmt.Sprintf(", %d failed", r.failed)
		}
		cells = append(cells, text)
	}
	if clean := row.rates[l][0]; l == 0 {
		cells = append(cells, fmt.Sprintf("%.1f", 100*float64(clean.warned)/float64(clean.trials)))
	}
	return cells
}

// roughSummary counts the cells that are sound.
func roughSummary(rows []roughRow) string {
	var cells, sound, warned [2]float64 // of the defaults, and of the robust calls
	for _, row := range rows {
		i := map[bool]int{true: 1}[row.robust]
		for _, r := range slices.Concat(row.rates...) {
			if cells[i]++; r.sound(row.roughTest) {
				sound[i]++
			}
		}
		warned[i] = max(warned[i], 100*float64(row.rates[0][0].warned)/float64(row.rates[0][0].trials))
	}
	return fmt.Sprintf("**%g of %g cells of the robust calls are from 2.5 to 7.5.** Of the other defaults' %g cells, %g are in that range or\n"+
		"explain nine in ten of their false rejections. On clean series of 256 values, no call warns in more than %.1f%% of its results.",
		sound[1], cells[1], cells[0], sound[0], max(warned[0], warned[1]))
}
