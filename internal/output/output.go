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
