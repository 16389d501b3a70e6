//go:build !amd64 || purego

package vec

var avx2 = false

// These are never called, since avx2 is false.

func dot3(_, _, _, _ *float64, _ int) (da, db, dc float64)                  { return }
func combine(*float64, int, float64, *float64, int, *float64)               {}
func invert(*float64, int, float64, float64)                                {}
func modulate(_, _ *float64, _ int, _, _, _ float64)                        {}
func largest(*float64, int) (most float64)                                  { return }
func step(_ *Steps, _ *Lanes, _ *[5]float64, _ int, _, _ *Lanes, _ float64) {}
func extent(*float64, int, float64) (lo, hi, sum float64)                   { return }
func rotate(_, _, _ *float64, _ int, _, _ float64)                          {}
