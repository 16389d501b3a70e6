// Package basis builds orthonormal bases, one direction at a time.
package basis
