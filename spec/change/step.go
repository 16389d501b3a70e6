package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	// fewestCells is the least that lies between two changes, or between one and an end.
	fewestCells = 3

	// mostCells bounds the cost of a replicate, which grows as their square.
	mostCells = 100

	// A step that long memory made takes some of that memory with it, and the replicates have what is left. In
	// fractional noise with d from 0.25 to 0.4, that leaves their upper quantiles too low by the sum of these two.
	// The margin is taken off the series' score alone. The handicap is taken off the replicates' too,
	// which hands the level that steps do not use to the search of the shape.
	stepMargin, stepHandicap = 2.5, 2

	// burstHandicap is odds of 7 to 1 against a step in the spread of up to burstLength values, where one
	// lasting burst of GARCH is often just like one. It falls in a longer series, which shows other bursts.
	burstHandicap, burstLength = 4, 150

	// largeShock is in medians of the innovations' size: over three standard deviations, if they are normal.
	largeShock = 5
)

// stretch is a run of cells or of values.
type stretch struct{ from, to int }

func (s stretch) length() int { return s.to - s.from }

func mean(x []float64) float64 { return stat.Mean(x, nil) }

// cellMeans returns the means of x over cells of that size.
func cellMeans(x []float64, size int) []float64 {
	y := make([]float64, len(x)/size)
	for k := range y {
		y[k] = mean(x[k*size : (k+1)*size])
	}
	return y
}

// cells returns the means of x over as many cells as a scan takes.
func cells(x []float64) []float64 { return cellMeans(x, (len(x)+mostCells-1)/mostCells) }

func magnitudes(e []float64) []float64 { return vec.Map(e, math.Abs) }

func levelScan(x []float64) scan { return stepScan(Level, cells(vec.Observed(x))) }

// spreadScan looks for steps in the logarithm of the mean size of the residuals.
func spreadScan(e []float64) scan {
	y := cells(magnitudes(e))
	floor := mean(y)/2 + 1e-12 // keeps a cell of a few small residuals from standing out
	s := stepScan(Spread, vec.Map(y, func(v float64) float64 { return math.Log(v + floor) }))
	s.handicap += burstHandicap * min(1, burstLength/float64(len(e)))
	return s
}

// stepScan asks how much likelier the cells y are with steps than without, under all the [steadyModels] together.
//
// A replicate follows the model that is likeliest beside one step, so that a true step does not become memory. Its
// innovations are those of the likeliest without, so that jumps stay. It gives them random signs where they stand,
// which keeps their bursts. Skewed ones, as of rare events, would cancel that way, and are shuffled instead.
func stepScan(kind Kind, y []float64) scan {
	y, _ = spec.Center(y)
	n := len(y)
	shapes := newStepShapes(newSteadyModels(kind, n))
	s, fit := scan{kind: kind, cells: n, handicap: stepHandicap, cost: float64(10 * n * n)}, shapes.newFit()
	score, cuts := fit.score(y)
	s.score, s.cuts = score-stepMargin, slices.Clone(cuts)

	y, _ = spec.Center(fit.stairs.withoutHugeSteps())
	_, model, _ := fit.steady(y)
	e := shapes.process(fit.judge.model(model)).innovations(y)
	fit.one(y)
	null := shapes.process(fit.beside)
	skewed, all := math.Abs(stat.Skew(e, nil)) > 2*math.Sqrt(6/float64(n)), shocks(e) // two standard errors
	s.newWorker = func() func(*resample.Stream) float64 {
		drawn, order, fit := make([]float64, n), slices.Clone(all), shapes.newFit()
		return func(rng *resample.Stream) float64 {
			if copy(order, all); skewed {
				rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
			}
			drawn = drawn[:0]
			for _, shock := range order {
				sign := 1.0
				if !skewed {
					sign -= float64(rng.Uint64() & 2)
				}
				for _, v := range shock {
					drawn = append(drawn, sign*v)
				}
			}
			null.run(drawn)
			score, _ := fit.score(drawn)
			return score
		}
	}
	return s
}

// shocks cuts the innovations into what a replicate moves as one. That is each by itself,
// but a large one keeps its neighbours, since a jump inside a cell moves the next one too.
func shocks(e []float64) (all [][]float64) {
	large, from := largeShock*median(magnitudes(e)), 0
	for t := 1; t <= len(e); t++ {
		if t == len(e) || max(math.Abs(e[t-1]), math.Abs(e[t])) <= large {
			all, from = append(all, e[from:t]), t
		}
	}
	return all
}

