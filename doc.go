// Specnb runs Go notebooks that test time series in the frequency domain.
//
// Run "specnb help" for the commands, and see docs/running.md.
package main
