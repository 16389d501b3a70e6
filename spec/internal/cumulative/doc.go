// Package cumulative is what the tests of Hainz and Dahlhaus share. Each
// measures the gap between two cumulative spectra and judges it by a bootstrap,
// which a second bootstrap in the time domain can calibrate.
package cumulative