// stepShapes adds to the models a row of coefficients for a step before each cell, and one of their squares.
type stepShapes struct {
	*steadyModels
	steps, squares []float64
}

func newStepShapes(m *steadyModels) stepShapes {
	steps := make([]float64, m.n*(m.n-1))
	for k := range m.n - 1 {
		sum := 0.0
		for t, v := range m.cosines[k*m.n:][:m.n] {
			steps[t*(m.n-1)+k], sum = sum, sum+v
		}
	}
	return stepShapes{m, steps, floats.MulTo(make([]float64, len(steps)), steps, steps)}
}

// stepFit is the scratch space to score one sequence of cells after another.
type stepFit struct {
	shapes         stepShapes
	beside         []float64 // the weights of the likeliest model beside one step
	judge          *judge
	stairs         *stairs
	c, left        []float64   // the coefficients of the cells, and of what steps leave
	rest, products []float64   // a value for each cell
	sizes          [][]float64 // under each model, the weighted squares of each step
}

func (s stepShapes) newFit() *stepFit {
	c, y := vec.Rows(2, s.n-1), vec.Rows(2, s.n)
	return &stepFit{shapes: s, judge: s.newJudge(), stairs: newStairs(s.n), c: c[0], left: c[1],
		rest: y[0], products: y[1], sizes: make([][]float64, len(s.priors)+1)}
}

// steady returns [judge.evidence] of y as it is, and the floor that it took.
func (f *stepFit) steady(y []float64) (evidence float64, model int, floor float64) {
	vec.Dots(f.c, f.shapes.cosines, y)
	floor = leastShare*floats.Dot(f.c, f.c)/float64(len(y)) + 1e-24
	evidence, model = f.judge.evidence(f.c, floor)
	return evidence, model, floor
}

// one returns the evidence for y with one step and without, and the cell after that step. It tries
// the step that is best under the likeliest model, and the one that is best under white noise.
func (f *stepFit) one(y []float64) (with, without, floor float64, at int) {
	n := len(y)
	without, model, floor := f.steady(y)
	try := func(t int, height float64) {
		floats.AddScaledTo(f.left, f.c, -height, f.shapes.steps[t*(n-1):][:n-1])
		if evidence, model := f.judge.evidence(f.left, floor); at == 0 || evidence > with {
			with, at, f.beside = evidence, t, append(f.beside[:0], f.judge.model(model)...)
		}
	}
	if model != white {
		try(f.likeliestStep(model))
	}
	t := f.stairs.search(y)
	try(t, f.stairs.level(0, t)-f.stairs.level(t, n))
	return with, without, floor, at
}

// likeliestStep fits one step to the coefficients by generalised least squares.
func (f *stepFit) likeliestStep(model int) (at int, height float64) {
	n, weights := f.shapes.n, f.judge.model(model)
	vec.Dots(f.products, f.shapes.steps, floats.MulTo(f.left, weights, f.c))
	if f.sizes[model] == nil || model == len(f.sizes)-1 { // only the fitted model differs from call to call
		f.sizes[model] = slices.Grow(f.sizes[model][:0], n)[:n]
		vec.Dots(f.sizes[model], f.shapes.squares, weights)
	}
	at, most, sizes := fewestCells, 0.0, f.sizes[model]
	for t := fewestCells; t <= n-fewestCells; t++ {
		if squares := f.products[t] * f.products[t]; squares > most*sizes[t] {
			at, most = t, squares/sizes[t]
		}
	}
	return at, f.products[at] / sizes[at]
}

// score returns the most evidence that one step or several add to y, less their price, and the cell after each.
// Those last until the next call.
func (f *stepFit) score(y []float64) (score float64, cuts []int) {
	with, without, floor, at := f.one(y)
	if steps := f.stairs.choose(f.rest); steps > 1 {
		f.stairs.remove(f.rest)
		vec.Dots(f.left, f.shapes.cosines, f.rest)
		if several, _ := f.judge.evidence(f.left, floor); several-price(steps, len(y)) > with {
			return several - price(steps, len(y)) - without, f.stairs.cuts[1 : steps+1]
		}
	}
	f.stairs.use(at)
	return with - without, f.stairs.cuts[1:2]
}
