// Package glr holds the generalised likelihood ratio tests of Fan and Zhang,
// "Generalised likelihood ratio tests for spectral density", and the local
// likelihood estimate of the spectrum that they rest on.
//
// A test asks how much better a smooth curve explains the periodogram than the
// model does, in Whittle's likelihood. The answer depends on the bandwidth of
// the curve. So by default the tests try a grid of bandwidths, and the p-value
// allows for that search.
//
// They use the untapered ordinates strictly between 0 and π, and assume a
// stationary series with a positive spectrum and independent innovations.
package glr
