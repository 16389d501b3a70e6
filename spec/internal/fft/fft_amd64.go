//go:build !purego

package fft

import "golang.org/x/sys/cpu"

var avx2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// Each of these five does a whole pass.

//go:noescape
func radix2(p *pass, dst, src *quad)

//go:noescape
func radix3(p *pass, dst, src *quad)

//go:noescape
func radix4(p *pass, dst, src *quad)

//go:noescape
func radix5(p *pass, dst, src *quad)

//go:noescape
func radixOdd(p *pass, dst, src *quad)

// For these three, every count is at least 1.

// src has 4·height rows.
//
//go:noescape
func turn(dst, src, twiddles *quad, height, width int)

//go:noescape
func separate(dst, src *quad, rows, width int)

//go:noescape
func product(x, f *quad, n int)
