package series

import (
	"fmt"
	"math"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/words"
	"github.com/specnb/specnb/spec"
)

// Do takes the steps that advice or an automatic analysis can call for, but for
// Remainder, which needs a search. The arguments must be of the types that the methods take.
func (d Data) Do(calls ...advice.Call) (_ Data, err error) {
	for _, c := range calls {
		switch c.Method {
		case advice.Between:
			d, err = d.Between(c.Args[0].(float64), c.Args[1].(float64))
		case advice.BetweenDates:
			d, err = d.BetweenDates(c.Args[0].(string), c.Args[1].(string))
		case advice.Detrend:
			d, err = d.Detrend()
		case advice.Diff:
			d, err = d.Diff()
		case advice.DropMissing:
			d, err = d.DropMissing()
		case advice.FillGaps:
			d, err = d.FillGaps()
		case advice.Log:
			d, err = d.Log()
		case advice.RemoveSeason:
			d, err = d.RemoveSeason(c.Args[0].(int))
		case advice.ReplaceOutliers:
			d, err = d.ReplaceOutliers()
		case advice.SeasonalDiff:
			d, err = d.SeasonalDiff(c.Args[0].(int))
		default:
			err = fmt.Errorf("%v is no step that the library takes by itself", c)
		}
		if err != nil {
			return d, err
		}
	}
	return d, nil
}

// mistake is the error for an argument that makes no sense. The rest format its cure.
func mistake(cause, cure string, args ...any) error {
	return spec.Refuse(spec.ErrArgument, cause, advice.Say(cure, args...))
}

// needs refuses a series that lacks a value, or has fewer than a step needs.
func (d Data) needs(least int, what string) error {
	if err := d.Complete(); err != nil || len(d.Values) >= least {
		return err
	}
	return &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("%s has %s, too few for %s", d.Name, words.Counted(len(d.Values), "value"), what),
		Cure: fmt.Sprintf("use a series of at least %d", least)}
}

func (d Data) infinite() bool {
	return slices.ContainsFunc(d.Values, func(v float64) bool { return math.IsInf(v, 0) })
}
