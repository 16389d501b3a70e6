package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	// margin is the fewest usable values on either side of a change.
	margin = 5

	// shortestPart is the fewest observed values in which a change is placed.
	shortestPart = 20

	// clearScore is the squared z-score of a change that needs no test of its own beside the one that found it.
	clearScore = 14

	// reach is how far twice the log likelihood of the true time falls short of its
	// maximum in 5% of series: the root of (1 − exp(−c/2))² = 0.95 (Siegmund 1988).
	reach = 7.35

	// further is what reach gains for a fifth of those misses: 2·log 5. A change of power adds it, since a burst or the
	// search for a band can draw it aside. So does a score under weakScore, twice the clear one, since such
	// a change is mostly found where noise has heightened it.
	further, weakScore = 3.22, 2 * clearScore
)

// profile says how well a step at each place accounts for a sequence.
type profile struct {
	at   []int     // the index in the series of each value of the sequence
	gain []float64 // the squares explained by a step just before each value
	best int

	before, after float64 // the long-run variance of what the best step leaves on each side
	blur          int     // how many values a filter may have moved the step by
	late          int     // and how many more it may have delayed it by
}

// scoreAt is the squared z-score of a step at the index t of the series.
func (p profile) scoreAt(t int) float64 {
	i, _ := slices.BinarySearch(p.at, t)
	if i == len(p.at) {
		return 0
	}
	share := float64(i) / float64(len(p.at))
	return p.gain[i] / (p.before*(1-share) + p.after*share)
}

// change returns the best time, and the span of all those that are nearly as good.
// Were the true time earlier, the values between would vary as those after it do, and the other way round.
func (p profile) change(kind Kind) Change {
	reach := reach
	if kind != Level {
		reach += further
	}
	if p.scoreAt(p.at[p.best]) < weakScore {
		reach += further
	}
	first, last := 0, len(p.gain)-1
	for p.gain[first] < p.gain[p.best]-reach*p.after {
		first++
	}
	for p.gain[last] < p.gain[p.best]-reach*p.before {
		last--
	}
	first, last = max(first-p.blur-p.late, 1), min(last+p.blur, len(p.at)-1)
	return Change{At: p.at[p.best], Earliest: p.at[first-1] + 1, Latest: p.at[last]}
}

// stepProfile is the profile of a step in the mean of u, whose correlation dies out within memory values.
func stepProfile(u []float64, at []int, memory int) profile {
	p, sums, n := profile{at: at, gain: make([]float64, len(u))}, cumulate(nil, u), float64(len(u))
	for i := margin; i <= len(u)-margin; i++ {
		share := float64(i) / n
		d := sums[i] - share*sums[len(u)]
		p.gain[i] = d * d / (n * share * (1 - share))
	}
	p.choose()
	p.before, p.after = longRunVariance(u[:p.best], memory), longRunVariance(u[p.best:], memory)
	return p
}

func (p *profile) choose() { p.best = margin + floats.MaxIdx(p.gain[margin:len(p.gain)-margin+1]) }

// longRunVariance is that of overlapping batch means, and at least the plain variance.
func longRunVariance(u []float64, memory int) float64 {
	n := len(u)
	batch := max(1, min(max(int(math.Sqrt(float64(n))), memory), n/4))
	centre, variance := stat.MeanVariance(u, nil)
	sums, squares := cumulate(nil, u), 0.0
	for t := batch; t <= n; t++ {
		d := sums[t] - sums[t-batch] - float64(batch)*centre
		squares += d * d
	}
	return max(variance, squares*float64(n)/(float64(batch)*float64(n-batch+1)*float64(n-batch)), 1e-18)
}

// levelProfile is that of a step in the level of x under autoregressive noise, by
// generalised least squares. It also returns the residuals that the best step leaves, closed up.
func levelProfile(x []float64) (p profile, e []float64) {
	p = stepProfile(vec.Observed(x), places(x), 0)
	for range 2 {
		phi := whitener(levelled(x, p.at[p.best]))
		p = filteredStepProfile(residuals(x, phi), phi)
		e = vec.Observed(residuals(levelled(x, p.at[p.best]), phi))
	}
	p.before, p.after = longRunVariance(e[:p.best], 0), longRunVariance(e[p.best:], 0)
	return p, e
}

// filteredStepProfile regresses residuals, with their gaps, on what the filter makes of a step at each place.
func filteredStepProfile(e, phi []float64) profile {
	known := vec.Observed(e)
	response := cumulate(nil, phi) // to a step that lies 0, 1, ... values back
	for j, sum := range response {
		response[j] = 1 - sum
	}
	p, sums, n := profile{at: places(e), gain: make([]float64, len(known))}, cumulate(nil, known), float64(len(known))
	lasting := response[len(phi)]
	for i := margin; i <= len(known)-margin; i++ {
		var cross, sum, squares float64
		j := i
		for ; j < len(known) && p.at[j]-p.at[i] < len(phi); j++ {
			g := response[p.at[j]-p.at[i]]
			cross, sum, squares = cross+g*known[j], sum+g, squares+g*g
		}
		rest := float64(len(known) - j)
		cross, sum, squares = cross+lasting*(sums[len(known)]-sums[j]), sum+lasting*rest, squares+lasting*lasting*rest
		cross -= sum * sums[len(known)] / n
		p.gain[i] = cross * cross / (squares - sum*sum/n)
	}
	p.choose()
	return p
}

