package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

func writeSpectra(w io.Writer) {
	const n = 100_000
	rng, times, x := rand.New(rand.NewPCG(0, 0)), make([]float64, n), make([]float64, n)
	for i := range times {
		times[i] = 3.5 * n * rng.Float64() // the sampling interval that nb finds in such times is about 1
	}
	slices.Sort(times)
	for i, t := range times {
		x[i] = math.Sin(t/7) + rng.NormFloat64()
	}
	ours := must(spec.LombScargle(times, x))
	file := must(os.CreateTemp("", "uneven"))
	defer os.Remove(file.Name())
	check(binary.Write(file, binary.NativeEndian, slices.Concat(times, x, ours.Density)))
	check(file.Close())
	var version string
	var seconds, theirError, ourError float64
	must(fmt.Sscan(command(python("specnb-peers", "tests/peers/requirements.txt"), "tests/peers/spectra.py", file.Name(), fmt.Sprint(n)),
		&version, &seconds, &theirError, &ourError))

	long := simulated([]float64{0.5}, nil, 1_000_000, 0).Periodogram()
	costs := measure(func() { must(nb.NewAt(times, x).Periodogram().Result()) },
		func() { must(long.Welch(0).Smoothed()) }, func() { must(long.Multitaper(0).Smoothed()) }, func() { must(long.FTest()) })
	fmt.Fprintf(w, `
## Spectra

The least-squares spectrum of 100,000 values at random times, at about %d frequencies, beside the fast method of astropy %s.
The error is the greatest at 60 of them, against direct sums in long doubles, as a share of the mean ordinate. The target is to match astropy in both.
The time is that of NewAt and Periodogram. The error is that of spec.LombScargle, which can be given the same times and frequencies as astropy.

`, int(math.Round(float64(len(ours.Density))/1000))*1000, version)
	header(w, "", "time", "error")
	row(w, "specnb", judged("%.3g ms", 1000*costs[0].seconds, costs[0].seconds <= seconds), judged("%.1e", ourError, ourError <= theirError))
	row(w, "astropy", duration(seconds), fmt.Sprintf("%.1e", theirError))
	fmt.Fprintf(w, "\nOn a million even values, with their bands, `Welch` takes %s and `Multitaper` %s. `FTest` takes %s.\n",
		duration(costs[1].seconds), duration(costs[2].seconds), duration(costs[3].seconds))
}
