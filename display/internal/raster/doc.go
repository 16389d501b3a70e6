// Package raster is a back end for gonum/plot that draws on an image.
//
// It turns lines and text into outlines, which golang.org/x/image/vector fills.
// vgimg does the same, but brings TeX, four fonts and two image formats with it,
// and every cell would wait longer for its build.
package raster
