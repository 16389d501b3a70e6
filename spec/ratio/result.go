package ratio

import (
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// Result is the outcome of a bootstrap, and the record of how it was made. It
// is plain data with no NaN or infinity in it, so JSON and gob keep all of it.
type Result struct {
	Method    string
	Intervals []Interval // each holds on its own
	Region    *Region    `json:",omitempty"` // for the coefficients of a fit, all at once

	Length    int
	Taper     float64 // the proportion tapered
	Bandwidth float64 // of the smoother, in radians
	Seed      uint64
	Failed    int    // replicates that gave no statistic and were left out
	Scheme    string `json:",omitempty"` // as in [spec.Result]

	Evidence []spec.Evidence `json:",omitempty"`
	Notes    []string        `json:",omitempty"` // further settings, in sentences
	Warnings []string        `json:",omitempty"` // reasons to doubt the intervals, each with its cure

	Advice advice.List `json:"-"` // as in [spec.Result]
}

// Interval is an estimate with its bootstrap standard error and interval.
type Interval struct {
	spec.Estimate
	Bias float64 // the mean of the replicates; Value is not corrected for it, and the interval is

	// Normal is the same value with the standard error and interval of the normal approximation.
	Normal spec.Estimate

	// Replicates stand for the error of the estimate, its value less the true one.
	Replicates []float64
}
