// Package fft computes discrete Fourier transforms in O(n log n) at every
// length. Its functions are safe for concurrent use and leave their input alone.
//
// A series is laid out as a matrix, so that its transform is many short ones
// down the columns, a transposition, and many more (Bailey's four steps). Four
// columns go through each instruction, whatever the factors of the length. A
// length with a large prime factor goes through Bluestein's convolution instead.
//
// Each inner loop has a portable form, and AVX2 code that stands in for it where
// the processor allows. The two differ by rounding only.
package fft
