package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
)

// release is the commit that today's times are set beside. It needs a clone that has it.
const release = "4b4b56b"

func writeRelease(w io.Writer) {
	dir := must(os.MkdirTemp("", "specnb-release"))
	defer os.RemoveAll(dir)
	archive, then, now := filepath.Join(dir, "release.tar"), filepath.Join(dir, "then"), filepath.Join(dir, "now")
	command("git", "archive", "-o", archive, release)
	command("tar", "-xf", archive, "-C", dir)
	check(os.CopyFS(filepath.Join(dir, "timer"), os.DirFS("tests/bench/timer")))
	command("go", "build", "-C", dir, "-o", then, "./timer")
	command("go", "build", "-o", now, "./tests/bench/timer")

	fmt.Fprintf(w, `
## Beside release %s

AR(1) at T = 10,000, each call at its defaults, the two builds in turns. Today's times include the [screens](robust.md#warnings), about
3 ms for each series. That release's Diagnose draws periodograms; today's simulates and fits whole series.

`, release)
	header(w, "call", "the release", "today", "today over the release", "target, at most")
	for _, c := range []struct {
		call   string
		target float64
	}{{"GoodnessOfFit", 0}, {"CompareShape", 0}, {"GLR", 0}, {"ResidualGLR", 0.25}, {"ResidualGLR of AR(3)", 0.25}, {"Diagnose", 4}, {"Diagnose of AutoAR", 4}} {
		least := [2]float64{math.Inf(1), math.Inf(1)}
		for range 3 {
			for i, program := range []string{then, now} {
				least[i] = min(least[i], must(strconv.ParseFloat(command(program, c.call), 64)))
			}
		}
		ratio, target := least[1]/least[0], ""
		if c.target > 0 {
			target = fmt.Sprint(c.target)
		}
		row(w, c.call, duration(least[0]), duration(least[1]), judged("%.2f", ratio, c.target == 0 || ratio <= c.target), target)
	}
}
