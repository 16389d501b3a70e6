package main

import (
	"context"
	"fmt"
	"io"

	"github.com/specnb/specnb/tests/internal/kerneltest"
)

func writeNotebook(w io.Writer) {
	kernel := must(kerneltest.Start(context.Background(), kerneltest.Options{}))
	defer kernel.Close()
	must(kernel.Execute(`import "github.com/specnb/specnb/nb"`))
	times := must(kernel.WarmTimes(45,
		"%%\nfmt.Println(\"hello\")",
		"%%\nnb.Beveridge().Fit(nb.AR(2)).GoodnessOfFit().Resamples(5000).Show()"))
	ratio := times[1].Seconds() / times[0].Seconds()
	size := float64(len(must(kernel.Execute("%%\nnb.ARMAProcess(nil, nil).Simulate(1_000_000, 0).Show()")).HTML)) / 1000
	fmt.Fprintf(w, `
## In a notebook

On the real kernel, from the request to the last output: the median of 45 runs, each compiled and linked anew.

- A cell that prints a line, and links nothing of specnb, takes %s.
- The Beveridge goodness-of-fit cell, with 5000 resamples and four figures, takes %s: %s times as long (target: 2 at most).
- The HTML of a million-point series is %s kB (target: under 500).
`, duration(times[0].Seconds()), duration(times[1].Seconds()), judged("%.2f", ratio, ratio <= 2), judged("%.0f", size, size < 500))
}
