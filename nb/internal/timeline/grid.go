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
	slots, err := l.Slots()
	if err != nil {
		return l.each(l.sinceFirst)
	}
	return l.each(func(i int) float64 { return float64(slots[i]) })
}

// sinceFirst returns the sampling intervals from the first time to time i.
func (l Line) sinceFirst(i int) float64 { return (l.tick(i) - l.tick(0)) / l.stride }
