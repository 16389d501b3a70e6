//go:build !amd64 || purego

package fft

var avx2 = false

// These are never called, since avx2 is false.

func radix2(_ *pass, _, _ *quad)    {}
func radix3(_ *pass, _, _ *quad)    {}
func radix4(_ *pass, _, _ *quad)    {}
func radix5(_ *pass, _, _ *quad)    {}
func radixOdd(_ *pass, _, _ *quad)  {}
func turn(_, _, _ *quad, _, _ int)  {}
func separate(_, _ *quad, _, _ int) {}
func product(_, _ *quad, _ int)     {}
