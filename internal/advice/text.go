package advice

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Text is a message in both of its forms. They differ where it names a call.
type Text struct {
	Go, Flags string
	Form      string // the format that it was made from, which messages of a kind share
	Calls     []Call // those that it names
}

// Say formats a message. An argument that is a [Method], a [Call], a slice of calls made one after
// another, a [Text] or an error is written for each form. Any other, such as a user's text, is the same in both.
func Say(format string, args ...any) Text {
	said, inGo, inFlags := Text{Form: format}, slices.Clone(args), slices.Clone(args)
	for i, arg := range args {
		var part Text
		switch v := arg.(type) {
		case Method:
			if part.Go, part.Flags = string(v), string(v); v.Flag() != "" {
				part.Flags = "--" + v.Flag()
			}
		case Call:
			part = chained([]Call{v})
		case []Call:
			part = chained(v)
		case Text:
			part = v
		case error:
			cause, cure := Split(v)
			if part = Plain(cause); cure.Go != "" {
				part = Say("%s; %v", cause, cure)
			}
		default:
			continue
		}
		inGo[i], inFlags[i], said.Calls = part.Go, part.Flags, append(said.Calls, part.Calls...)
	}
	said.Go, said.Flags = fmt.Sprintf(format, inGo...), fmt.Sprintf(format, inFlags...)
	return said
}

// Plain is a message that names no call.
func Plain(text string) Text { return Text{Go: text, Flags: text, Form: text} }

// chained writes calls that are made one after another. A model among others is fitted.
func chained(calls []Call) Text {
	code := func(c Call) string {
		if c.Method.IsModel() && len(calls) > 1 {
			return "Fit(nb." + c.String() + ")"
		}
		return c.String()
	}
	return Text{Go: join(calls, ".", code), Flags: join(calls, " ", Call.flag), Calls: calls}
}

// String is the form for Go.
func (t Text) String() string { return t.Go }

// Split takes an error apart into its cause, with all that was wrapped around it, and its cure, if it has one.
func Split(err error) (cause string, cure Text) {
	var refusal interface{ Advice() Text }
	if errors.As(err, &refusal) {
		if cause, found := strings.CutSuffix(err.Error(), "; "+refusal.Advice().Go); found {
			return cause, refusal.Advice()
		}
	}
	return err.Error(), Text{}
}
