package timeline

// Comparable reports whether a time of one line can be told to be a time of the
// other: both are dates, both are plain numbers, or the numbers are years.
func (l Line) Comparable(other Line) bool {
	return (l.calendar == numbers) == (other.calendar == numbers) || l.Unit() == "year" && other.Unit() == "year"
}

// Daily reports whether the line has a date for each day, or for each business day.
func (l Line) Daily() bool {
	return (l.calendar == days || l.calendar == businessDays) && l.stride == 1
}

// Shared returns the indices, in each of two comparable lines, of the times that
// both have. On an even grid they may differ by rounding or jitter. It refuses repeated times.
func (l Line) Shared(other Line) (own, others []int, err error) {
	for _, line := range []Line{l, other} {
		if line.ticks != nil && line.Repeats() != nil {
			return nil, nil, line.Repeats()
		}
	}
	at, stride := Line.tick, min(l.stride, other.stride)
	switch {
	case l.calendar == other.calendar:
	case l.calendar == numbers || other.calendar == numbers:
		at, stride = Line.At, l.Step()
	default:
		at, stride = Line.position, secondsPerDay
	}
	slack := 2 * tolerance * stride
	if !l.even() || !other.even() {
		slack = 1e-6 * stride
	}
	for i, j := 0, 0; i < l.n && j < other.n; {
		switch gap := at(l, i) - at(other, j); {
		case gap < -slack:
			i++
		case gap > slack:
			j++
		default:
			own, others = append(own, i), append(others, j)
			i, j = i+1, j+1
		}
	}
	return own, others, nil
}

// even reports whether the times lie on an even grid, with or without gaps.
func (l Line) even() bool { return l.ticks == nil || l.shorter || l.firstUneven() == 0 }

// Closed reports whether the times count as consecutive, whatever lies between them.
func (l Line) Closed() bool { return l.closed }

// ClosedUp returns the same times, counted as consecutive.
func (l Line) ClosedUp() Line {
	l.closed = true
	return l
}

// Counts reports whether the line only counts rows from 0, as that of a file with no times does.
func (l Line) Counts() bool {
	return l.calendar == numbers && l.ticks == nil && l.unit == "" && l.origin == 0 && l.stride == 1
}

// Listed returns the same times as a list, which is a line that never [Line.Counts].
func (l Line) Listed() Line {
	l.ticks = l.each(l.tick)
	return l
}
