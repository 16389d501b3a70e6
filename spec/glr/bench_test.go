package glr

import (
	"fmt"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/model"
)

var example1 = []float64{0.8, -0.56, 0.6}

// The design of the paper's Example 1.
func BenchmarkOneBandwidth(b *testing.B) {
	fit := fitted(b, simulated(b, example1, nil, 500, 1), model.AR(3))
	for b.Loop() {
		run(b, Spectrum, fit, Options{Options: resamples(1000), Bandwidth: 0.23})
	}
}

func BenchmarkGrid(b *testing.B) {
	for _, name := range []string{"Spectrum", "Residuals", "WhiteNoise"} {
		for _, length := range []int{500, 10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/T=%d", name, length), func(b *testing.B) {
				fit := fitted(b, simulated(b, example1, nil, length, 1), model.AR(3))
				for b.Loop() {
					run(b, engines[name], fit, Options{Options: resamples(99)})
				}
			})
		}
	}
}

func BenchmarkSmooth(b *testing.B) {
	x := simulated(b, example1, nil, 10_000, 1)
	for b.Loop() {
		if _, err := Smooth(x, spec.SmoothOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
