package timeline

// longPause is the distance, in sampling intervals, that is a gap among times
// that are uneven or closed up. Times drawn at random have one in three hundred.
const longPause = 20

// Breaks returns the indices of the times that follow a gap.
func (l Line) Breaks() (after []int) {
	least := 1.5
	if l.closed || !l.even() {
		least = longPause
	}
	for i := 1; i < len(l.ticks); i++ {
		if l.ticks[i]-l.ticks[i-1] > least*l.stride {
			after = append(after, i)
		}
	}
	return after
}
