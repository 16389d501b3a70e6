// Package screen looks for what puts a test, a fit or an interval in doubt:
// outliers, drift, a strong season or cycle, sparse data, bursts of variance and
// heavy tails. Its rules of thumb prompt a look, and have no part in any p-value.
// [Advise] turns the same signs into the steps of an automatic analysis.
// A series under 16 values, or one that cannot be tested, shows no sign.
//
// # What contradicts a pass
//
//   - Dominant outliers: they make up 15% of the noise; lesser ones are named, and leave the verdict
//     alone.
//   - Unit root: the augmented Dickey-Fuller test does not reject at 5%, with a trend or without, and
//     the KPSS test does.
//   - Trend: otherwise, a line has a t-ratio beyond 3 in that regression and carries 10% of the
//     variance.
//   - Season: the autocorrelation returns to 0.4 or more after one, two and three whole periods, and
//     the residuals still have a peak.
//   - Cycle: the residuals hold a sine wave with 5% of their variance; or the test passed, and
//     Fisher's g of the residuals has p < 0.0002.
//
// A cycle needs 32 values. One that the model holds gets no warning, nor does one for which a test of
// noise has just rejected.
//
// # What upsets a level
//
// Each rule looks at the errors of an autoregression chosen by BIC.
//
//   - Sparse or discrete: half the values, or half the errors, are the same. It is given to any
//     result.
//   - Bursts: a score test of each levelled-off square against those before it: at 5% up to 256
//     values, and stricter beyond. It is given to a rejection, or an interval that does not allow
//     for them; a pass only if gross.
//   - A break or a drift in the spread: one step or one line accounts for the bursts. It is given to
//     those too, and the proxy methods, which allow for other bursts. A break is placed only if its
//     95% confidence set lies within a twentieth of the length, and the spread does not drift
//     beside it.
//   - Heavy tails: more kurtosis than the skewness explains, or a low ratio of the mean deviation to
//     the standard one. It is given to results about the variance; others only if gross.
//
// Drift, a season or a cycle hides these, and sparse data hide the rest.
//
// # Long memory
//
// [LongMemory] stands apart, and is asked only where a number is wrong because of it. From 100 values, it finds
// long memory where ARFIMA(p, d, q) with d of 0.2 or more has a better BIC than any ARMA(p, q), for q up to 1.
package screen
