// Package advice holds what specnb tells a user to do, as values: a [Call] to make, a
// [Text] that names calls, and a [Warning] with its [Cause] and its cures. Code decides
// by those, and they are put into words once, as Go or as flags of the command.
//
// It imports nothing of this module, so that the engines and the facade can share it.
package advice
