package series

import (
	"fmt"
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/words"
)

// Notes says which series an output is about, what was done to them, and whose they are.
func Notes(about []Data) []string {
	var notes, credits []string
	for _, d := range about {
		d = d.Whole()
		note := fmt.Sprintf("%s: %s, %s", d.Name, words.Counted(len(d.Values), "value"), d.Span())
		if len(d.Steps) > 0 {
			note += " (" + strings.Join(d.Steps, "; ") + ")"
		}
		notes = append(notes, note+".")
		if d.Credit != "" && !slices.Contains(credits, d.Credit) {
			credits = append(credits, d.Credit)
		}
	}
	return append(notes, credits...)
}

// Warnings gathers those of all the series, each once.
func Warnings(about []Data) []string {
	var warnings []string
	for _, d := range about {
		for _, w := range d.Doubts() {
			if !slices.Contains(warnings, w) {
				warnings = append(warnings, w)
			}
		}
	}
	return warnings
}

// Names lists the series for a title.
func Names(about []Data) string {
	names := make([]string, len(about))
	for i, d := range about {
		names[i] = d.Name
	}
	return words.Listed(names)
}

// Described is a name with the steps that set its scale. Those that start with a count,
// as in "2 missing values skipped", set none.
func Described(name string, steps []string) string {
	steps = slices.DeleteFunc(slices.Clone(steps), func(step string) bool { return strings.IndexAny(step, "123456789") == 0 })
	return name + words.OnlyIf(len(steps) > 0, " ("+strings.Join(steps, "; ")+")")
}

// Distinguish renames series that share a name, by their times, their files or else by number.
func Distinguish(about []Data) []Data {
	out := slices.Clone(about)
	for i, d := range about {
		for j, other := range about {
			if i == j || d.Name != other.Name {
				continue
			}
			if len(d.Values) == 0 || len(other.Values) == 0 || d.Span() == other.Span() {
				out[i].Name = fmt.Sprintf("%s %d", d.Name, i+1)
				if d.File != "" && !slices.ContainsFunc(slices.Delete(slices.Clone(about), i, i+1), func(o Data) bool { return o.File == d.File }) {
					out[i].Name = d.Name + " in " + d.File
				}
				break
			}
			out[i].Name = d.Name + ", " + d.Span()
		}
	}
	return out
}
