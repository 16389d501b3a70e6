package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/resample"
	"github.com/specnb/specnb/tests/internal/peers"
)

const (
	cycleSeries     = 2000
	peerSeries      = 100
	cycleReplicates = 99
)

// cycleRates are percentages of the series of one kind. covered is of those in which the cycle was found.
type cycleRates struct{ any, fisher, found, named, strict, covered, extra float64 }

func (k cycleKind) seed(n int) uint64 {
	hash := fnv.New64a()
	fmt.Fprint(hash, k.name, k.period, n)
	return hash.Sum64()
}

func (k cycleKind) measure(sim simulator, n, count, replicates int) (rates cycleRates, err error) {
	var mu sync.Mutex
	var failures error
	count = max(int(float64(count)*sim.share), 1)
	one := func(_ int, rng *resample.Stream) {
		s := nb.NewAt(k.draw(rng.Rand, n))
		search := s.Cycles().Resamples(replicates).Seed(rng.Uint64())
		r, err := search.Details()
		fisher, failed := s.FillGaps().FisherG().Result()
		named := fisher
		if k.amplitude > 0 && failed == nil {
			named, failed = search.At(k.period).Result()
		}
		mu.Lock()
		defer mu.Unlock()
		failures = errors.Join(failures, err, failed)
		add := func(rate *float64, applies bool) {
			if applies {
				*rate += 100 / float64(count)
			}
		}
		i := slices.IndexFunc(r.Cycles, func(c cycles.Cycle) bool { return math.Abs(c.Period.Value/k.period-1) < 0.25 })
		add(&rates.any, r.Cycles != nil)
		add(&rates.fisher, fisher.Rejected())
		add(&rates.named, named.Rejected())
		if add(&rates.found, i >= 0); i >= 0 {
			c := r.Cycles[i]
			add(&rates.strict, c.Strict)
			add(&rates.covered, c.Period.Lower <= k.period && k.period <= c.Period.Upper)
			add(&rates.extra, len(r.Cycles) > 1)
		}
	}
	err = resample.Each(sim.ctx, resample.Options{Resamples: count, Seed: k.seed(n)}, 1e6, func() func(int, *resample.Stream) { return one })
	rates.covered *= 100 / rates.found
	return rates, errors.Join(err, failures)
}

// peers returns the percentages of the first of the same series in which astropy and pyriodicity find a cycle.
func (k cycleKind) peers(sim simulator, python string, n int) (rates [2]float64, err error) {
	file, err := os.CreateTemp("", "cycles")
	if err != nil {
		return rates, err
	}
	defer os.Remove(file.Name())
	count := max(int(peerSeries*sim.share), 1)
	for b := range count {
		var pairs [][2]float64
		t, x := k.draw(resample.NewStream(k.seed(n), uint64(b)).Rand, n)
		for i, v := range x {
			if !math.IsNaN(v) {
				pairs = append(pairs, [2]float64{t[i], v})
			}
		}
		err = errors.Join(err, json.NewEncoder(file).Encode(pairs))
	}
	out, failed := peers.Output(python, "tests/peers/cycles.py", file.Name())
	for i, field := range strings.Fields(out) {
		if field == "1" {
			rates[i%2] += 100 / float64(count)
		}
	}
	return rates, errors.Join(err, failed, file.Close())
}

func falseAlarms(rate float64) string {
	if rate > 7.5+1e-9 {
		return fmt.Sprintf("**%.1f**", rate)
	}
	return fmt.Sprintf("%.1f", rate)
}

func measureCycles(sim simulator, match *regexp.Regexp) (text string, err error) {
	python, err := peers.Python("specnb-peers", "tests/peers/requirements.txt")
	if err != nil {
		return "", err
	}
	levels := [][]string{{"no cycle", "Cycles", "Fisher's g", "astropy's Lomb-Scargle", "pyriodicity's Autoperiod"}}
	fresh, power := [][]string{{"no cycle", "T = 128", "T = 512"}}, [][]string{{"series", "amplitude", "period", "found", "if named", "called strict", "interval covers", "with a false one", "Fisher's g"}}
	title := func(k cycleKind) string { return "cycles: " + k.name }
	err = errors.Join(timed(cycleNulls, title, match, func(k cycleKind) error {
		var cells [4][]string
		for _, n := range []int{128, 256, 1024} {
			ours, err := k.measure(sim, n, cycleSeries, cycleReplicates)
			theirs, failed := k.peers(sim, python, n)
			if err := errors.Join(err, failed); err != nil {
				return err
			}
			for i, cell := range []string{falseAlarms(ours.any), fmt.Sprintf("%.0f", ours.fisher), fmt.Sprintf("%.0f", theirs[0]), fmt.Sprintf("%.0f", theirs[1])} {
				cells[i] = append(cells[i], cell)
			}
		}
		row := []string{k.name}
		for _, cell := range cells {
			row = append(row, strings.Join(cell, " / "))
		}
		levels = append(levels, row)
		return nil
	}), timed(freshCycleNulls, title, match, func(k cycleKind) error {
		short, err := k.measure(sim, 128, cycleSeries/2, cycleReplicates)
		long, failed := k.measure(sim, 512, cycleSeries/2, cycleReplicates)
		fresh = append(fresh, []string{k.name, falseAlarms(short.any), falseAlarms(long.any)})
		return errors.Join(err, failed)
	}), timed(cycleAlternatives, title, match, func(k cycleKind) error {
		r, err := k.measure(sim, 256, cycleSeries/2, 4*cycleReplicates+3)
		row := []string{k.name, fmt.Sprint(k.amplitude), fmt.Sprintf("%.3g", k.period)}
		for _, rate := range []float64{r.found, r.named, r.strict, r.covered, r.extra, r.fisher} {
			row = append(row, fmt.Sprintf("%.0f", rate))
		}
		if k.amplitude == 0 {
			row[1], row[4] = "", ""
		}
		power = append(power, row)
		return err
	}))
	var b strings.Builder
	b.WriteString("\n## Cycles\n")
	writeSection(&b, "False alarms", fmt.Sprintf(`The percentage of series in which Cycles
lists any cycle, at T = 128 / 256 / 1024. Ours and Fisher's are of %d series (±1.0), with %d
resamples; the peers' are of the first %d of them. astropy judges its highest peak at 5%% by Baluev's bound, and Autoperiod runs at its defaults.
Fisher's g and Autoperiod get gaps and uneven times interpolated. **Bold** is above 7.5.`, cycleSeries, cycleReplicates, peerSeries), levels)
	writeSection(&b, "False alarms on other noise", fmt.Sprintf("The method's constants were set on noise like that above, and on none of these. Each rate is of %d series (±1.4).", cycleSeries/2), fresh)
	writeSection(&b, "Power, and the interval for the period", fmt.Sprintf(`Percentages of %d series of 256 values, with %d resamples. A cycle counts as found if one is listed within a quarter of its period.
Coverage of the 95%% interval is among those found. Fisher's g counts any rejection.`, cycleSeries/2, 4*cycleReplicates+3), power)
	return b.String(), err
}
