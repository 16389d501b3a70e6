package advice

import (
	"slices"
)

// Warning is a reason to doubt a result, with the ways to remove it.
type Warning struct {
	Cause Cause
	Text  Text  // what was found and the harm that it does, in sentences
	At    []int // the values that it is about, if any
	Cures []Cure

	// Instead, if set, takes its place where none of the cures that are calls is on offer.
	Instead *Warning
}

// Cure is one way to remove the cause of a warning. It stands alone, so that any other can be left out.
type Cure struct {
	Words string // a sentence, with %v in the place of any calls
	Calls []Call // made one after another; none if the cure is no call
}

// Warn returns a warning with no cure yet. The format is as for [Say].
func Warn(cause Cause, format string, args ...any) Warning {
	return Warning{Cause: cause, Text: Say(format, args...)}
}

// Try returns a cure.
func Try(words string, calls ...Call) Cure { return Cure{words, calls} }

// Simpler is the cure for a model with more parameters than the data bear.
func Simpler() Cure { return Try("Try a model with fewer parameters.") }

// Stabilizing are the cures for a fit that cannot be simulated.
func Stabilizing() []Cure { return []Cure{Try("%v may give a stable fit.", Log.With()), Simpler()} }

// Offer returns the warning with more cures.
func (w Warning) Offer(cures ...Cure) Warning {
	w.Cures = slices.Concat(w.Cures, cures)
	return w
}

// Text puts the cure into words.
func (c Cure) Text() Text {
	if c.Calls == nil {
		return Plain(c.Words)
	}
	return Say(c.Words, c.Calls)
}

// String puts the warning into words, for Go.
func (w Warning) String() string {
	said := w.Text.Go
	for _, cure := range w.Cures {
		said += " " + cure.Text().Go
	}
	return said
}

// Flags puts the warning into words for the command line, without the cures that it has no flags for.
func (w Warning) Flags() string {
	said := w.Text.Flags
	for _, cure := range w.Cures {
		if !slices.ContainsFunc(cure.Calls, func(c Call) bool { return c.Method.Flag() == "" }) {
			said += " " + cure.Text().Flags
		}
	}
	return said
}

// Kind is the same for warnings that differ only in their figures, times and names: they have one cause and the same cures.
func (w Warning) Kind() string {
	kind := string(w.Cause)
	if w.Cures == nil {
		kind += w.Text.Form
	}
	for _, cure := range w.Cures {
		kind += cure.Text().Go
	}
	return kind
}

// List is the warnings of one result. A result keeps it beside their sentences, and [List.With] sets both.
type List []Warning

// With returns a new list with more warnings at its end, and the sentences of that list.
func (l List) With(more ...Warning) (List, []string) {
	all := slices.Concat(l, more)
	return all, all.Sentences()
}

// Sentences puts each warning into words, for Go.
func (l List) Sentences() (sentences []string) {
	for _, w := range l {
		sentences = append(sentences, w.String())
	}
	return sentences
}

// Has reports whether a warning has one of those causes.
func (l List) Has(causes ...Cause) bool {
	return slices.ContainsFunc(l, func(w Warning) bool { return slices.Contains(causes, w.Cause) })
}

// Without returns a new list with no warning of those causes.
func (l List) Without(causes ...Cause) (rest List) {
	for _, w := range l {
		if !slices.Contains(causes, w.Cause) {
			rest = append(rest, w)
		}
	}
	return rest
}

// Holds reports whether the list has that very warning, whatever its cures.
func (l List) Holds(w Warning) bool {
	return slices.ContainsFunc(l, func(other Warning) bool { return other.Cause == w.Cause && other.Text.Go == w.Text.Go })
}

// Union returns a new list with those of the others added that it does not hold.
func (l List) Union(others List) List {
	l = slices.Clip(l)
	for _, w := range others {
		if !l.Holds(w) {
			l = append(l, w)
		}
	}
	return l
}

// Behind returns the warning behind each sentence of a result that a user may have written or edited.
// One that is not in the list has the cause [Other].
func (l List) Behind(sentences []string) (found List) {
	known := l.Sentences()
	for _, sentence := range sentences {
		if i := slices.Index(known, sentence); i >= 0 {
			found = append(found, l[i])
		} else {
			found = append(found, Warning{Cause: Other, Text: Plain(sentence)})
		}
	}
	return found
}
