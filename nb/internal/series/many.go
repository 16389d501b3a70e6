package series

import "github.com/specnb/specnb/internal/advice"

// Many is the series of one file, which are read one at a time.
type Many struct {
	Title string
	Key   string // what the names are, such as "host"
	Names []string

	// Read returns the series of name i. It is safe for concurrent use.
	Read func(i int) (Data, error)

	// These are of the file, and not of one series.
	Notes    []string
	Warnings advice.List
}
