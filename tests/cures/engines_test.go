package cures_test

import (
	"context"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/cycles"
	"github.com/specnb/specnb/spec/l2"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/portmanteau"
	"github.com/specnb/specnb/spec/resample"
)

// engine is a call of a package under spec, mostly for the warnings that nb replaces by those of its screens.
type engine struct {
	run     func(engine) (advice.List, error)
	series  []nb.Series
	fit     []advice.Call
	spacing int
}

func (e engine) Spacing(frequencies int) engine {
	e.spacing = frequencies
	return e
}

func (e engine) values() (all [][]float64) {
	for _, s := range e.series {
		all = append(all, must(s.Values()))
	}
	return all
}

func adviceOf(r spec.Result, err error) (advice.List, error) { return r.Advice, err }

// engines stand in a chain where a test does.
var engines = map[advice.Method]func(engine) (advice.List, error){
	"estimate": func(e engine) (advice.List, error) {
		m := map[advice.Method]func(int) model.Model{advice.AR: model.AR, "LeastSquaresAR": model.LeastSquaresAR}
		c := e.fit[0]
		return must(model.Estimate(e.values()[0], m[c.Method](c.Args[0].(int)), model.Options{})).Advice(), nil
	},
	"findCycles": func(e engine) (advice.List, error) {
		opts := cycles.Options{Options: resample.Options{Resamples: 19}}
		r, err := cycles.Find(context.Background(), e.values()[0], opts)
		return r.Overall.Advice, err
	},
	"ljungBox": func(e engine) (advice.List, error) {
		return adviceOf(portmanteau.LjungBox(e.values()[0], portmanteau.Options{}))
	},
	"whiteNoise": func(e engine) (advice.List, error) {
		return adviceOf(l2.WhiteNoise(e.values(), l2.Options{Spacing: e.spacing}))
	},
	"equalSpectra": func(e engine) (advice.List, error) {
		return adviceOf(l2.EqualSpectra(e.values(), l2.Options{Spacing: e.spacing}))
	},
}
