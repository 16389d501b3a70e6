// Package poly works with lag polynomials 1 + sign·Σ c[j]·z^(j+1), where the
// sign is [AR] or [MA].
package poly
