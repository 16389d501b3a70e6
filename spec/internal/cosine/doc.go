// Package cosine moves between values at the Fourier frequencies and short
// cosine series: periodograms to autocovariances, and coefficients to spectra.
package cosine
