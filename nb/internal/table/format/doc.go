// Package format turns the bytes of a file into a grid.
//
// A format is a type that implements [Format], and a line in binaryFormats or
// textFormats. A wrapper, such as a compression, passes its content to
// openPacked, which holds it to the limits. A format with heavy imports lives in a
// package of its own under nb, and calls [Register].
package format
