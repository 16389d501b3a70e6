package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
)

// Notes says which series an output is about, what was done to them, and whose they are.
func Notes(about []Data) []string {
	var notes []string
	for _, d := range about {
		d = d.Whole()
		count := len(d.Values)
		if d.Line.Shortened() { // the length of such a grid is none of the series' own
			count = len(slices.DeleteFunc(slices.Clone(d.Values), math.IsNaN))
		}
		note := fmt.Sprintf("%s: %s, %s", d.Name, words.Counted(count, "value"), d.Span())
		if outages := d.Line.Outages(); outages != "" {
			note += ", in " + outages
		} else if d.Line.Shortened() {
			note += ", in separate recordings, each outage taken as a gap about as long as one of them"
		}
		if said := d.History.Said(); said != nil {
			note += " (" + strings.Join(said, "; ") + ")"
		}
		notes = append(notes, note+".")
	}
	return append(notes, Credits(about...)...)
}

// Credits gathers those of all the series, each once.
func Credits(about ...Data) (credits []string) {
	for _, d := range about {
		for _, credit := range d.Credits {
			if !slices.Contains(credits, credit) {
				credits = append(credits, credit)
			}
		}
	}
	return credits
}

// Warnings gathers those of all the series, each once.
func Warnings(about []Data) (warnings advice.List) {
	for _, d := range about {
		warnings = warnings.Union(d.Doubts())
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
