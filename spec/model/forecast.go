package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
)

// ForecastOptions are the settings of [Fit.Forecast].
type ForecastOptions struct {
	Confidence float64 // 0 means 0.95
	Seed       uint64  // of the paths, if the forecast has to be simulated

	// Undo lists what was done to the series before the fit, in the order in
	// which it was done. The forecast is then of the series as it was before.
	Undo []Step
}

// Forecast is what a fit expects of the next values, as plain data.
type Forecast struct {
	Model string
	Scale string   `json:",omitempty"` // what the values are of, if the caller has named it
	Times []string `json:",omitempty"` // likewise

	Values []float64 // the medians, which are the means too unless a logarithm was undone or the model is not linear
	Band             // the interval
	Inner  []Band    `json:",omitempty"` // the 80% and 50% intervals, where those are narrower

	// StdErr is on the last scale on which the errors are normal: in logs, if a
	// logarithm was undone. A simulated forecast has none.
	StdErr []float64 `json:",omitempty"`
	Paths  int       `json:",omitempty"` // how many were simulated, if any
	Seed   uint64    `json:",omitempty"`

	Notes    []string `json:",omitempty"`
	Warnings []string `json:",omitempty"`

	Advice advice.List `json:"-"` // as in [spec.Result]
}

// Band is an interval for each value to come, on its own.
type Band struct {
	Confidence   float64
	Lower, Upper []float64
}

// outlook is the future of a linear process.
type outlook struct {
	mean    []float64
	weights []float64 // σ·ψ₀, σ·ψ₁, ...: what an innovation adds to each value from then on

	// rest is the standard error that each mean has for want of knowing the
	// process's level and present state. It is taken to have one source.
	rest []float64

	// spent is the share of the values that the coefficients and the mean took up.
	// σ² is too low by that share, which intervals make up for.
	spent float64

	// moves are what each independent error of the coefficients does to the mean and the weights, and doubt is the
	// variance of log σ². Neither is set where the model is taken as known.
	moves []outlook
	doubt float64

	differences []int // the lags of the model's own
	noConstant  bool  // whether those leave a series that it takes to have the mean 0
}

// projected is a process whose future is an [outlook]. Any other is [stepped].
type projected interface {
	outlook(f *Fit, steps int) (outlook, error)
}

// settled is the outlook of a process whose state is known, and whose mean was
// estimated. That error acts like a shift of every innovation to come by the mean of the past ones.
func (f *Fit) settled(mean, weights []float64) outlook {
	floats.Scale(math.Sqrt(f.variance), weights)
	rest := floats.CumSum(make([]float64, len(weights)), weights)
	floats.Scale(1/math.Sqrt(float64(len(f.x))), rest)
	return outlook{mean: mean, weights: weights, rest: rest, spent: float64(f.parameters+1) / float64(len(f.x))}
}

// longEnough is the length beyond which a forecast takes the model as known. Ten coefficients then add a quarter of
// one per cent to the width, and finding that would cost ten more forecasts.
const longEnough = 2000

// doubted returns the outlook of the fit with the error of its coefficients, to first order.
func (f *Fit) doubted(o outlook) outlook {
	if len(f.data) > longEnough {
		return o
	}
	steps, n := len(o.mean), 0
	rows, ok := f.slopes(func(g *Fit) ([]float64, error) {
		e, err := g.scaledResiduals()
		if err != nil {
			return nil, err
		}
		moved, err := g.process.(projected).outlook(g, steps)
		n = len(e)
		return slices.Concat(e, moved.mean, moved.weights), err
	})
	if !ok || orthonormalize(rows, n) == nil {
		return o
	}
	for _, row := range rows {
		o.moves = append(o.moves, outlook{mean: row[n : n+steps], weights: row[n+steps:]})
	}
	o.doubt = 2 / (float64(len(f.x)-len(f.missing)) * (1 - o.spent))
	return o
}

// Limits on a forecast. Any series may ask for the least, and a longer one for its own length.
const (
	leastHorizon = 10_000
	mostHorizon  = 1_000_000
)

// CheckHorizon returns the error with which [Fit.Forecast] would refuse that many steps for a series of that length.
func CheckHorizon(steps, length int) error {
	switch {
	case steps < 1:
		return &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("a forecast cannot be %d steps long", steps), Cure: "ask for 1 or more, such as 12 for a year of months"}
	case steps > min(max(length, leastHorizon), mostHorizon):
		return &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("a forecast of %d steps reaches further than the series can tell", steps),
			Cure: "ask for at most 10,000, or for a longer series its own length, up to 1,000,000"}
	}
	return nil
}

