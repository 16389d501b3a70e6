package timeline

// Slots returns the place of each time on the even grid that starts at the
// first, where skipped times count too. It refuses times that are repeated or uneven.
func (l Line) Slots() ([]int, error) {
	skips := l.ticks != nil && !l.closed
	if l.ticks != nil && l.Repeats() != nil || skips && (l.firstUneven() > 0 || l.slots() > 1<<53) {
		return nil, l.Regularity()
	}
	slots := make([]int, l.n)
	for i := 1; i < l.n; i++ {
		if slots[i] = i; skips {
			slots[i] = slots[i-1] + int(l.strides(i))
		}
	}
	return slots, nil
}

// Positions returns each time in sampling intervals from the first: whole numbers
// where the times lie on an even grid, with or without gaps.
func (l Line) Positions() []float64 {
	positions := make([]float64, l.n)
	slots, err := l.Slots()
	for i := range positions {
		if err == nil {
			positions[i] = float64(slots[i])
		} else {
			positions[i] = (l.tick(i) - l.tick(0)) / l.stride
		}
	}
	return positions
}