// levelled returns x less its mean before the index t, and less its mean from there on.
func levelled(x []float64, t int) []float64 {
	y := slices.Clone(x)
	floats.AddConst(-mean(vec.Observed(y[:t])), y[:t])
	floats.AddConst(-mean(vec.Observed(y[t:])), y[t:])
	return y
}

// shapeProfile is that of a step in the power of the residuals inside a band
// against that outside it, relative to their power about that time.
func shapeProfile(e []float64, at []int, band Band) profile {
	padded := vec.Padded(e, fft.FastLength(len(e)))
	z := fft.Real(padded)
	for j := range z {
		if lambda := 2 * math.Pi * float64(j) / float64(len(padded)); lambda < band.From || lambda > band.To {
			z[j] = 0
		}
	}
	inside, u := fft.InverseReal(z, len(padded)), make([]float64, len(e))
	power := cumulate(nil, floats.MulTo(u, e, e))
	share, blur := floats.Dot(inside, inside)/(power[len(e)]+1e-18), int(math.Pi/(band.To-band.From))
	for t, v := range e {
		from, to := max(t-8-blur, 0), min(t+9+blur, len(e))
		in, out := inside[t], v-inside[t]
		u[t] = ((1-share)*in*in - share*out*out) * float64(to-from) / (power[to] - power[from] + 1e-3*power[len(e)]/float64(len(e)) + 1e-18)
	}
	p := stepProfile(u, at, 8*blur)
	p.blur = blur
	return p
}

// placed is a change with the scan that pointed to it, and its squared z-score.
type placed struct {
	Change
	by    scan
	score float64
	clear bool // between its neighbours

	switched bool // from one autoregression to another, whichever scan pointed to it
}

// reason is the scan that stands for what placed the change.
func (c placed) reason() scan {
	if c.switched {
		return scan{kind: Shape, band: Band{To: math.Pi}}
	}
	return c.by
}

// place finds the time of the one change in a part of x, of the kind that the scan looks for.
// A switch of autoregression takes its place if that is clearly likelier, or likelier and elsewhere.
// Its score is 0 if the part is too short or constant.
func place(x []float64, part stretch, s scan) placed {
	if check(x[part.from:part.to], shortestPart) != nil {
		return placed{}
	}
	y := tamed(x[part.from:part.to])
	p, e := levelProfile(y)
	step, stepScore, at := p.at[p.best], p.scoreAt(p.at[p.best]), p.at
	switch {
	case s.kind == Spread:
		p = stepProfile(magnitudes(e), p.at, 0)
	case s.tone():
		p = toneProfile(y, s.band.From, s.size)
	case s.kind == Shape:
		p = shapeProfile(e, p.at, s.band)
	}
	c := placed{Change: p.change(s.kind), by: s, score: p.scoreAt(p.at[p.best])}
	if s.kind != Spread && !s.tone() {
		tilt := at[shapeProfile(e, at, Band{To: math.Pi / 2}).best] // a start that owes nothing to the level
		other, lead := likeliestSwitch(y, step, c.At, tilt)
		if c.switched = lead > clearScore || lead > 0 && (other.At < c.Earliest || other.At > c.Latest); c.switched {
			if lead <= clearScore { // neither time is ruled out
				other.Earliest, other.Latest = min(other.Earliest, c.Earliest), max(other.Latest, c.Latest)
			}
			c.Change, c.score = other, max(c.score, stepScore+lead)
		}
	}
	c.Change = c.shifted(part.from)
	return c
}

func total(found []placed) (score float64) {
	for _, c := range found {
		score += c.score
	}
	return score
}

// stands reports whether a part of x shows a step of that kind against a level or a spread that wanders.
// One that is too short to tell has the benefit of the doubt.
func stands(x []float64, part stretch, kind Kind) bool {
	if x = x[part.from:part.to]; kind == Shape || check(x, minLength) != nil {
		return true
	}
	if x = tamed(x); kind == Spread {
		return spreadScan(whitened(x)).score+stepMargin > clearScore
	}
	return levelScan(x).score+stepMargin > clearScore
}

// locate places the changes in a part of x by the scan that shows them best, earliest first.
// Where a scan points to several, those that are clear between their neighbours count together.
func locate(x []float64, part stretch, scans []scan) (best []placed) {
	known, top := places(x[part.from:part.to]), math.Inf(-1)
	for _, s := range scans {
		var several []placed
		for _, cut := range s.cuts {
			several = append(several, placed{Change: Change{At: part.from + known[len(known)*cut/s.cells]}, by: s})
		}
		found := []placed{place(x, part, s)}
		if several = settle(x, part, several); total(several) > total(found) {
			found = several
		}
		score := total(found)
		if s.kind == Level { // whose z-score makes too little of long memory
			score = min(score, s.score+stepMargin)
		}
		if score > top {
			best, top = found, score
		}
	}
	return best
}
