// Package harness holds what the whole-product tests share: the built specnb
// command, and notebooks to give it.
package harness
