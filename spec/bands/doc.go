// Package bands finds the bands of frequency in which the spectra of two
// independent series differ.
//
// Both series pass through one prewhitening filter, and are cut into segments of
// one length. If the spectra are equal it makes no difference which series a
// segment came from, so replicates deal the segments out anew. That needs no
// model of the tails, and treats a tone in both series alike, whatever their lengths.
// The greatest statistic over all bands holds the error rate over all of them
// (Westfall and Young's maxT).
package bands
