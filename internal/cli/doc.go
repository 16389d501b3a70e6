// Package cli is the command line of specnb: it reads the arguments, picks a
// command and turns its error into an exit code.
package cli
