// Package atomicfile replaces a file in one step, so that a failed write
// leaves the old contents whole.
package atomicfile
