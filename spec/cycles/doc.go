// Package cycles finds the cycles of a series, with p-values that hold in noise
// of any colour. The series may have a trend, gaps and uneven times, and nothing is filled in.
//
// The null hypothesis is a spectrum with no line and no peak. A strict cycle is
// a line: a sinusoid that keeps in step from the first value to the last. A broad
// rhythm is a stretch of the spectrum that stands above both its flanks.
//
// [Find] judges each frequency against its neighbours, so that its model of the noise need not be right:
//
//  1. The series is whitened. A working model, of white noise plus up to two continuous AR(1)
//     processes, is fitted by restricted likelihood about a straight line. Its Kalman filter works at
//     any times, and keeps slow swings from leaking through the ends and the gaps.
//  2. The periodogram of the whitened values is searched at four frequencies to each ordinate. A crest
//     I is fitted by generalised least squares, taken off, and set against the mean m of its L
//     neighbours: its evidence is L·log(1 + I/(L·m)). For n ordinates L is 4√n, or half that if the
//     model is not white, and at most four times the number of cycles in the span. If the nearest
//     neighbours are clearly higher than the rest, only they count.
//  3. In the spectrum that the lines leave, runs of every width are set against a flank on each side.
//     A run must beat both.
//  4. Replicates are the whitened residuals under random signs, at the same times, searched in the
//     same way. A replicate's run need beat only one flank, which is the worst case of the null
//     hypothesis. A cycle's p-value is the share of replicates with any line or peak that scores as
//     high.
//
// In separate recordings the periodogram is the mean of theirs, and the evidence is that of the F
// distribution with as many more degrees of freedom. A line has one frequency, and a size and a phase in each.
//
// A line counts as a rhythm if it leaves a narrow peak that it does not tower over, or if the noise
// about it rings at much the same period and the series has too few turns to rule a resonance out. The
// interval of a strict period comes from the curvature of its fit, and that of a rhythm from a
// resonance fitted by Whittle's likelihood. Both are widened where the size of the noise is unsteady, and
// until they span the other resonances that the spectrum nearby allows, with a sinusoid on them or without.
package cycles
