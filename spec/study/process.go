package study

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	mostLength      = 100_000_000
	nonlinearBurnIn = 500
)

// Process is a recipe for simulating one series, or several side by side. A
// mistake in it is held until it is used.
type Process struct {
	name string
	err  error

	// Either filters, each of which turns innovations into a series in place,
	filters     []func(e []float64)
	burnIn      int
	noise       Noise
	correlation float64

	// or a user's generator.
	generate func(rng *rand.Rand, n int) [][]float64
}

func invalid(cause, cure string) Process {
	return Process{err: &spec.Error{Kind: spec.ErrArgument, Cause: cause, Cure: cure}}
}

// ARMA is Xₜ = Σ ar[j]·Xₜ₋₁₋ⱼ + εₜ + Σ ma[j]·εₜ₋₁₋ⱼ. It must be stationary.
// With no coefficients it is independent noise.
func ARMA(ar, ma []float64) Process {
	if !poly.Stable(ar, poly.AR, 1) {
		return invalid(fmt.Sprintf("the AR coefficients %g do not give a stationary process", ar),
			"every root of their polynomial must lie outside the unit circle")
	}
	ar, ma = slices.Clone(ar), slices.Clone(ma)
	name := poly.Name(len(ar), len(ma))
	if len(ar)+len(ma) == 0 {
		name = "white noise"
	}
	return Process{name: name, burnIn: poly.BurnIn(ar, ma), filters: []func([]float64){func(e []float64) { poly.Filter(e, ar, ma) }}}
}

// TAR is the threshold autoregression that follows lower where Xₜ₋delay is at
// most the threshold, and upper elsewhere. Each is an intercept, then AR coefficients.
func TAR(delay int, threshold float64, lower, upper []float64) Process {
	if delay < 1 || delay > nonlinearBurnIn || len(lower) == 0 || len(upper) == 0 || math.IsNaN(threshold) {
		return invalid("a threshold process needs a delay from 1 to 500, a threshold and two regimes",
			"give each regime as its intercept, then its AR coefficients")
	}
	lower, upper = slices.Clone(lower), slices.Clone(upper)
	order := max(len(lower), len(upper)) - 1
	filter := func(x []float64) {
		for t := max(order, delay); t < len(x); t++ {
			regime := upper
			if x[t-delay] <= threshold {
				regime = lower
			}
			x[t] += regime[0]
			for j, c := range regime[1:] {
				x[t] += c * x[t-1-j]
			}
		}
	}
	return Process{name: fmt.Sprintf("TAR(%d, %d)", order, delay), burnIn: nonlinearBurnIn + order, filters: []func([]float64){filter}}
}

// ARCH is Xₜ = σₜ·εₜ with σₜ² = 1 + Σ alpha[j]·X²ₜ₋₁₋ⱼ: uncorrelated, but not independent.
func ARCH(alpha ...float64) Process {
	if len(alpha) == 0 || floats.Min(alpha) < 0 || !(floats.Sum(alpha) < 1) {
		return invalid(fmt.Sprintf("the ARCH coefficients %g do not give a finite variance", alpha),
			"give one or more that are not negative and sum to less than 1")
	}
	alpha = slices.Clone(alpha)
	filter := func(x []float64) {
		for t := len(alpha); t < len(x); t++ {
			variance := 1.0
			for j, a := range alpha {
				variance += a * x[t-1-j] * x[t-1-j]
			}
			x[t] *= math.Sqrt(variance)
		}
	}
	return Process{name: fmt.Sprintf("ARCH(%d)", len(alpha)), burnIn: nonlinearBurnIn + len(alpha), filters: []func([]float64){filter}}
}

