package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/specnb/specnb/nb"
)

// writeFleet writes a long file, a minute at a time, in which every twentieth host is AR(1) 0.35.
func writeFleet(path string, hosts, length int) (bytes float64) {
	file := must(os.Create(path))
	w, rng, last := bufio.NewWriter(file), rand.New(rand.NewPCG(0, 0)), make([]float64, hosts)
	fmt.Fprintln(w, "time,host,value")
	for t := range length {
		when := time.Date(2026, 3, 1, 0, t, 0, 0, time.UTC).Format(time.DateTime)
		for h := range last {
			if h%20 != 0 {
				last[h] = 0
			}
			last[h] = 0.35*last[h] + rng.NormFloat64()
			fmt.Fprintf(w, "%s,web-%d,%.4f\n", when, h, last[h])
		}
	}
	check(w.Flush())
	check(file.Close())
	return float64(must(os.Stat(path)).Size())
}

// rankFleet is a process of its own, whose peak memory is that of the job. It prints what tests/peers/many.py does.
func rankFleet(path string) {
	began, spent := time.Now(), cpu()
	r := must(nb.Load(path).GroupBy("host").Test(func(s nb.Series) nb.Test { return s.LjungBox() }).Result())
	var sum float64
	for _, m := range r.Members {
		sum += m.Statistic
	}
	fmt.Println(time.Since(began).Seconds(), cpu()-spent, len(r.Found()), sum)
}

// ranking is the best of some runs of either program.
type ranking struct{ seconds, cpu, found, sum, bytes float64 }

func (r *ranking) run(name string, args ...string) {
	cmd := exec.Command(name, args...)
	cmd.Stderr = os.Stderr
	printed := numbers(string(must(cmd.Output())))[0]
	if r.seconds == 0 || printed[0] < r.seconds {
		r.seconds, r.cpu, r.found, r.sum = printed[0], printed[1], printed[2], printed[3]
	}
	r.bytes = max(r.bytes, peakMemory(cmd))
}

func writeMany(w io.Writer) {
	dir := must(os.MkdirTemp("", "fleet"))
	defer os.RemoveAll(dir)
	path, interpreter := filepath.Join(dir, "fleet.csv"), python("specnb-peers", "tests/peers/requirements.txt")
	size := writeFleet(path, 10_000, 1000)
	var ours, theirs ranking
	for range 3 {
		ours.run(must(os.Executable()), "fleet", path)
		theirs.run(interpreter, "tests/peers/many.py", path)
	}
	if ours.found != theirs.found || math.Abs(ours.sum/theirs.sum-1) > 1e-9 {
		log.Fatalf("specnb gives %+v and pandas %+v", ours, theirs)
	}
	fmt.Fprintf(w, `
## Many series

10,000 series of 1000 values, from one long file of %.0f MB (time, host, value) to the ranked table of
Ljung-Box tests: the best of three runs.
Both sides get the same statistics and find the same %.0f series. specnb also screens each series
for its warnings, and uses every core.
The peer is tests/peers/many.py, timed after its imports. Memory is the peak resident size of the process.
The targets are 5 times the speed, in 3 times the file.

`, size/1e6, ours.found)
	header(w, "", "time", "CPU time", "memory", "memory over the file's size", "specnb is faster by")
	row(w, "specnb", duration(ours.seconds), duration(ours.cpu), fmt.Sprintf("%.0f MB", ours.bytes/1e6), judged("%.1f", ours.bytes/size, ours.bytes <= 3*size), "")
	row(w, "pandas with statsmodels", duration(theirs.seconds), duration(theirs.cpu), fmt.Sprintf("%.0f MB", theirs.bytes/1e6), fmt.Sprintf("%.1f", theirs.bytes/size),
		judged("%.1f", theirs.seconds/ours.seconds, theirs.seconds >= 5*ours.seconds))
}
