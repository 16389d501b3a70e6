package timeline

import (
	"math"
	"sort"
)

// Extend returns the line with that many more times, one sampling interval apart.
func (l Line) Extend(steps int) Line {
	if l.ticks == nil {
		l.n += steps
		return l
	}
	last, stride, digits := l.tick(l.n-1), l.stride, -1
	if l.calendar != numbers && l.calendar != seconds {
		stride = max(math.Round(stride), 1)
	} else if !l.closed {
		last, digits = l.anchor()
	}
	ticks := append(make([]float64, 0, l.n+steps), l.ticks...)
	for k := range steps {
		tick := last + float64(k+1)*stride
		if scale := math.Pow10(digits); digits >= 0 {
			tick = math.Round(tick*scale) / scale
		}
		ticks = append(ticks, tick)
	}
	l.ticks, l.n = ticks, len(ticks)
	return l
}

// anchor returns where the last time would lie without rounding or jitter, and
// the decimals to which the times are written, or −1 if they are not rounded.
func (l Line) anchor() (last float64, digits int) {
	recent := l.ticks[max(l.n-24, 0):]
	last = recent[len(recent)-1]
	var shift float64
	for _, tick := range recent {
		shift += math.Remainder(tick-last, l.stride) / float64(len(recent))
		for digits <= 6 && math.Round(tick*math.Pow10(digits))/math.Pow10(digits) != tick {
			digits++
		}
	}
	if digits > 6 {
		digits = -1
	}
	return last + shift, digits
}

// Places returns the [Line.Slots] of the times of a line that was made from this
// one, by cutting, filling or dropping. Those from the index known on are to come.
func (l Line) Places(times Line, known int) ([]int, error) {
	slots, err := l.Slots()
	if err != nil {
		return nil, err
	}
	places := make([]int, times.n)
	for j := range places {
		if l.closed && j >= known {
			places[j] = places[j-1] + 1
			continue
		}
		tick := times.tick(j)
		if times.calendar != l.calendar { // days, of which too few were left to count as such
			if tick = times.calendar.position(tick); times.calendar == numbers {
				tick = months.position(12 * tick)
			}
			tick /= secondsPerDay
		}
		i := max(sort.Search(l.n, func(i int) bool { return l.tick(i) > tick })-1, 0)
		places[j] = slots[i] + int(math.Round((tick-l.tick(i))/l.stride))
	}
	return places, nil
}

// Rows returns the times at these indices, which ascend and may pass the end.
func (l Line) Rows(indices []int) Line {
	l = l.Extend(max(indices[len(indices)-1]+1-l.n, 0))
	ticks := make([]float64, len(indices))
	for j, i := range indices {
		ticks[j] = l.tick(i)
	}
	l.ticks, l.n = ticks, len(ticks)
	return l
}

// Dated returns the line as months or quarters, if its times are those written as decimal years.
func (l Line) Dated() Line {
	dated := Line{stride: 1, n: l.n, closed: l.closed}
	for i := range l.n {
		c, tick := l.written(l.tick(i))
		if c == l.calendar {
			return l
		}
		dated.calendar, dated.ticks = c, append(dated.ticks, tick)
	}
	return dated
}

// Brief is [Line.Label], with no more decimals of a number than tell it well from its neighbours.
func (l Line) Brief(i int) string {
	tick := l.tick(i)
	if c, _ := l.written(tick); c != numbers || tick == 0 {
		return l.Label(i)
	}
	digits := int(math.Floor(math.Log10(math.Abs(tick)))-math.Floor(math.Log10(l.stride))) + 3
	return formatNumber(roundDigits(tick, min(max(digits, 6), 15)))
}
