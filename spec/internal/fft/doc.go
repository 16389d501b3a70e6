// Package fft computes discrete Fourier transforms in O(n log n) at every
// length. Its functions are safe for concurrent use and leave their input alone.
//
// gonum does the work. Its cost grows with the prime factors of the length, so
// a length with a large factor goes through Bluestein's convolution instead.
package fft
