package timeline

// Slots returns the place of each time on the even grid that starts at the
// first, where skipped times count too. It refuses times that are repeated or uneven.
func (l Line) Slots() ([]int, error) {
	skips := l.ticks != nil && !l.closed
	if l.ticks != nil && l.repeats() != nil || skips && (l.firstUneven() > 0 || l.slots() > 1<<53) {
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
