package resample

// Gaps are the values of a series that were not observed, but made from those that were.
type Gaps struct {
	Made []int // their indices, in ascending order

	// Refill overwrites those values of another series of the same length, by
	// the same rule. It is called from several goroutines at once.
	Refill func(x []float64)
}
