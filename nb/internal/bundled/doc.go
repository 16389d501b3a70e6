// Package bundled holds the example series, unchanged from R's datasets and
// tseries packages. Each comes with the credit that displays must show.
package bundled
