package message

import (
	"fmt"
	"strconv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// SomeLines is the call of Lines with both ends left to the user.
var SomeLines = advice.Lines.With(advice.Blank("first"), advice.Blank("last"))

// Refuse returns the error for a file or a setting. The arguments format the cause.
func Refuse(cure, cause string, args ...any) error {
	return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf(cause, args...), Cure: cure}
}

// Advise is [Refuse] with a cure that names calls.
func Advise(cure advice.Text, cause string, args ...any) error {
	return spec.Refuse(spec.ErrArgument, fmt.Sprintf(cause, args...), cure)
}

// BeyondLimit returns the error for a file that is too large in some way.
func BeyondLimit(cause string) error {
	return &spec.Error{Kind: spec.ErrLimit, Cause: cause, Cure: "save only the rows and columns that you need"}
}

// NoNumbers returns the error for a file with no data.
func NoNumbers() error {
	return spec.Refuse(spec.ErrTooShort, "the file holds no rows of numbers",
		advice.Say("check that it is the right file, or name what separates its columns with %v", advice.Delimiter))
}

// Quote returns a piece of a file as it appears in a message.
func Quote(text string) string { return strconv.Quote(cell.Shorten(cell.Plain(text), 60)) }

// Quotes lists pieces of a file, of which there may be too many to name.
func Quotes(texts []string) string { return FirstQuotes(texts, 30) }

// FirstQuotes lists so many pieces of a file at most, and counts the rest.
func FirstQuotes(texts []string, most int) string {
	quoted := make([]string, min(len(texts), most))
	for i := range quoted {
		quoted[i] = Quote(texts[i])
	}
	return words.FirstOf(quoted, len(texts))
}

// Log gathers what is said about a file while it is read.
type Log struct {
	Notes    []string    // what was understood, as sentences
	Warnings advice.List // what may have been misunderstood, and the cure
}

// Note adds a note.
func (l *Log) Note(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

// Warn adds a warning.
func (l *Log) Warn(format string, args ...any) {
	l.Warnings = append(l.Warnings, Warning(format, args...))
}

// Warning says how a file may have been misread, and the cure. The format is as for [advice.Say].
func Warning(format string, args ...any) advice.Warning {
	return advice.Warn(advice.Misread, format, args...)
}
