package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"math"
	"os"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/nb"
)

// raceSpectrogram times ours and SciPy's with windows that overlap by half, and makes sure that they agree.
func raceSpectrogram(interpreter string, length, window int) (ours, theirs float64, version string) {
	s := simulated([]float64{0.5}, nil, length, 0)
	spectrogram := s.Spectrogram().Window(window).Hop(window / 2)
	file := must(os.CreateTemp("", "series"))
	defer os.Remove(file.Name())
	check(binary.Write(file, binary.NativeEndian, must(s.Values())))
	check(file.Close())
	var sum, theirSum float64
	must(fmt.Sscan(command(interpreter, "tests/peers/spectrogram.py", file.Name(), fmt.Sprint(window), fmt.Sprint(window/2)), &version, &theirs, &theirSum))
	for _, density := range must(spectrogram.Result()).Density {
		sum += 4 * math.Pi * floats.Sum(density[:len(density)-1])
	}
	if math.Abs(sum/theirSum-1) > 1e-9 {
		log.Fatalf("the spectrogram sums to %g, and SciPy's to %g", sum, theirSum)
	}
	return measure(func() { must(spectrogram.Result()) })[0].seconds, theirs, version
}

// changeJobs are the calls on an AR(1) series, steady or with its sign of correlation changed at two thirds.
func changeJobs(length int) []job {
	steady := simulated([]float64{0.5}, nil, length, 0)
	x := must(steady.Values())
	for t := 2 * length / 3; t < length; t += 2 {
		x[t] = -x[t]
	}
	changed := nb.New(x)
	return []job{
		{name: "Spectrogram", run: func() { must(steady.Spectrogram().Result()) }},
		{name: "Changes, none found", run: func() { must(steady.Changes().Result()) }},
		{name: "Changes, one found", run: func() { must(changed.Changes().Result()) }},
	}
}

func writeChanges(w io.Writer) {
	fmt.Fprint(w, "\n## Spectrogram and changes\n\nHann windows that overlap by half, on one core. The target is to be as fast as `scipy.signal.spectrogram`.\n\n")
	header(w, "T", "window", "specnb", "peer", "its time", "specnb is faster by")
	interpreter := python("specnb-peers", "tests/peers/requirements.txt")
	for _, c := range [][2]int{{120_000, 512}, {1_000_000, 256}, {1_000_000, 2048}} {
		ours, theirs, version := raceSpectrogram(interpreter, c[0], c[1])
		row(w, fmt.Sprint(c[0]), fmt.Sprint(c[1]), duration(ours), "SciPy "+version, duration(theirs), judged("%.1f", theirs/ours, theirs >= ours))
	}
	fmt.Fprint(w, "\nAt their defaults, ten times the length may cost 15 times the time and the memory.\n\n")
	writeTenfold(w, changeJobs)
}
