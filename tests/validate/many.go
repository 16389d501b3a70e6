package main

import (
	"context"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/diagnose"
	"github.com/specnb/specnb/spec/fdr"
	"github.com/specnb/specnb/spec/gof"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/resample"
)

// fleet is a design of many series, of which the first few are AR(1) and the rest noise.
type fleet struct {
	call, about   string
	hosts, length int
	planted       int
	phi, shared   float64 // shared is the correlation between hosts
	noise         func(rng *rand.Rand, e []float64)
	runs          int
}

var fleetCalls = map[string]runner{
	"LjungBox": func(_ context.Context, x [][]float64, sim resample.Options) (spec.Result, error) {
		return portmanteau.LjungBox(x[0], portmanteau.Options{Resamples: sim.Resamples})
	},
	"RobustPortmanteau": func(_ context.Context, x [][]float64, sim resample.Options) (spec.Result, error) {
		return portmanteau.Robust(x[0], portmanteau.Options{Resamples: sim.Resamples})
	},
	"Diagnose": onFit(model.AR(0), func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
		r, err := diagnose.Fit(ctx, fit, sim)
		return r.Overall, err
	}),
	"GoodnessOfFit": onFit(model.AR(0), func(ctx context.Context, fit *model.Fit, sim resample.Options) (spec.Result, error) {
		return gof.Shape(ctx, fit, gof.Options{Options: sim})
	}),
}

func fleets() []fleet {
	normal := func(rng *rand.Rand, e []float64) {
		for t := range e {
			e[t] = rng.NormFloat64()
		}
	}
	t3 := func(rng *rand.Rand, e []float64) {
		for t := range e {
			e[t] = rng.NormFloat64() / math.Hypot(rng.NormFloat64(), math.Sqrt(2*rng.ExpFloat64()))
		}
	}
	arch := func(rng *rand.Rand, e []float64) {
		last := 1.0
		for t := range e {
			last = rng.NormFloat64() * math.Sqrt(0.5+0.5*last*last)
			e[t] = last
		}
	}
	from := func(innovations func(*rand.Rand, int) []float64) func(*rand.Rand, []float64) {
		return func(rng *rand.Rand, e []float64) { copy(e, innovations(rng, len(e))) }
	}
	lasting := from(garch(0.12, 0, 0.86))
	fading := from(scaled(func(u float64) float64 { return math.Exp(-4 * u) }))
	skewed := func(rng *rand.Rand, e []float64) {
		for t := range e {
			e[t] = float64(1+2*t/len(e)) * (rng.ExpFloat64() - 1)
		}
	}
	return []fleet{
		{"LjungBox", "10 are AR(1) 0.35", 200, 500, 10, 0.35, 0, normal, 2000},
		{"LjungBox", "10 are AR(1) 0.2", 200, 500, 10, 0.2, 0, normal, 1000},
		{"LjungBox", "all noise", 200, 500, 0, 0, 0, normal, 2000},
		{"LjungBox", "all noise, 2000 series", 2000, 500, 0, 0, 0, normal, 300},
		{"LjungBox", "all noise, 100 values", 200, 100, 0, 0, 0, normal, 500},
		{"LjungBox", "10 are AR(1) 0.6, 100 values", 200, 100, 10, 0.6, 0, normal, 100},
		{"LjungBox", "10 are AR(1) 0.35; all correlate 0.5", 200, 500, 10, 0.35, 0.5, normal, 1000},
		{"LjungBox", "10 are AR(1) 0.35; t₃", 200, 500, 10, 0.35, 0, t3, 500},
		{"LjungBox", "10 are AR(1) 0.35; ARCH(1) 0.5", 200, 500, 10, 0.35, 0, arch, 200},
		{"RobustPortmanteau", "10 are AR(1) 0.35; ARCH(1) 0.5", 200, 500, 10, 0.35, 0, arch, 60},
		{"RobustPortmanteau", "10 are AR(1) 0.35", 200, 500, 10, 0.35, 0, normal, 60},
		{"RobustPortmanteau", "all noise", 200, 500, 0, 0, 0, normal, 300},
		{"RobustPortmanteau", "10 are AR(1) 0.35; t₃", 200, 500, 10, 0.35, 0, t3, 40},
		{"RobustPortmanteau", "10 are AR(1) 0.35; GARCH(0.12, 0.86)", 200, 500, 10, 0.35, 0, lasting, 60},
		{"RobustPortmanteau", "all GARCH(0.12, 0.86)", 200, 500, 0, 0, 0, lasting, 300},
		{"RobustPortmanteau", "all GARCH(0.12, 0.86), 256 values", 200, 256, 0, 0, 0, lasting, 200},
		{"RobustPortmanteau", "all noise that dies away", 200, 500, 0, 0, 0, fading, 200},
		{"RobustPortmanteau", "all exponential noise that doubles halfway", 200, 500, 0, 0, 0, skewed, 100},
		{"Diagnose", "10 of 40 are AR(1) 0.5; ARCH(1) 0.5, 256 values", 40, 256, 10, 0.5, 0, arch, 20},
		{"Diagnose", "40 of GARCH(0.12, 0.86), 256 values", 40, 256, 0, 0, 0, lasting, 100},
		{"GoodnessOfFit", "10 are AR(1) 0.35", 200, 500, 10, 0.35, 0, normal, 40},
		{"GoodnessOfFit", "all noise", 200, 500, 0, 0, 0, normal, 200},
	}
}

