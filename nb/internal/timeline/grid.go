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
			slots[i] = slots[i-1] + max(int(l.strides(i)), 1) // two strays may be nearer
		}
	}
	return slots, nil
}

// Positions returns each time in sampling intervals from the first: whole numbers where the times lie
// on an even grid, with or without gaps. Outages that would take up most of it are made shorter.
func (l Line) Positions() []float64 {
	stretches := l.sparse()
	if stretches == nil {
		return l.positions()
	}
	positions, start := make([]float64, 0, l.n), 0.0
	for _, s := range stretches {
		if s.First > 0 {
			start = positions[s.First-1] + l.shortened(max(l.strides(s.First), 1), len(stretches))
		}
		for _, p := range l.Slice(s.First, s.End).positions() {
			positions = append(positions, start+p)
		}
	}
	return positions
}

func (l Line) positions() []float64 {
	slots, err := l.Slots()
	if err != nil {
		return l.each(l.SinceFirst)
	}
	return l.each(func(i int) float64 { return float64(slots[i]) })
}

// SinceFirst returns the sampling intervals from the first time to time i.
func (l Line) SinceFirst(i int) float64 { return (l.tick(i) - l.tick(0)) / l.stride }
