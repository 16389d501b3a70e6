// Package timeline gives each observation of a series its place in time.
//
// A [Line] counts time in ticks of a calendar: plain numbers, months, quarters,
// days, business days or seconds. Months of unequal length and weeks without
// their weekends are thereby evenly spaced, and one rule for skipped, repeated
// and uneven times serves them all.
package timeline
