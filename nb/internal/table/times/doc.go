// Package times gives each row of a table its time. [Find] chooses the time
// columns and their form from the first rows. [Read] reads them all, and settles
// what one cell leaves open: the order of day and month, the century and the zone.
package times
