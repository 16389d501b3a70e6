// Package compare tests whether two independent series, of any lengths, have the
// same spectrum, by the bootstrap of Hainz and Dahlhaus, "Spectral domain
// bootstrap tests for stationary time series", §5.
//
// The tests measure the largest gap between the two cumulative periodograms.
// Replicates are drawn around a spectrum pooled from both series, so they obey
// the null hypothesis even where the data do not. Each series must be a
// stationary linear process of at least 16 values. For series that are
// correlated with each other, use package l2.
package compare
