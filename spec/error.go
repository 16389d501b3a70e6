package spec

import (
	"errors"

	"github.com/specnb/specnb/internal/advice"
)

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

	said *advice.Text // the cure, if it names calls
}

// Refuse returns an [*Error] whose cure names calls. It is for this module's own packages.
func Refuse(kind error, cause string, cure advice.Text) error {
	return &Error{Kind: kind, Cause: cause, Cure: cure.Go, said: &cure}
}

// Advice returns the cure as a value, for this module's own packages.
func (e *Error) Advice() advice.Text {
	if e.said != nil && e.said.Go == e.Cure {
		return *e.said
	}
	return advice.Plain(e.Cure)
}

func (e *Error) Error() string {
	if e.Cure == "" {
		return e.Cause
	}
	return e.Cause + "; " + e.Cure
}

// Unwrap returns the kind.
func (e *Error) Unwrap() error { return e.Kind }
