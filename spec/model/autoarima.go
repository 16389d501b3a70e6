package model

import (
	"cmp"
	"fmt"

	"github.com/specnb/specnb/spec"
)

// AutoARIMA is the [ARIMA] model that the data choose: the differences by tests,
// and then the orders, and a drift, by a stepwise search for the least AICc.
// It discards a model whose roots lie on the unit circle, unless they only undo
// a difference, and one that gains little from roots that nearly cancel.
//
// The season is period values long. At 0 it is [Options.Season], and 1 means none.
// Replicates keep the differences, and choose the orders again.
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
