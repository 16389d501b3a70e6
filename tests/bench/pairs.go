package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"math"
	"os"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec/cross"
)

func writePairs(w io.Writer) {
	fmt.Fprint(w, `
## Two series

The estimate of coherence that SciPy gives is `+"`cross.Welch`"+`, here with the same windows and by processor time. SciPy has no test.

`)
	header(w, "T", "window", "specnb", "SciPy", "specnb is faster by")
	interpreter := python("specnb-peers", "tests/peers/requirements.txt")
	pair := func(n int) (x, y nb.Series) {
		both := nb.JointProcess(0.5, nb.ARMAProcess([]float64{0.5}, nil), nb.ARMAProcess(nil, nil)).SimulateJoined(n, 0)
		return nb.New(must(both.At(0).Values())), nb.New(must(both.At(1).Values()))
	}
	for _, c := range [][2]int{{10_000, 256}, {120_000, 1024}, {1_000_000, 4096}} {
		first, second := pair(c[0])
		x, y := must(first.Values()), must(second.Values())
		ours, mean := math.Inf(1), 0.0
		for range 5 {
			began := cpu()
			mean = stat.Mean(must(cross.Welch(x, y, c[1])).Y, nil)
			ours = min(ours, cpu()-began)
		}
		file := must(os.CreateTemp("", "pair"))
		check(binary.Write(file, binary.NativeEndian, append(x, y...)))
		check(file.Close())
		var theirs, theirMean float64
		must(fmt.Sscan(command(interpreter, "tests/peers/coherence.py", file.Name(), fmt.Sprint(c[1])), &theirs, &theirMean))
		check(os.Remove(file.Name()))
		if math.Abs(mean-theirMean) > 1e-9 {
			log.Fatalf("coherence: specnb gives %v and SciPy %v", mean, theirMean)
		}
		row(w, fmt.Sprint(c[0]), fmt.Sprint(c[1]), duration(ours), duration(theirs), judged("%.1f", theirs/ours, theirs >= ours))
	}

	fmt.Fprint(w, "\nThe whole tests, with 199 resamples. The target for both ratios is 15 at most.\n\n")
	tests := func(n int) []job {
		x, y := pair(n)
		test := func(name string, t nb.Test) job { return job{name, func() { must(t.Result()) }, true} }
		return []job{test("CompareBands", x.CompareBands(y).Resamples(199)), test("Coherence", x.Coherence(y).Resamples(199)), test("CrossCorrelation", x.CrossCorrelation(y).Resamples(199))}
	}
	writeTenfold(w, tests)
}
