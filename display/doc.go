// Package display shows a [Report]: a verdict, figures, tables and notes.
//
// In a GoNB notebook [Show] sends one output in which every figure is a
// picture, and a script that swaps in a live chart once that has drawn. So an
// untrusted notebook, a preview and an offline export all show the figure.
// The output also carries the report as SVG and PDF, for nbconvert.
// Elsewhere Show prints text. [Save] writes the same report as a page, a PDF
// or an image, and [SaveFigure] one figure at a size in print.
//
// A live chart is built from go-echarts' types. A picture is drawn on one of
// gonum/plot's canvases: vgimg for a PNG, fpdf for a PDF, and a compact SVG.
//
// Every string is plain text. None is read as HTML, TeX, a chart template or a
// terminal command.
package display
