package spec

import "errors"

// The kinds of [Error], for use with [errors.Is].
var (
	ErrNotFinite     = errors.New("value is not finite")
	ErrConstant      = errors.New("series does not vary")
	ErrTooShort      = errors.New("series is too short")
	ErrArgument      = errors.New("invalid argument")
	ErrNoConvergence = errors.New("fit does not converge")
	ErrLimit         = errors.New("request exceeds a limit")
)

// Error is a refusal: what went wrong, and what the caller can do about it.
// Cause and Cure are clauses, with no capital and no full stop.
type Error struct {
	Kind  error
	Cause string
	Cure  string
}

func (e *Error) Error() string {
	if e.Cure == "" {
		return e.Cause
	}
	return e.Cause + "; " + e.Cure
}

// Unwrap returns the kind.
func (e *Error) Unwrap() error { return e.Kind }
