// Package gof tests whether a fitted model's spectrum agrees with the data, by
// the frequency-domain bootstrap of Hainz and Dahlhaus, "Spectral domain
// bootstrap tests for stationary time series".
//
// The tests measure the largest gap between the cumulative periodogram and the
// cumulative fitted spectrum. Each replicate draws a periodogram around the
// fitted spectrum and fits the model to it again, so the p-value allows for the
// estimation. They assume a stationary linear process with independent
// innovations, which need not be normal.
package gof
