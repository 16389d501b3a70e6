// Package series holds a series once its chain has been evaluated: the values,
// their times, and the record of what was done to them.
package series
