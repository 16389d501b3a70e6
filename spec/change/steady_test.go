package change

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/resample"
)

func TestTheLikeliestStepIsThatOfTheFilteredCells(t *testing.T) {
	// Under a random walk the cosines are exact, and the best step is the greatest difference.
	const walk = 12
	y := cumulate(nil, made(60, func(t int, e float64) float64 { return e + 9*(from(22, t)-from(23, t)) }))
	fit := newStepShapes(newSteadyModels(Level, len(y))).newFit()
	fit.steady(y)
	if at, height := fit.likeliestStep(walk); at != 23 || !near.Equal(height, y[22]-y[23], 1e-9) {
		t.Errorf("the step is %g at %d, want %g at 23", height, at, y[22]-y[23])
	}
}

func TestAModelRunsAsItsAutoregression(t *testing.T) {
	const root, model = 0.6, 7
	models := newSteadyModels(Level, 100)
	p := models.process(models.newJudge().model(model))
	if row := p.predictors[50]; !near.Equal(row[49], root, 0.001) || !near.Equal(floats.Norm(row[:49], 1), 0, 0.01) {
		t.Errorf("the predictor is %.3f", row)
	}
	y := made(100, func(_ int, e float64) float64 { return e })
	back := p.innovations(y)
	if p.run(back); !near.Equal(floats.Distance(back, y, 2), 0, 1e-9) {
		t.Error("running the innovations does not give the cells back")
	}
}

func TestRepeatedStepsAreAllFound(t *testing.T) {
	for kind, value := range map[Kind]func(t int, e float64) float64{
		Spread: func(t int, e float64) float64 { return e * float64(1+3*(t/250%2)) },
		Level:  func(t int, e float64) float64 { return e + 1.5*float64(t/250%2) },
	} {
		changes := find(t, made(2000, value)).Changes
		if len(changes) != 7 {
			t.Errorf("%s: %+v", kind, changes)
		}
		for i, c := range changes {
			if !near.Equal(float64(c.At), float64(250*(i+1)), 15) || !slices.Contains(c.Kinds, kind) {
				t.Errorf("%s: %+v", kind, c)
			}
		}
	}
}

// Of 200 series, a level of 7.5% gives over 24 rejections once in a hundred times.
func TestLastingSwingsAreSeldomChanges(t *testing.T) {
	for name, draw := range map[string]func(rng *rand.Rand) []float64{
		"long memory": func(rng *rand.Rand) []float64 {
			e, x, weight := make([]float64, 1300), make([]float64, 300), 1.0
			for t := range e {
				e[t] = rng.NormFloat64()
			}
			for lag := range 1000 {
				floats.AddScaled(x, weight, e[1000-lag:][:len(x)])
				weight *= (float64(lag) + 0.4) / float64(lag+1)
			}
			return x
		},
		"GARCH": func(rng *rand.Rand) []float64 {
			x, variance := make([]float64, 500), 1.0
			for t := range x {
				x[t] = math.Sqrt(variance) * rng.NormFloat64()
				variance = 0.02 + 0.12*x[t]*x[t] + 0.86*variance
			}
			return x[200:]
		},
	} {
		rng, rejected := rand.New(rand.NewPCG(3, 3)), 0
		for range 200 {
			r, err := Test(t.Context(), draw(rng), resample.Options{Resamples: 59, Seed: rng.Uint64(), Workers: 1})
			if err != nil {
				t.Fatal(err)
			} else if r.Rejected() {
				rejected++
			}
		}
		if rejected > 24 {
			t.Errorf("%s: %d of 200 are rejected", name, rejected)
		}
	}
}

func TestAGradualChangeOfSpreadIsNamed(t *testing.T) {
	for rate, want := range map[float64]bool{0: false, 3: true} {
		r := find(t, made(1000, func(t int, e float64) float64 { return e*math.Exp(-rate*float64(t)/1000) + 4*from(500, t) }))
		if len(r.Changes) == 0 || r.Overall.Advice.Has(advice.Transient) != want {
			t.Errorf("at the rate %g: %+v, %v", rate, r.Changes, r.Overall.Warnings)
		}
	}
}

func TestABandHasTheRatioOfItsPowers(t *testing.T) {
	// Both sides have the same noise, so their powers have next to the true ratio.
	x := slices.Repeat(made(4000, func(_ int, e float64) float64 { return e }), 2)
	for t := len(x) - 1; t >= 4000; t-- {
		x[t] += x[t-1]
	}
	changes := find(t, x).Changes
	if len(changes) != 1 || len(changes[0].Bands) == 0 || changes[0].Earliest > 4000 || changes[0].Latest < 4000 {
		t.Fatalf("got %+v", changes)
	}
	for _, b := range changes[0].Bands {
		want := 2 + 2*(math.Sin(b.To)-math.Sin(b.From))/(b.To-b.From) // the mean of |1 + exp(iλ)|²
		if !near.Equal(b.Ratio/want, 1, 0.05) || !(b.Lower < want && want < b.Upper && b.Upper < 2*b.Lower) {
			t.Errorf("got %+v, want %g", b, want)
		}
	}
}

func TestAMissedStepDoesNotHideADrift(t *testing.T) {
	x := made(300, func(t int, e float64) float64 { return e * math.Exp(-float64(t)/75+2.7*from(150, t)) })
	if !spreadDrifts(x, nil) {
		t.Error("no drift is seen")
	}
}

func TestTurnsOfAScheduleAreNamed(t *testing.T) {
	for want, on := range map[bool]func(t int) bool{
		true:  func(t int) bool { return t%168 < 120 },
		false: func(t int) bool { return int(math.Sqrt(float64(t+40)/14))%2 == 0 },
	} {
		r := find(t, made(672, func(t int, e float64) float64 {
			if on(t) {
				return e + 6
			}
			return e
		}))
		if len(r.Changes) < 5 || r.Overall.Advice.Has(advice.Cycle) != want {
			t.Errorf("got %+v, %v", r.Changes, r.Overall.Warnings)
		}
	}
}

// The level scan points to a swing of the first part, though what changes is that the swings end.
func TestTheEndOfWanderingIsNoStepOfLevel(t *testing.T) {
	x := made(400, func(t int, e float64) float64 { return e + 1.5*(1-from(50, t)) })
	for t := 1; t < 200; t++ {
		x[t] += 0.7 * x[t-1]
	}
	c := place(x, stretch{0, len(x)}, scan{kind: Level})
	if c.reason().kind != Shape || c.Earliest > 200 || c.Latest < 200 {
		t.Errorf("got %+v", c)
	}
}

func TestAnAccountOfNormalNoiseHasItsLikelihood(t *testing.T) {
	a, _ := accountOf(made(8000, func(_ int, e float64) float64 { return 3 * e }), stretch{4000, 8000})
	if got := mean(a.misfits[4000:]); !near.Equal(got, 1+math.Log(9), 0.1) || !near.Equal(a.excess, 1, 0.4) {
		t.Errorf("the mean misfit is %g, and the excess %g", got, a.excess)
	}
}
