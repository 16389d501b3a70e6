//go:build !purego

package vec

import "golang.org/x/sys/cpu"

var avx2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// n is a positive multiple of 8.
//
//go:noescape
func dot3(a, b, c, y *float64, n int) (da, db, dc float64)

// n is at least 16, and count at least 1.
//
//go:noescape
func combine(dst *float64, n int, constant float64, weights *float64, count int, rows *float64)

// For these five, n is a positive multiple of 4.

//go:noescape
func invert(x *float64, n int, scale, floor float64)

//go:noescape
func modulate(x, f *float64, n int, scale, shift, floor float64)

//go:noescape
func largest(x *float64, n int) float64

//go:noescape
func extent(x *float64, n int, origin float64) (lo, hi, sum float64)

//go:noescape
func rotate(a, k, l *float64, n int, gain, turn float64)

// reach is at least 1.
//
//go:noescape
func step(out *Steps, centre *Lanes, taps *[5]float64, reach int, growth, mean *Lanes, perWidth float64)
