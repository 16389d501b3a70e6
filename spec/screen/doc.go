// Package screen looks for signs that a series is not stationary, and says which
// transform to try. Its rules of thumb prompt a look, and have no part in any
// p-value. A series under 32 values, or one that cannot be tested, shows no sign.
package screen
