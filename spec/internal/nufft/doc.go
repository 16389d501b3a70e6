// Package nufft computes Fourier sums over uneven times in O(n + k log k), for
// n times and k evenly spaced frequencies.
//
// Each value is spread over a few cells of an even grid, the grid is
// transformed, and the transform of the spreading kernel is divided out. The
// kernel is exp(β·√(1−z²)), of Barnett, Magland and af Klinteberg (2019).
package nufft
