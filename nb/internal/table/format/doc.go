// Package format turns the bytes of a file into a grid.
//
// A format is a type that implements [Format], and a line in binaryFormats or
// textFormats. A wrapper, such as a compression, unpacks its content with
// [ReadAll] and passes it to [Open]. A format with heavy imports lives in a
// package of its own under nb, and calls [Register].
package format
