// Package bands finds the bands of frequency in which the spectra of two
// independent series differ.
//
// Both series pass through one prewhitening filter, and are cut into segments of
// one length. If the spectra are equal it makes no difference which series a
// segment came from, so replicates deal the segments out anew. That needs no
// model of the tails, and treats a tone in both series alike, whatever their lengths.
// The greatest statistic over all bands holds the error rate over all of them
// (Westfall and Young's maxT).
//
// The filter is an autoregression fitted without the steady tones, so that those pass through it. The
// shorter series has about 1.1·T^0.4 segments, placed so that tones do not meet in the same phase in
// all, and each also gets the gaps of one from the other series. Where bursts of variance outlast a
// segment, the statistic is scaled down.
//
// Bands are reported from narrow to wide, and a wide one only if the rest of it differs too. A
// difference that one steady tone accounts for is named by that tone.
package bands