// Forecast predicts that many values after the last, with normal innovations of
// a steady size. The intervals allow for the error of the mean, and of any line
// or season that is put back. Up to 2000 values they also allow for that of the
// coefficients and of σ², which StdErr leaves out.
//
// They are in closed form, unless the model is not linear or a difference has to be undone after
// a logarithm is. Then they are quantiles of simulated paths, which take the coefficients as known.
func (f *Fit) Forecast(steps int, opts ForecastOptions) (Forecast, error) {
	if f == nil || f.process == nil {
		return Forecast{}, errNoFit()
	}
	if err := CheckHorizon(steps, len(f.data)); err != nil {
		return Forecast{}, err
	}
	confidence, err := spec.Confidence(opts.Confidence)
	if err != nil {
		return Forecast{}, err
	}
	if err := checkSteps(opts.Undo, steps); err != nil {
		return Forecast{}, err
	}
	levels := append([]float64{confidence}, slices.DeleteFunc([]float64{0.8, 0.5}, func(c float64) bool { return c >= confidence })...)
	var o outlook
	p, linear := f.process.(projected)
	if linear {
		if o, err = p.outlook(f, steps); err != nil {
			return Forecast{}, err
		}
	}
	r, taken := Forecast{Model: f.model.String(), Warnings: f.Warnings(), Advice: f.Advice()}, estimationIn(opts.Undo, o, len(f.x))
	var bands []Band
	if linear && !sumsAfterLogarithm(opts.Undo) {
		o = f.doubted(o)
		r.Values, r.StdErr, bands = o.exact(opts.Undo, taken, levels)
	} else {
		r.Paths, r.Seed = forecastPaths, opts.Seed
		if r.Values, bands, err = f.simulateForecast(steps, o, taken, levels, opts); err != nil {
			return Forecast{}, err
		}
	}
	r.Band, r.Inner = bands[0], bands[1:]
	for h := range steps {
		if width := r.Upper[h] - r.Lower[h]; width-width != 0 {
			return Forecast{}, errOverflow(f.model, h)
		}
	}
	r.explain(opts.Undo, taken, len(f.data), o)
	r.Advice, r.Warnings = r.Advice.With(f.presentSpread()...)
	return r, nil
}

func errOverflow(m Model, steps int) error {
	cure := "check the fit and the steps that made the series"
	if steps > 0 {
		cure = fmt.Sprintf("ask for at most %d steps", steps)
	}
	return &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("the forecast of %v outgrows every number at step %d", m, steps+1), Cure: cure}
}

// exact carries the normal law of the errors through the linear steps, and then its quantiles through the rest.
func (o outlook) exact(undo []Step, taken estimation, levels []float64) (values, stdErr []float64, bands []Band) {
	for ; len(undo) > 0 && undo[len(undo)-1].Base == 0; undo = undo[:len(undo)-1] {
		step := undo[len(undo)-1]
		step.undo(o.mean)
		step.accumulate(o.weights)
		step.accumulate(o.rest)
		for _, move := range o.moves {
			step.accumulate(move.mean)
			step.accumulate(move.weights)
		}
	}
	stdErr = taken.variances(o.weights)
	spread, doubt := make([]float64, len(stdErr)), make([]float64, len(stdErr))
	sum, gains := 0.0, make([]float64, len(o.moves)) // the squared weights, and what each move adds to them
	for h, w := range o.weights {
		sum += w * w
		known := sum + o.rest[h]*o.rest[h] + stdErr[h]
		whole := known
		doubt[h] = o.doubt
		for i, move := range o.moves {
			gains[i] += 2 * w * move.weights[h]
			whole, doubt[h] = whole+move.mean[h]*move.mean[h], doubt[h]+math.Pow(gains[i]/sum, 2)
		}
		stdErr[h], spread[h] = math.Sqrt(taken.inflation*known), math.Sqrt(taken.inflation*whole/(1-o.spent))
	}
	for _, level := range levels {
		b := Band{level, slices.Clone(o.mean), slices.Clone(o.mean)}
		for h := range spread {
			half := spread[h] * reach(level, doubt[h])
			b.Lower[h], b.Upper[h] = b.Lower[h]-half, b.Upper[h]+half
		}
		undoAll(undo, b.Lower)
		undoAll(undo, b.Upper)
		bands = append(bands, b)
	}
	undoAll(undo, o.mean)
	return o.mean, stdErr, bands
}

// explain says what the values and the intervals are.
func (r *Forecast) explain(undo []Step, taken estimation, length int, o outlook) {
	if r.Paths > 0 {
		r.Notes = append(r.Notes, fmt.Sprintf("The values are the medians of %d simulated paths, seed %d, and the intervals are their quantiles.", r.Paths, r.Seed))
	} else if slices.ContainsFunc(undo, func(s Step) bool { return s.Base != 0 }) {
		r.Notes = append(r.Notes, "With the logarithm undone the values are medians: as likely to be too high as too low. The means lie above them.")
	}
	allowed := ""
	switch trend, season := taken.level > 0 || taken.slope > 0, taken.seasons != nil; {
	case trend && season:
		allowed = " They allow for the error of the trend line and of the season or cycles taken off, except that of a period."
	case trend:
		allowed = " They allow for the error of the trend line."
	case season:
		allowed = " They allow for the error of the season or cycles taken off, except that of a period."
	}
	omitted := "the error of the model's coefficients, the choice of model,"
	if o.doubt > 0 {
		omitted = "the choice of model"
	}
	r.Notes = append(r.Notes, "Each interval is for one time, and assumes normal noise of a steady size."+allowed+
		" They leave out "+omitted+" and any change in how the series behaves, so they tend to be too narrow.")
	if len(r.Values) > length {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.FarAhead,
			"The forecast is longer than the %d values behind it, so its far end rests on the model alone.", length).Offer(advice.Try("Ask for fewer steps.")))
	}
}
