// Package pdf is a back end for gonum/plot that writes small PDF files.
//
// Every output of a cell carries a PDF, so size and speed count. The library
// behind vgpdf would add a twentieth to each cell's program, and some 25 ms and
// 15 kB to each output. This one embeds only the outlines of the letters that
// were used, as a TrueType font, which is what journals ask for. The file
// follows ISO 32000-1.
package pdf
