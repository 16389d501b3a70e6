// Package l2 tests hypotheses about the spectral density matrix f of one or
// more series by its L² distance from them (Dette, Kinsvater and Vetter 2010).
//
// Periodogram ordinates at neighbouring frequencies are nearly independent, so
// their product estimates f² with no smoothing and no bandwidth. Each statistic
// is a sum of such products, and is standard normal under its null hypothesis.
//
// The series must be observed at the same times, and need 16 values. They are
// taken to be linear: volatility that drifts or clusters correlates neighbouring
// ordinates, and results warn of it.
package l2
