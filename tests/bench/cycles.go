package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/specnb/specnb/tests/internal/kerneltest"
)

// serverCell makes four weeks of a request rate with two outages, and shows its cycles.
const serverCell = `%%
x, _ := nb.ARMAProcess([]float64{0.7}, nil).Simulate(40320, 0).Values()
for t := range x {
	wave := func(period float64) float64 { return math.Sin(2 * math.Pi * float64(t) / period) }
	if x[t] = 500 + 15*x[t] + 200*wave(1440) + 60*wave(720) + 80*wave(10080); t%15 == 0 {
		x[t] += 120
	}
	if t >= 9000 && t < 9090 || t >= 25000 && t < 25360 {
		x[t] = math.NaN()
	}
}
nb.New(x).Sampled(1, "minute").Cycles().Show()`

func writeCycles(w io.Writer) {
	kernel := must(kerneltest.Start(context.Background(), kerneltest.Options{}))
	defer kernel.Close()
	must(kernel.Execute(`import "github.com/specnb/specnb/nb"`))
	if page := must(kernel.Execute(serverCell)).HTML; !strings.Contains(page, "1 day, 1 week and 15 minutes") {
		log.Fatal("the server's cycles were not found")
	}
	times := must(kernel.WarmTimes(5, "%%\nfmt.Println(\"hello\")", serverCell))
	ratio := times[1].Seconds() / times[0].Seconds()

	search := func(n int) func() {
		s := simulated([]float64{0.7}, nil, n, 0).Cycles().Resamples(400)
		return func() { must(s.Result()) }
	}
	costs := measure(search(10_000), search(100_000))
	time, memory := costs[1].seconds/costs[0].seconds, costs[1].bytes/costs[0].bytes
	fmt.Fprintf(w, `
## Cycles

- On the real kernel, the cell that shows the cycles of four weeks of minutes with two outages takes %s: %s times a bare print (target: 10 at most).
- With 400 resamples, 10,000 values take %s and 100,000 take %s: %s times the time and %s times the memory (target: 15 at most).
`, duration(times[1].Seconds()), judged("%.1f", ratio, ratio <= 10), duration(costs[0].seconds), duration(costs[1].seconds),
		judged("%.1f", time, time <= 15), judged("%.1f", memory, memory <= 15))
}
