// Package output lets the specnb command evaluate a chain of package nb once
// and write it in several forms, without nb having to export a way to.
package output
