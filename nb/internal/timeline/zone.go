package timeline

import (
	"slices"
	"time"
)

// Zone is what a file tells of the clock on which a line has its times of day.
type Zone struct {
	Known  bool
	Offset float64        // seconds east of UTC, if that is known
	Winter *time.Location // if set, local times were put on winter time by its rules
}

// On returns the same times, declared to be on that clock.
func (l Line) On(zone Zone) Line {
	l.zone = zone
	return l
}

// OnClockOf returns the same instants as another line would write them, and whether that differs.
func (l Line) OnClockOf(other Line) (Line, bool) {
	shift := other.zone.Offset - l.zone.Offset
	if shift == 0 || !l.zone.Known || !other.zone.Known || l.calendar != seconds || other.calendar != seconds {
		return l, false
	}
	l.zone, l.origin, l.ticks = other.zone, l.origin+shift, slices.Clone(l.ticks)
	for i := range l.ticks {
		l.ticks[i] += shift
	}
	return l, true
}

// MayLag reports whether the line was put on winter time, while another that names
// no zone lies in summer, and so may have been left on summer time.
func (l Line) MayLag(other Line) bool {
	return l.zone.Winter != nil && other.zone == Zone{} && l.calendar == seconds && other.calendar == seconds &&
		time.Unix(int64(other.tick(other.n/2)), 0).In(l.zone.Winter).IsDST()
}
