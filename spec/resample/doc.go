// Package resample is the one replicate loop behind every bootstrap and study.
//
// Replicate b draws from a stream made from the seed and b alone, so results
// have the same bits on any number of cores. The loop stops when its context is
// cancelled, reports progress, and refuses work that could not finish in reason.
package resample
