// Package output lets the specnb command evaluate a chain of package nb once
// and write it in several forms, without nb having to export a way to.
package output

import (
	"io"

	"github.com/specnb/specnb/display"
)

// Page is an evaluated chain.
type Page struct {
	Report    display.Report
	WriteJSON func(io.Writer) error
}

// Of evaluates a value of package nb that has a Show method. Package nb sets it.
var Of func(chain interface{ Show() }) (Page, error)
