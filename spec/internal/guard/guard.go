package guard

import (
	"fmt"

	"github.com/specnb/specnb/spec"
)

// Catch, when deferred, turns a panic into an error that says what panicked.
func Catch(err *error, what, cure string) {
	if p := recover(); p != nil {
		*err = &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("%s panicked: %v", what, p), Cure: cure}
	}
}
