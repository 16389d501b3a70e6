package main

import (
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"

	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/tests/internal/peers"
)

func command(name string, args ...string) string { return must(peers.Output(name, args...)) }

func python(name, requirements string) string { return must(peers.Python(name, requirements)) }

// outcome is a job's statistic and the mean of its replicates.
type outcome [2]float64

func ofTest(test nb.Test) func() outcome {
	return func() outcome {
		r := must(test.Result())
		return outcome{r.Statistic, stat.Mean(r.Replicates, nil)}
	}
}

// peer times a job in another language, and makes sure that it was the same job.
func peer(program []string, job string, s nb.Series, resamples int, ours outcome) (seconds float64) {
	file := must(os.CreateTemp("", "series"))
	defer os.Remove(file.Name())
	check(binary.Write(file, binary.NativeEndian, must(s.Values())))
	check(file.Close())
	var theirs outcome
	must(fmt.Sscan(command(program[0], program[1], job, file.Name(), fmt.Sprint(resamples)), &seconds, &theirs[0], &theirs[1]))
	for i := range ours {
		if math.Abs(ours[i]-theirs[i]) > 0.05*math.Abs(ours[i]) {
			log.Fatalf("%s: specnb gives %v and %s gives %v", job, ours, program[1], theirs)
		}
	}
	return seconds
}

// simulated returns an evaluated series, so that no job is timed making it.
func simulated(ar, ma []float64, n int, seed uint64) nb.Series {
	return nb.New(must(nb.ARMAProcess(ar, ma).Simulate(n, seed).Values()))
}

func writePeers(w io.Writer) {
	numpy, r := []string{python("specnb-peers", "tests/peers/requirements.txt"), "tests/peers/baselines.py"}, []string{"Rscript", "tests/peers/baselines.R"}
	versions := command(numpy[0], "-c", "import numpy, statsmodels; print('NumPy', numpy.__version__ + ', statsmodels', statsmodels.__version__)")
	_, noR := exec.LookPath(r[0])
	if noR == nil {
		versions += ", R " + command(r[0], "-e", "cat(format(getRversion()))")
	}
	fmt.Fprintf(w, `
## Beside the peers

%s. The NumPy baselines in tests/peers/baselines.py take all replicates at
once, work in place, and may use every core for matrix products. Each peer's answer is checked against ours.

- V_T is the same algorithm on both sides.
- GLR is the test of white noise. Both sides search for the slope alone and use the geometric sequence. specnb starts each frequency from
  the slope of the one before and mostly needs one pass over the window; that is sequential, so NumPy takes three Newton steps from 0.
- statsmodels and R maximise the **exact** likelihood of the ARMA model, which is more work than Whittle's.

`, versions)
	header(w, "job", "specnb", "peer", "its time", "specnb is faster by", "target")

	wheat, long := nb.New(must(nb.Beveridge().Values())), simulated([]float64{0.5}, nil, 100_000, 0)
	noise, arma := simulated(nil, nil, 500, 0), simulated([]float64{0.9, -0.5}, []float64{0.4, 0.3}, 10_000, 0)
	even, prime := simulated(nil, nil, 1<<20, 0), simulated(nil, nil, 1_000_003, 0)
	periodogram := func(s nb.Series) func() outcome {
		return func() outcome { return outcome{must(s.Periodogram().Result()).Density[0]} }
	}
	var costs []cost
	for _, c := range []struct {
		title, job, peer string
		series           nb.Series
		resamples        int
		run              func() outcome
		target           float64
		inR              bool
	}{
		{"V_T, Beveridge, AR(8), 5000 resamples", "goodness", "NumPy", wheat, 5000, ofTest(wheat.Fit(nb.AR(8)).GoodnessOfFit().Resamples(5000)), 5, false},
		{"V_T, T = 100,000, AR(8), 1000 resamples", "goodness", "NumPy", long, 1000, ofTest(long.Fit(nb.AR(8)).GoodnessOfFit().Resamples(1000)), 5, false},
		{"GLR, T = 500, h = 0.23, 1000 resamples", "glr", "NumPy", noise, 1000, ofTest(noise.GLR().Bandwidth(0.23).Resamples(1000)), 15, false},
		{"ARMA(2, 2) fit, T = 10,000", "arma", "statsmodels", arma, 0,
			func() outcome { return outcome{must(arma.Fit(nb.ARMA(2, 2)).Result()).Coefficients[0].Value} }, 20, true},
		{"periodogram, T = 2²⁰", "periodogram", "NumPy", even, 0, periodogram(even), 0, true},
		{"periodogram, T = 1,000,003 (prime)", "periodogram", "NumPy", prime, 0, periodogram(prime), 0, false},
	} {
		ours := measure(func() { c.run() })[0]
		costs = append(costs, ours)
		theirs := peer(numpy, c.job, c.series, c.resamples, c.run())
		target := ""
		if c.target > 0 {
			target = fmt.Sprint(c.target)
		}
		row(w, c.title, duration(ours.seconds), c.peer, duration(theirs), judged("%.1f", theirs/ours.seconds, theirs/ours.seconds >= c.target), target)
		if c.inR && noR == nil {
			theirs = peer(r, c.job, c.series, 0, c.run())
			row(w, "", "", "R", duration(theirs), fmt.Sprintf("%.1f", theirs/ours.seconds), "")
		}
	}

	draws := make([]float64, 185)
	floor := measure(func() {
		rng := rand.New(rand.NewPCG(0, 0))
		for range 5000 {
			for j := range draws {
				draws[j] = rng.ExpFloat64()
			}
		}
	})[0]
	// In turns, each length makes its tables anew, as it does in a cell.
	lengths := measure(func() { periodogram(even)() }, func() { periodogram(prime)() })
	ratio := lengths[1].seconds / lengths[0].seconds
	fmt.Fprintf(w, `
- The Beveridge bootstrap takes %.1f times as long as Go's standard library needs on one core just to draw its exponentials (%s).
- V_T at T = 100,000 allocates %s MB in all (target: under 100).
- The prime length costs %s times as much as 2²⁰ when each makes its tables anew, as in a cell (target: 10 at most).
`, costs[0].seconds/floor.seconds, duration(floor.seconds), judged("%.0f", costs[1].bytes/1e6, costs[1].bytes < 1e8), judged("%.1f", ratio, ratio <= 10))
}
