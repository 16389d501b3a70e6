// Package spec estimates spectra, and defines the result and the error that
// every test below it returns.
//
// The packages under spec take plain slices, leave them unchanged, and know
// nothing of notebooks. Each takes an options struct whose zero value is the
// default, and a context where the work can be long.
//
// # Conventions
//
// The mean is removed; nothing else is, and nothing is padded. Frequencies are
// in radians per observation, λⱼ = 2πj/T. With a taper h the periodogram is
//
//	I(λ) = |Σ hₜ·xₜ·exp(−iλt)|² / (2π·Σ hₜ²)
//
// so a spectral density integrates to the variance over (−π, π).
package spec
