package resample

// Gaps are the values of a series that were not observed, but made from those that were.
type Gaps struct {
	Made []int // their indices, in ascending order

	// Refill overwrites those values of another series of the same length, by
	// the same rule. It is called from several goroutines at once.
	Refill func(x []float64)

	// Season, if not 0, says that the means of a season of that many values were
	// taken off the series as well. Refill then does that too, and Made may be empty.
	Season int
}