func (f fleet) title() string { return "many: " + f.call + ", " + f.about }

// discoveries holds, for each simulated fleet, the share of its discoveries that are false and the share of the planted that are found.
type discoveries struct{ wrong, right []float64 }

func (d *discoveries) add(found []fdr.Member, planted int) {
	var right float64
	for _, m := range found {
		if host, _ := strconv.Atoi(m.Name); host < planted {
			right++
		}
	}
	d.wrong = append(d.wrong, (float64(len(found))-right)/float64(max(len(found), 1)))
	d.right = append(d.right, right/float64(max(planted, 1)))
}

// measure returns the discoveries of fdr.Run, and those of Benjamini and Hochberg's rule on the same p-values.
func (f fleet) measure(sim simulator) (ours, plain discoveries, err error) {
	hash := fnv.New64a()
	hash.Write([]byte(f.title()))
	names, series, common := make([]string, f.hosts), make([][]float64, f.hosts), make([]float64, f.length)
	for h := range names {
		names[h], series[h] = strconv.Itoa(h), make([]float64, f.length)
	}
	for run := range max(int(float64(f.runs)*sim.share), 2) {
		rng := resample.NewStream(hash.Sum64(), uint64(run)).Rand
		f.noise(rng, common)
		own, shared := math.Sqrt(1-f.shared), math.Sqrt(f.shared)
		for h, x := range series {
			f.noise(rng, x)
			for t := range x {
				if x[t] = own*x[t] + shared*common[t]; t > 0 && h < f.planted {
					x[t] += f.phi * x[t-1]
				}
			}
		}
		r, err := fdr.Run(sim.ctx, names, func(ctx context.Context, h int, opts resample.Options) (spec.Result, error) {
			return fleetCalls[f.call](ctx, series[h:h+1], opts)
		}, fdr.Options{Seed: rng.Uint64()})
		if err != nil {
			return ours, plain, err
		}
		last := f.hosts
		for last > 0 && r.Members[last-1].PValue > spec.Level*float64(last)/float64(f.hosts) {
			last--
		}
		ours.add(r.Members[:len(r.Found())], f.planted)
		plain.add(r.Members[:last], f.planted)
	}
	return ours, plain, nil
}

func (d discoveries) cells(planted int) []string {
	mean, spread := stat.MeanStdDev(d.wrong, nil)
	rate := fmt.Sprintf("%.1f ± %.1f", 100*mean, 100*spread/math.Sqrt(float64(len(d.wrong))))
	if mean > spec.Level {
		rate = "**" + rate + "**"
	}
	if planted == 0 {
		return []string{rate, ""}
	}
	return []string{rate, fmt.Sprintf("%.1f", 100*stat.Mean(d.right, nil))}
}

func measureMany(sim simulator, match *regexp.Regexp) (text string, err error) {
	rows := [][]string{{"test", "the fleet", "fleets", "false discovery rate", "planted found", "rate by BH", "found by BH"}}
	err = timed(fleets(), fleet.title, match, func(f fleet) error {
		ours, plain, err := f.measure(sim)
		rows = append(rows, slices.Concat([]string{f.call, f.about, strconv.Itoa(len(ours.wrong))}, ours.cells(f.planted), plain.cells(f.planted)))
		return err
	})
	var b strings.Builder
	b.WriteString(`
## Many series

The false discovery rate at a nominal 5%, with its standard error, over fleets of 200 series of 500 values.
Where all are noise, it is
how often any is found. A rate above 5 is in **bold**. BH is Benjamini and Hochberg's rule on the same p-values, which specnb does not use.
GoodnessOfFit and Diagnose are those of AR(0), and their p-values are simulated, as are a portmanteau test's where under 500 values count.
Ljung-Box does not hold under ARCH, and warns of it.

`)
	writeRows(&b, rows)
	return b.String(), err
}
