// Package screen looks for what puts a test, a fit or an interval in doubt:
// outliers, drift, a strong season or cycle, sparse data, bursts of variance and
// heavy tails. Its rules of thumb prompt a look, and have no part in any p-value.
// [Advise] turns the same signs into the steps of an automatic analysis.
// A series under 16 values, or one that cannot be tested, shows no sign.
package screen
