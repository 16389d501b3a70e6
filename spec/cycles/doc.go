// Package cycles finds the cycles of a series, with p-values that hold in noise
// of any colour. The series may have a trend, gaps and uneven times, and nothing is filled in.
//
// The null hypothesis is a spectrum with no line and no peak. A strict cycle is
// a line: a sinusoid that keeps in step from the first value to the last. A broad
// rhythm is a stretch of the spectrum that stands above both its flanks.
//
// [Find] whitens the series by a working model of its noise, and judges each
// frequency against its neighbours, so that the model need not be right. The
// whitened values with random signs are the replicates, and the whole search is
// repeated on each. docs/cycles.md has the formulas.
package cycles
