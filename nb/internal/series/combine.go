package series

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/transform"
	"github.com/specnb/specnb/nb/internal/words"
)

// Plus adds another series, at the times that both have.
func (d Data) Plus(other Data) (Data, error) { return d.combined(other, 1, advice.Plus, "plus") }

// Minus takes off another series, at the times that both have.
func (d Data) Minus(other Data) (Data, error) { return d.combined(other, -1, advice.Minus, "minus") }

func (d Data) combined(other Data, factor float64, method advice.Method, word string) (Data, error) {
	both, err := Align(d.Observed(), other.Observed())
	if err != nil {
		return d, err
	}
	sum, second := both[0], both[1]
	sum.Values = make([]float64, len(second.Values))
	for i, v := range both[0].Values {
		sum.Values[i] = v + factor*second.Values[i]
	}
	transform.FlushRounding(sum.Values, both[0].Values)

	said := second.History.Said()
	step := scaling(method.With(), word+" "+second.Name+words.OnlyIf(said != nil, " ["+strings.Join(said, "; ")+"]"))
	step.rebases, step.barrier = true, d.History.undoable() || other.History.undoable()
	if d.History.Removed().Period != other.History.Removed().Period {
		step.season = noSeason
		for _, part := range both {
			if seasons := part.History.Removed().Seasons(); seasons > 0 && seasons < fewSeasons {
				sum = sum.Warn(advice.Warn(advice.FewSeasons, "The season taken off %s rests on only %d seasons, which can make a test reject.", part.Name, seasons),
					advice.Try("A season that is taken off the sum or the difference instead is allowed for."))
			}
		}
	}
	sum.Warnings, sum.Credits = sum.Warnings.Union(second.Warnings), slices.Concat(sum.Credits, second.Credits)
	return sum.took(step).refilled(d, other)
}
