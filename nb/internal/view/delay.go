package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cross"
)

// stepUnit is the unit of a delay.
func stepUnit(d series.Data) string {
	switch {
	case d.Line.Unit() != "":
		return d.Line.Unit()
	case d.Line.Step() == 1:
		return "step"
	}
	return "unit"
}

func lasting(steps float64, d series.Data) string {
	return words.Duration(math.Abs(steps)*d.Line.Step(), stepUnit(d))
}

// inOrder puts first the series that leads, for a delay of that sign.
func inOrder(steps float64, pair []series.Data) (first, second series.Data) {
	if steps < 0 {
		return pair[1], pair[0]
	}
	return pair[0], pair[1]
}

// leads writes "a leads b by 3 steps", for a delay in values.
func leads(steps float64, pair []series.Data) string {
	first, second := inOrder(steps, pair)
	return fmt.Sprintf("%s leads %s by %s", first.Name, second.Name, lasting(steps, first))
}

// leadEstimate is a delay in the series' unit of time.
func leadEstimate(e spec.Estimate, pair []series.Data) spec.Estimate {
	step := pair[0].Line.Step()
	e.Name = fmt.Sprintf("lead of %s over %s, in %s", pair[0].Name, pair[1].Name, words.Plural(stepUnit(pair[0])))
	e.Value, e.StdErr, e.Lower, e.Upper = step*e.Value, step*e.StdErr, step*e.Lower, step*e.Upper
	return e
}

// directed reports whether the interval of a delay says which series leads.
func directed(delay spec.Estimate) bool { return delay.Lower > 0 || delay.Upper < 0 }

// delayInWords rounds a delay to whole values if its interval allows that, and gives the interval if that is long.
func delayInWords(delay spec.Estimate, pair []series.Data) string {
	near, far := min(math.Abs(delay.Lower), math.Abs(delay.Upper)), max(-delay.Lower, delay.Upper)
	if !directed(delay) {
		return fmt.Sprintf(" Neither clearly leads: any delay is within %s.", lasting(far, pair[0]))
	}
	if far-near > max(2, far/4) {
		first, second := inOrder(delay.Value, pair)
		return fmt.Sprintf(" %s leads %s by between %s and %s.",
			first.Name, second.Name, lasting(near, first), lasting(far, first))
	}
	steps := math.Round(delay.Value)
	if steps < delay.Lower || steps > delay.Upper {
		steps = delay.Value
	}
	return " " + leads(steps, pair) + "."
}

// responseInWords gives the delay, and says what it means if the response is gradual.
func responseInWords(delay spec.Estimate, gradual float64, pair []series.Data) string {
	_, slow := inOrder(gradual, pair)
	text, lag := delayInWords(delay, pair), lasting(gradual, slow)
	if math.Abs(gradual) > 2 { // it has no interval, and its fraction would claim too much
		lag = lasting(math.Round(gradual), slow)
	}
	switch {
	case gradual == 0:
		return text
	case !directed(delay):
		return fmt.Sprintf(" Slow changes come about %s later in %s, which moves more gradually. "+
			"In quick ones any delay is within %s.", lag, slow.Name, lasting(max(-delay.Lower, delay.Upper), slow))
	case gradual*delay.Value > 0:
		return text + " That is when the response begins: it is gradual, and on average takes about " + lag + " more."
	}
	return text + fmt.Sprintf(" That holds for quick changes: %s moves more gradually, "+
		"which holds back its slow ones by about %s.", slow.Name, lag)
}

// withOnset adds when the response would begin if it were gradual, where the data cannot tell that from a pure delay.
func (f Finding) withOnset(r cross.CoherenceResult) Finding {
	const wider = 1.1 // less would only repeat the delay's interval
	if !directed(r.Delay) || r.Gradual != 0 || r.Onset.StdErr < wider*r.Delay.StdErr {
		return f
	}
	onset := leadEstimate(r.Onset, f.About)
	onset.Name = "the same, if the response may be gradual"
	f.Result.Estimates = append(f.Result.Estimates, onset)
	f.Result.Notes = append(slices.Clip(f.Result.Notes), "The first interval is that of a pure delay. "+
		"A gradual response could look the same and begin sooner, which the second allows for.")
	return f
}
