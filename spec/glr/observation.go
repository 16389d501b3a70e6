package glr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/resample"
)

// observation is a problem whose data have been measured, with the ways to judge them.
type observation struct {
	problem
	opts   Options
	data   *statistic
	values []float64 // what [statistic.measure] made of the data
}

func (o observation) byLimit() spec.Result {
	r := limit(o.opts.Bandwidth).Result(o.values[0])
	r.Symbol, r.Bandwidth = o.symbol, o.opts.Bandwidth
	r.Evidence = []spec.Evidence{o.where(o.data, 0, distuv.UnitNormal.Quantile(1-spec.Level/2), "pointwise 95% band")}
	return o.described(r)
}

func (o observation) bySample(sample resample.Sample) (r spec.Result) {
	best, count := 0, len(o.data.windows)
	if count == 1 {
		r = sample.Result(o.values[0], sample.Column(0))
		r.Symbol = o.symbol
	} else {
		r, best = overGrid(sample, o.values[:count], o.data.windows, o.symbol)
	}
	r.Bandwidth = o.data.windows[best].bandwidth
	r.Effect = spec.Estimate{Name: "log likelihood ratio per value", Value: o.values[best] / float64(len(o.fit.Series()))}
	where := o.where(o.data, best, resample.Critical(sample.Column(count+best)), "95% band")
	r.Evidence = append([]spec.Evidence{where}, r.Evidence...)
	return o.described(r)
}

func (o observation) described(r spec.Result) spec.Result {
	r.Method, r.Null, r.Lengths = o.method, o.hypothesis, []int{len(o.fit.Series())}
	r.Advice, r.Warnings = o.fit.Advice().With(slices.Concat(r.Advice, o.doubts(o.opts))...)
	return r
}

// cost is the rough number of arithmetic operations that measuring one periodogram takes.
func (o observation) cost() float64 {
	length := float64(len(o.x))
	cost := 10 * length
	for _, w := range o.data.windows {
		cost += length + float64(len(w.sites)*(100+20*len(w.Taps)))
	}
	if o.refitter != nil {
		cost += o.refitter.Cost()
	}
	return cost
}

// ordinates draws replicates in the frequency domain.
func (o observation) ordinates() resample.Job {
	return resample.Job{Width: len(o.values), Cost: o.cost(), NewWorker: func() resample.Replicate {
		m := o.newMeasurer(o.data.windows, o.opts, quick)
		return func(rng *resample.Stream, out []float64) error {
			if o.density == nil {
				rng.Exponentials(m.ordinates)
			} else {
				resample.Ordinates{Density: o.density}.Draw(rng, m.ordinates)
			}
			return m.ofOrdinates(out)
		}
	}}
}

// probe measures replicates that are whole series.
func (o observation) probe() model.Probe {
	length := float64(len(o.x))
	return model.Probe{Width: len(o.values), Cost: o.cost() + 20*length*math.Log2(length), Result: o.bySample,
		NewWorker: func() func(*model.Fit, []float64) error {
			m, transform, aligned := o.newMeasurer(o.data.windows, o.opts, quick), fft.Repeated(len(o.x)), make([]float64, len(o.x))
			return func(replicate *model.Fit, out []float64) (err error) {
				var x []float64
				if o.residuals {
					x, err = replicate.Residuals()
				} else {
					x, _ = spec.Center(replicate.Series())
				}
				if o.refitter != nil && (replicate.OrderChosen() || !replicate.Spectral()) {
					m.refitter, err = replicate.Refitter(len(m.ordinates))
				}
				if err != nil {
					return err
				}
				if len(x) != len(aligned) {
					// A replicate that chose another order has more or fewer residuals than the data.
					clear(aligned)
					copy(aligned, x)
					x = aligned
				}
				return m.ofSeries(out, x, transform)
			}
		}}
}
