// Package ratio gives confidence intervals by the frequency-domain bootstrap of
// Dahlhaus and Janas, "A frequency domain bootstrap for ratio statistics in time
// series analysis", Annals of Statistics 24 (1996).
//
// A ratio statistic is a weighted mean over frequency, ∫φ·I / ∫I, such as an
// autocorrelation; Whittle's estimates behave like one. Each replicate draws
// independent ordinates around an estimate of the spectrum that assumes no
// model. Real ordinates are correlated unless the series is normal, but that
// correlation cancels in a ratio. It does not cancel in a variance or an
// autocovariance, so the package has no interval for those.
//
// The series must be linear, with uncorrelated innovations that need not be
// normal. Their variance may come in bursts or die away, except in the published
// form. Under long memory the intervals miss too often, and a warning says so.
package ratio
