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
// all, and each also gets the gaps of one from the other series.
//
// Where the variance comes in bursts or dies away, each band's share of a segment's power is tested as well as
// the power, and the statistic is scaled down if bursts outlast a segment. If both series share an envelope,
// the power is also tested with that divided out, and replicates swap only segments from the same time.
//
// A rejection is described from the whole series, at their full resolution. The log ratio of the
// spectra is cut where it changes, by penalized least squares, and each edge moves to the likeliest Fourier
// frequency. Neighbours that differ alike are joined. A steady tone that differs unlike its
// surroundings gets a band of its own. The dB are the ratio of the summed powers, not prewhitened.
// Their interval allows for peaks, envelopes, gaps and bursts, and for the search that chose the band.
// A band is listed only if that interval excludes 0.
package bands
