package coupling

import "gonum.org/v1/gonum/floats"

// oneEvent is the share of a relation in a quarter of the time, beyond which it rests on that stretch.
// Two like events hold half each.
const oneEvent = 2.0 / 3

// Relation measures how clearly one series is related to another, or to replicates of it. It serves one goroutine.
type Relation struct {
	x      Series
	window Window
	welch  *Welch
	strong *strong // or nil
	second []float64
}

// NewRelation prepares for series that are y with other signs or, if permuted, in another order.
func NewRelation(x, y Series, window Window, permuted bool) *Relation {
	first, second := Shared(x, y, 0)
	r := &Relation{x, window, NewWelch(first, window, false), newStrong(x, y, Reach(len(first))), second}
	if r.strong != nil && !permuted {
		r.strong.squares = nil // signs leave the variances as they are
	}
	return r
}

// Score is about −log of the least of four p-values: of the greatest coherence, of the mean coherence, and of the
// clearest lag, both at all frequencies and at the strong ones. The sums and variances are those of all, at each lag.
func (r *Relation) Score(y Series, sums, variances []float64) float64 {
	score := r.unweighted(y, sums, variances)
	if r.strong == nil {
		return score
	}
	if r.strong.squares != nil {
		r.strong.variances = Variances(r.strong.squares, r.x, y)
	}
	if lag, weighted := r.strong.clearest(y.Values); weighted > score {
		return max(score, weighted-r.strong.doubt(y.Values, lag))
	}
	return score
}

func (r *Relation) unweighted(y Series, sums, variances []float64) float64 {
	_, lagged := Clearest(sums, variances)
	c := r.welch.Against(floats.MulTo(r.second, y.Values, r.x.Seen))
	return max(lagged, c.Peak(r.window), c.Breadth(r.window))
}

// Clear reports whether two series are clearly related, as far as that can be told with no replicates.
func Clear(x, y Series, window Window) bool {
	sums, variances := products(x, y)
	return NewRelation(x, y, window, false).Score(y, sums, variances) >= clearScore
}

// OneEvent reports whether the strong frequencies show the relation best, and have it from one stretch of time.
func OneEvent(x, y Series, window Window) bool {
	r := NewRelation(x, y, window, false)
	sums, variances := products(x, y)
	return r.Score(y, sums, variances) > r.unweighted(y, sums, variances) && r.strong.concentration(y.Values) > oneEvent
}

// products returns the sums at each lag within the reach, and their variances.
func products(x, y Series) (sums, variances []float64) {
	lags := Reach(len(x.Values))
	return NewLagged(x.Values, lags).Sums(nil, y.Values), Variances(NewLagged(Squares(x.Values), lags), x, y)
}
