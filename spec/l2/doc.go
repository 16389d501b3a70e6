// Package l2 tests hypotheses about the spectral density matrix f of one or
// more series by its L² distance from them (Dette, Kinsvater and Vetter 2010).
//
// Periodogram ordinates at neighbouring frequencies are nearly independent, so
// their product estimates f² with no smoothing and no bandwidth. Each statistic
// is a sum of such products, and is standard normal under its null hypothesis.
//
// [Uncorrelated] is the exception: unless it is asked for that form, it tests the
// cross-correlations of the prewhitened series, which has far more power.
//
// The series must be observed at the same times, and need 16 values. Sparse
// values, heavy tails and a changing variance correlate neighbouring ordinates,
// and the null distributions allow for that.
package l2
