// Package guard keeps a panic in a user's function from ending the program.
package guard
