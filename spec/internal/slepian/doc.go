// Package slepian computes Slepian's tapers, the discrete prolate spheroidal
// sequences, in O(n) each.
//
// They are the eigenvectors of a tridiagonal matrix (Slepian 1978). Less a
// constant, and with b(t) = t·(n−t)/2, its equation is
//
//	b(t+1)·(v[t+1] − v[t]) = b(t)·(v[t] − v[t−1]) + (2·sin²(πW)·(t − (n−1)/2)² − χ)·v[t].
//
// For a trial χ that gives v from one end to the middle. It is stable that way,
// since a taper grows inwards, and in differences it keeps the digits that the
// matrix itself loses at great lengths. χ is right when the two halves meet.
package slepian
