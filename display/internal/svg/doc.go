// Package svg is a back end for gonum/plot that writes small SVG files.
//
// A notebook stores every picture, so size counts. Unlike vgsvg, this back end
// writes relative coordinates to a tenth of a pixel and a marker in about ten
// bytes. It also names fallback fonts, so that any script can be shown.
package svg
