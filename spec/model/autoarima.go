package model

import (
	"cmp"
	"fmt"

	"github.com/specnb/specnb/spec"
)

// AutoARIMA is the [ARIMA] model that the data choose: the differences by tests,
// and then the orders, and a drift, by a stepwise search for the least AICc.
//
// The season is period values long. At 0 it is [Options.Season], and 1 means none.
// Replicates keep the differences, and choose the orders again.
// The choices are:
//
//   - Seasonal difference: one, if ARIMA(1,1,1)(0,1,1), whose season lasts, is likelier than
//     ARIMA(1,1,1)(1,0,0), whose season fades. Both are judged on the same values.
//   - Plain differences: while KPSS rejects at 5%, on 4·(T/100)^¼ lags, up to two differences in all.
//     Beside a seasonal difference it judges the series less its seasonal means. If the best model has
//     no drift and its MA part undoes a difference, the search runs again with one fewer.
//   - Orders: the least AICc, by steps from the best of five first models to its neighbours (after
//     Hyndman and Khandakar 2008). Up to 5 each, and 2 in the seasonal parts; 1 there if the season is
//     over 24 values or is seen fewer than four times.
//   - Constant: a mean with no difference. With one, a drift if AICc prefers it.
//   - Discarded: a model with an inverse root beyond 0.99, but for one at 1 that undoes a difference
//     or stands for one. A model with an AR root within 0.3 of an MA root, unless it is the best by
//     BIC too.
//
// A fixed season gets a seasonal difference and a seasonal MA coefficient near −1, and a straight
// trend the same in the plain part. Such a model forecasts as it should; its warning names
// RemoveSeason or Detrend, which say the same more simply. Where values are missing and two thirds of
// the differences are left, the search ranks models by the approximate likelihood, and only the winner
// is fitted in full.
//
// A series under two seasons gets no seasonal part, or an error if the period was given.
func AutoARIMA(period int) Model { return Model{autoARIMA{period: period}} }

type autoARIMA struct {
	period int
	asked  bool // the user gave the period, so a series too short for it is refused
}

func (m autoARIMA) String() string { return "ARIMA chosen by AICc" }
func (m autoARIMA) takesMissing()  {}

// inSeason returns the model for a series with that season.
func (m autoARIMA) inSeason(season int) kind {
	return autoARIMA{cmp.Or(m.period, season), m.period != 0}
}

func (m autoARIMA) check(length int) error {
	switch {
	case m.period < 0:
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("the season %d is negative", m.period), Cure: "give its length in values, or 1 for none"}
	case m.asked && m.period > 1 && m.period > length/2:
		return &spec.Error{Kind: spec.ErrTooShort, Cure: "use a longer series, or a season of 1 for none",
			Cause: fmt.Sprintf("a season of %d values must be seen at least twice, and the series has %d values", m.period, length)}
	}
	return nil
}

func (m autoARIMA) estimate(f *Fit, _ []float64) error {
	base, notes, err := chooseDifferences(f.data, m.period)
	if err != nil {
		return err
	}
	s, err := searchARIMA(f.data, base)
	if err != nil {
		return err
	}
	// The test takes some steady series for wandering ones, and the fit shows which.
	if s.best.overDifferenced() {
		base.D--
		if fewer, err := searchARIMA(f.data, base); err == nil {
			notes = append(notes, fmt.Sprintf("The MA part of the best model, %v, undid a difference, so one fewer is taken.", s.best.arima))
			s = fewer
		}
	}
	f.notes = append(notes, s.notes()...)
	f.evidence = []spec.Evidence{s.evidence()}
	return s.complete(f)
}

// autoOrders is [AutoARIMA] with the season and the differences settled.
type autoOrders struct {
	autoARIMA
	base arima
}

func (m autoOrders) estimate(f *Fit, _ []float64) error {
	s, err := searchARIMA(f.data, m.base)
	if err != nil {
		return err
	}
	return s.complete(f)
}
