package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
)

// shiftCells is few enough that a cell's mean shows little but the slow swings on which the error of a level rests.
const shiftCells = 50

// Shift is the size of a change of level.
type Shift struct {
	From, To   float64
	Difference spec.Estimate  // To less From, with its 95% interval
	Percent    *spec.Estimate `json:",omitempty"` // the same in per cent of From, if no value is negative
}

// ShiftOn returns the change of the mean on another scale, such as that of the values before
// their logarithm was taken. The function leads there, and rises. least is the lowest value of the series.
//
// The ends of each mean's margin go through the function, and their distances add in squares (Zou and Donner 2008).
func (c Change) ShiftOn(scale func(float64) float64, least float64) *Shift {
	between := func(name string, on func(float64) float64) spec.Estimate {
		from, to := on(c.Before.Mean), on(c.After.Mean)
		return spec.Estimate{Name: name, Value: to - from, Confidence: 1 - spec.Level,
			Lower: to - from - math.Hypot(to-on(c.After.Mean-c.After.Margin), on(c.Before.Mean+c.Before.Margin)-from),
			Upper: to - from + math.Hypot(on(c.After.Mean+c.After.Margin)-to, from-on(c.Before.Mean-c.Before.Margin))}
	}
	s := &Shift{From: scale(c.Before.Mean), To: scale(c.After.Mean), Difference: between("change of level", scale)}
	if scale(least) >= 0 && s.To > 0 && scale(c.Before.Mean-c.Before.Margin) > 0 {
		p := between("change of level in per cent", func(v float64) float64 { return math.Log(max(scale(v), 0)) })
		p.Value, p.Lower, p.Upper = 100*math.Expm1(p.Value), 100*math.Expm1(p.Lower), 100*math.Expm1(p.Upper)
		s.Percent = &p
	}
	return s
}

// moments sums up the values on both sides of a change, none of which is missing.
func moments(before, after []float64) (early, late Moments) {
	var rest []float64
	sum := func(x []float64) (m Moments) {
		if m.Mean = x[0]; slices.Min(x) < slices.Max(x) {
			m.Mean, m.StdDev = stat.MeanStdDev(x, nil)
		}
		for _, v := range x {
			rest = append(rest, v-m.Mean)
		}
		return m
	}
	early, late = sum(before), sum(after)
	if early.StdDev > 0 || late.StdDev > 0 {
		vec.Standardize(rest)
		errors := standardErrors(rest, len(before))
		early.Margin = errors * early.StdDev / math.Sqrt(float64(len(before)))
		late.Margin = errors * late.StdDev / math.Sqrt(float64(len(after)))
	}
	return early, late
}

// standardErrors returns how many of those that independent values would have make a 95% interval for
// the difference of two means. rest is what they leave, at the variance 1, and the second starts at that index.
//
// Each of the [steadyModels] gives the difference a t distribution. They are mixed by their restricted likelihood,
// which allows for the slow swings that went with the means. So the interval is as wide as the doubt about the memory.
func standardErrors(rest []float64, at int) float64 {
	step := make([]float64, len(rest))
	floats.AddConst(1, step[at:])
	size := (len(rest) + shiftCells - 1) / shiftCells
	y, step := cellMeans(rest, size), cellMeans(step, size)
	n := len(y)
	if step[n-1] == 0 { // the change lies among the few values that fill no cell
		step[n-1] = 1
	}
	freedom := distuv.StudentsT{Sigma: 1, Nu: float64(max(n-2, 1))}
	plain := freedom.Quantile(1 - spec.Level/2)
	if n < 2*fewestCells {
		return plain
	}
	models, c, shape := newSteadyModels(Level, n), make([]float64, n-1), make([]float64, n-1)
	vec.Dots(c, models.cosines, y)
	vec.Dots(shape, models.cosines, step)
	logs, errors := slices.Clone(models.priors), make([]float64, len(models.priors))
	for i := range logs {
		var squares, cross, information, variance float64
		for k, w := range models.weights[i*(n-1):][:n-1] {
			squares, cross = squares+w*c[k]*c[k], cross+w*c[k]*shape[k]
			information, variance = information+w*shape[k]*shape[k], variance+shape[k]*shape[k]/w
		}
		scale := max(squares-cross*cross/information, leastShare) / freedom.Nu
		logs[i] -= (freedom.Nu*math.Log(scale) + math.Log(information)) / 2
		errors[i] = math.Sqrt(float64(size) * scale * variance / floats.Dot(shape, shape))
	}
	total := floats.LogSumExp(logs)
	const halvings = 24
	_, enough := vec.Bisect(0, plain*slices.Max(errors), halvings, func(reach float64) bool {
		missed := 0.0
		for i, v := range logs {
			if v > total-negligible {
				missed += 2 * math.Exp(v-total) * freedom.Survival(reach/errors[i])
			}
		}
		return missed > spec.Level
	})
	return enough
}
