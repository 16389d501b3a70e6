package l2_test

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/l2"
)

// returns are the daily log returns of four stock indices.
func returns() (series [][]float64) {
	for _, s := range fixture.Stocks() {
		x := make([]float64, len(s)-1)
		for t := range x {
			x[t] = math.Log(s[t+1] / s[t])
		}
		series = append(series, x)
	}
	return series
}

func ExampleWhiteNoise() {
	r, _ := l2.WhiteNoise([][]float64{fixture.Beveridge()}, l2.Options{})
	fmt.Printf("z = %.6f\n", r.Statistic)
	// Output: z = 15.051471
}

func ExampleEqualSpectra() {
	r, _ := l2.EqualSpectra(returns(), l2.Options{})
	fmt.Printf("z = %.6f\n", r.Statistic)
	// Output: z = 4.651145
}

func ExampleUncorrelated() {
	r, _ := l2.Uncorrelated(returns(), l2.Options{Names: []string{"DAX", "SMI", "CAC", "FTSE"}})
	fmt.Printf("%s, %.2f; rejected: %v\n", r.Estimates[0].Name, r.Estimates[0].Value, r.Rejected())
	// Output: clearest prewhitened correlation: CAC and FTSE at lag 0, 0.65; rejected: true
}

func ExampleUncorrelated_published() {
	r, _ := l2.Uncorrelated(returns(), l2.Options{Published: true})
	fmt.Printf("z = %.2f, rejected: %v\n", r.Statistic, r.Rejected())
	// Output: z = 13.44, rejected: true
}

func ExampleSeparable() {
	r, _ := l2.Separable(returns(), l2.Options{})
	fmt.Printf("z = %.2f, rejected: %v\n", r.Statistic, r.Rejected())
	// Output: z = 0.01, rejected: false
}
