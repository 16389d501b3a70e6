// Package change follows a spectrum over time. [Spectrogram] estimates it in a
// moving window, [Test] tests whether it is steady, and [Find] also says when it
// changed, and how. In all three, NaN marks a missing value, which is never filled.
package change
