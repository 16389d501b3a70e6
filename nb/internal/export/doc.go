// Package export writes numbers as CSV and JSON.
package export