// Joint runs processes side by side, with that correlation between the
// innovations of any two at the same time; 0 makes them independent. The
// innovations are mixed from independent draws of one [Noise], which is set on the whole.
func Joint(correlation float64, processes ...Process) Process {
	joint := Process{correlation: correlation}
	var names []string
	for _, p := range processes {
		if p.err != nil {
			return p
		}
		if len(p.filters) != 1 || p.noise.draw != nil {
			return invalid("only single ARMA, TAR and ARCH processes can be correlated", "set innovations on the whole, or write one generator for all the series")
		}
		names = append(names, p.name)
		joint.filters, joint.burnIn = append(joint.filters, p.filters[0]), max(joint.burnIn, p.burnIn)
	}
	if len(processes) < 2 {
		return invalid("correlated series need at least two processes", "list one for each series")
	}
	if least := -1 / float64(len(processes)-1); !(correlation > least && correlation < 1) {
		return invalid(fmt.Sprintf("%d series cannot all have the correlation %g", len(processes), correlation),
			fmt.Sprintf("use a value above %.3g and below 1", least))
	}
	joint.name = fmt.Sprintf("%s with correlation %g", strings.Join(names, " and "), correlation)
	return joint
}

// Custom is a user's own process. generate returns one or more series of n
// values, draws from rng alone, and is called from several goroutines at once.
func Custom(name string, generate func(rng *rand.Rand, n int) [][]float64) Process {
	return Process{name: name, generate: generate}
}

// Innovations returns the process driven by that noise.
func (p Process) Innovations(noise Noise) Process {
	switch {
	case p.err != nil:
	case noise.err != nil:
		p.err = noise.err
	case p.generate != nil:
		return invalid("a generator draws its own innovations", "choose them inside it")
	}
	p.noise = noise
	return p
}

// Named returns the process under another name.
func (p Process) Named(name string) Process {
	p.name = name
	return p
}

func (p Process) String() string {
	if p.noise.draw != nil {
		return fmt.Sprintf("%s, %v innovations", p.name, p.noise)
	}
	return p.name
}

func (p Process) check(n int) error {
	switch {
	case p.err != nil:
		return p.err
	case p.filters == nil && p.generate == nil:
		return invalid("the process is empty", "make it with one of the constructors, and pass no nil generator").err
	case n < 1 || n > mostLength:
		return &spec.Error{Kind: spec.ErrLimit, Cause: fmt.Sprintf("a series of %d values cannot be simulated", n), Cure: "ask for 1 to 100,000,000"}
	}
	rows := len(p.filters)
	if p.correlation != 0 {
		rows++ // for the sum of the innovations
	}
	return room.Reserve(p.burnIn+n, "simulated times", 8*float64(rows), "ask for fewer, or for fewer series")
}

// Simulate returns n values of each series of the process, after a run-in.
func (p Process) Simulate(rng *rand.Rand, n int) (series [][]float64, err error) {
	if err := p.check(n); err != nil {
		return nil, err
	}
	if p.generate != nil {
		defer guard.Catch(&err, "the generator of "+p.name, "check that it works for any length")
		series = p.generate(rng, n)
	} else {
		series = p.innovations(rng, p.burnIn+n)
		for i, filter := range p.filters {
			filter(series[i])
			series[i] = series[i][p.burnIn:]
		}
	}
	if len(series) == 0 {
		return nil, invalid(fmt.Sprintf("the generator of %s returned no series", p.name), "return at least one").err
	}
	for _, x := range series {
		if len(x) != n {
			return nil, invalid(fmt.Sprintf("the generator of %s returned %d values when asked for %d", p.name, len(x), n), "cut off any run-in").err
		}
		if sum := floats.Sum(x); sum-sum != 0 {
			return nil, &spec.Error{Kind: spec.ErrNotFinite, Cause: fmt.Sprintf("a series simulated from %s is not finite", p.name), Cure: "check that the process is stable"}
		}
	}
	return series, nil
}

// innovations mixes independent draws by the symmetric root of the correlation
// matrix, so that no series is special.
func (p Process) innovations(rng *rand.Rand, n int) [][]float64 {
	series := vec.Rows(len(p.filters), n)
	for _, e := range series {
		p.noise.fill(rng, e)
	}
	if p.correlation == 0 {
		return series
	}
	m := float64(len(series))
	own := math.Sqrt(1 - p.correlation)
	shared := (math.Sqrt(1+(m-1)*p.correlation) - own) / m
	sum := make([]float64, n)
	for _, e := range series {
		floats.Add(sum, e)
	}
	for _, e := range series {
		floats.Scale(own, e)
		floats.AddScaled(e, shared, sum)
	}
	return series
}
