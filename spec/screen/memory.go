package screen

import (
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/internal/memory"
)

// LongMemory returns a warning if the correlations of x die away as a power of the lag, and not geometrically. It is
// for this module's own packages, where a number is wrong for that reason. harm is the clause that says which, as in
// "the intervals are too narrow". NaN marks a missing value.
func LongMemory(x []float64, harm string) advice.List {
	d, found := memory.Find(bridge(x))
	if !found {
		return nil
	}
	return advice.List{advice.Warn(advice.LongMemory,
		"The series looks to have long memory (d is about %.2g): its slowest swings outlast the record, so %s.", d, harm)}
}
