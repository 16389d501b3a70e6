// Package delay finds by how long one series leads another, from the phase of their cross-spectrum.
//
// Both series pass through one filter, which leaves that phase as it is. They are moved together, tapered and
// transformed whole. Frequencies count by their coherence, as in the likelihood (Hannan and Thomson 1973; Knapp and
// Carter 1976), and not at all where chance explains it. The phase is fitted as that of a pure delay, and as that of
// a dead time followed by a gradual response. The variance comes from what the fit leaves of the two series.
package delay
