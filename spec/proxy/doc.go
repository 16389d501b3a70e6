// Package proxy judges a statistic by its proxy sample (Subba Rao 2015).
//
// A weighted mean of the periodogram, A(φ) = Σ φ(ωₖ)·|J(ωₖ)|²/T, has proxies
//
//	A(φ; r) = Σ φ(ωₖ)·J(ωₖ)·conj J(ωₖ₊ᵣ) / T,   r = 1..M
//
// whose real and imaginary parts, times √2, have mean 0 and nearly its
// variance. That holds for any stationary series with enough moments, linear or
// not, and nothing is simulated. M, the number of shifts, is chosen by
// cross-validation unless it is given.
//
// [Portmanteau] and [GoodnessOfFit] are tests; [Means] and [Coefficients] give intervals.
package proxy
