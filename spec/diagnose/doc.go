// Package diagnose asks whether a fit is adequate, by several tests at once,
// and gives one verdict whose level allows for their number.
//
// It also looks for what would make any stationary model the wrong tool: a
// trend, a unit root, a strong season.
package diagnose
