package main

import (
	"context"
	"fmt"
	"io"
	"runtime"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/resample"
)

// job is a call of the facade at its defaults.
type job struct {
	name      string
	run       func()
	simulates bool
}

func jobs(length int) []job {
	x, y := simulated([]float64{0.5}, nil, length, 0), simulated([]float64{0.5}, nil, length, 1)
	fit, both := x.Fit(nb.AR(1)), nb.Join(x, y)
	test := func(name string, t nb.Test, simulates bool) job {
		return job{name, func() { must(t.Result()) }, simulates}
	}
	return []job{
		test("GoodnessOfFit", fit.GoodnessOfFit(), true),
		test("VarianceTest", fit.VarianceTest(1, 1), true),
		test("CompareShape", x.CompareShape(y), true),
		test("CompareSpectrum", x.CompareSpectrum(y), true),
		test("GLR of a series", x.GLR(), true),
		test("GLR of a fit", fit.GLR(), true),
		test("ResidualGLR", fit.ResidualGLR(), true),
		test("Diagnose", fit.Diagnose(), true),
		{"Bootstrap", func() { must(fit.Bootstrap().Result()) }, true},
		test("WhiteNoise", x.WhiteNoise(), false),
		test("EqualSpectra", both.EqualSpectra(), false),
		test("Uncorrelated", both.Uncorrelated(), false),
		test("Separable", both.Separable(), false),
		test("Portmanteau", x.Portmanteau(), false),
		test("ProxyTest", fit.ProxyTest(), false),
		test("LjungBox", fit.LjungBox(), false),
	}
}

func writeScaling(w io.Writer) {
	fmt.Fprint(w, `
## Ten times the length

Each test at its defaults, on AR(1) series. Memory is all that a call allocates. The target for both ratios is 15 at most.

`)
	writeTenfold(w, jobs)
}

// writeTenfold compares the jobs at two lengths.
func writeTenfold(w io.Writer, jobs func(length int) []job) {
	header(w, "call", "T = 10,000", "T = 100,000", "ratio of time", "ratio of memory")
	long := jobs(100_000)
	for i, short := range jobs(10_000) {
		// Ten short runs are timed together, so that both lengths pay for collecting their garbage.
		costs := measure(func() {
			for range 10 {
				short.run()
			}
		}, long[i].run)
		a, b := cost{costs[0].seconds / 10, costs[0].bytes / 10}, costs[1]
		time, memory := b.seconds/a.seconds, b.bytes/a.bytes
		row(w, short.name, duration(a.seconds), duration(b.seconds), judged("%.1f", time, time <= 15), judged("%.1f", memory, memory <= 15))
	}
}

func bareLoop() {
	check(resample.Each(context.Background(), resample.Options{}, 1e4, func() func(int, *resample.Stream) {
		drawn := make([]float64, 2000)
		return func(_ int, rng *resample.Stream) { rng.Exponentials(drawn) }
	}))
}

func writeCores(w io.Writer) {
	fmt.Fprint(w, "\n## Two cores against one\n\nEach bootstrap at its defaults, T = 2000. The target is 1.7 or more. The first row draws\n"+
		"random numbers and nothing else, so it shows what this machine's second core is worth.\n\n")
	header(w, "call", "one core", "two cores", "ratio")
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, j := range append([]job{{"the bare loop", bareLoop, true}}, jobs(2000)...) {
		if j.simulates {
			on := func(cores int) func() {
				return func() {
					runtime.GOMAXPROCS(cores)
					j.run()
				}
			}
			costs := measure(on(1), on(2))
			one, two := costs[0].seconds, costs[1].seconds
			row(w, j.name, duration(one), duration(two), judged("%.2f", one/two, one/two >= 1.7))
		}
	}
	fmt.Fprint(w, "\nThe screens run on one core, and so do the smoothing and sorting of `Bootstrap`. That shows in the calls that take only milliseconds.\n")
}
