package fft

import (
	"fmt"
	"testing"
)

func eachLength(b *testing.B, run func(b *testing.B, x []float64)) {
	for _, n := range []int{64, 255, 256, 257, 370, 1009, 1023, 1024, 3650, 9973, 9997, 9998, 9999, 10_000, 100_000, 100_003, 1_000_000, 1_000_003, 1 << 20} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			run(b, noise(n))
		})
	}
}

func BenchmarkRepeated(b *testing.B) {
	eachLength(b, func(b *testing.B, x []float64) {
		transform := Repeated(len(x))
		transform(x)
		for b.Loop() {
			transform(x)
		}
	})
}

// BenchmarkFirst includes the tables and the scratch space.
func BenchmarkFirst(b *testing.B) {
	eachLength(b, func(b *testing.B, x []float64) {
		for b.Loop() {
			kept = plans{}
			Real(x)
		}
	})
}
