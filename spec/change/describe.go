package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	longestWindow = 4096
	leastDensity  = 1e-18 // keeps a logarithm finite
)

// describe completes a change in x, which holds no other, given the scan that placed it.
func describe(x []float64, c Change, by scan) Change {
	c.Before, c.After = moments(vec.Observed(x[:c.At]), vec.Observed(x[c.At:]))
	switch still := c.Before.StdDev == 0 || c.After.StdDev == 0; {
	case c.Before.StdDev == 0 && c.After.StdDev == 0:
		c.Kinds = []Kind{Level}
	case still && by.kind == Spread || check(x, shortestPart) != nil:
		c.Kinds = []Kind{by.kind}
	default:
		c.Kinds, c.Bands = kindsOf(tamed(x), c, by)
	}
	if c.Kinds[0] == Level {
		c.Shift = c.ShiftOn(func(v float64) float64 { return v }, slices.Min(vec.Observed(x)))
	}
	return c
}

// kindsOf says what changed. Whatever placed the change, the level did if its means differ, with a clear jump.
func kindsOf(x []float64, c Change, by scan) (kinds []Kind, where []Band) {
	level, e := levelProfile(x)
	step, margin := math.Abs(c.After.Mean-c.Before.Mean), math.Hypot(c.Before.Margin, c.After.Margin)
	if by.kind == Level ||
		step > margin && level.scoreAt(c.At) > clearScore && stands(x, stretch{0, len(x)}, Level) {
		kinds = append(kinds, Level)
	}
	both := sides{before: x[:c.At], after: x[c.At:]}
	if !by.tone() { // which a whitener would take out
		both = whitenedSides(both.before, both.after)
	}
	ratios := compare(both.before, both.after)
	scaled := by.kind == Spread || stepProfile(magnitudes(e), level.at, 0).scoreAt(c.At) > clearScore
	if slices.ContainsFunc(ratios, ratio.silent) {
		return append(kinds, Spread), nil
	}
	onlyShape := by.kind == Shape && !scaled && kinds == nil
	if onlyShape || slices.ContainsFunc(ratios, ratio.uneven) {
		if by.tone() {
			both = whitenedSides(both.before, both.after)
		}
		where = both.gains(bands(ratios))
	}
	if onlyShape || where != nil {
		return append(kinds, Shape), where
	} else if scaled {
		return append(kinds, Spread), nil
	}
	return kinds, nil
}

// ratio compares the spectra on both sides of a change, as Welch's method estimates them with one window.
type ratio struct {
	before, after []float64
	logs, errors  []float64 // of after over before, and their standard errors
	threshold     float64   // which one z-score or more passes by chance in 1% of series, over all windows
}

// compare returns the ratios for windows of 8, 16, ... values, as far as both sides hold a few.
func compare(before, after []float64) (ratios []ratio) {
	for window := shortestWindow; window <= longestWindow; window *= 2 {
		if min(len(before), len(after)) < min(4*window, window*window/4) {
			break
		}
		var r ratio
		var early, late []float64
		r.before, early = welch(before, window)
		if r.after, late = welch(after, window); early == nil || late == nil {
			continue
		}
		for j := range early {
			r.logs, r.errors = append(r.logs, math.Log(r.after[j]/r.before[j])), append(r.errors, math.Sqrt(early[j]+late[j]))
		}
		ratios = append(ratios, r)
	}
	for i, r := range ratios {
		ratios[i].threshold = -distuv.UnitNormal.Quantile(0.005 / float64(len(r.logs)*len(ratios)))
	}
	return ratios
}

// welch returns the mean periodogram of windows that overlap by half, and the variance of its
// logarithm: what the windows show, and at least that of normal noise. Both are nil for under 3 windows.
func welch(x []float64, window int) (density, variance []float64) {
	density, variance = make([]float64, window/2), make([]float64, window/2)
	count := 0.0
	for _, one := range periodograms(x, window, window/2) {
		for j, v := range one {
			density[j], variance[j] = density[j]+v, variance[j]+v*v
		}
		count += float64(min(len(one), 1))
	}
	if count < 3 {
		return nil, nil
	}
	for j := range density {
		density[j] = density[j]/count + leastDensity
		variance[j] = max(variance[j]/count/(density[j]*density[j])-1, 1) * 1.06 / (count - 1) // 1.06 allows for the overlap
	}
	return density, variance
}

// silent reports whether just one side has no power, and so no shape, as when a sensor sticks.
func (r ratio) silent() bool {
	return (floats.Max(r.before) < 2*leastDensity) != (floats.Max(r.after) < 2*leastDensity)
}

// uneven reports whether the power changed by more at some frequency than at most.
func (r ratio) uneven() bool {
	common := median(r.logs)
	for j, v := range r.logs {
		if math.Abs(v-common) > r.threshold*r.errors[j] {
			return true
		}
	}
	return false
}

// scores returns the z-scores as multiples of the threshold, and the greatest in size.
func (r ratio) scores() (z []float64, top float64) {
	z = floats.DivTo(make([]float64, len(r.logs)), r.logs, r.errors)
	floats.Scale(1/r.threshold, z)
	return z, floats.Norm(z, math.Inf(1))
}

// bands returns where the spectra differ, clearest first. It takes the longest window that passes the threshold twice
// over, or else the one that comes nearest to that.
// If that breaks a broad difference into seeming tones, it takes a shorter.
func bands(ratios []ratio) (found []Band) {
	chosen, top := -1, 0.0
	for i, r := range ratios {
		if _, greatest := r.scores(); greatest >= min(top, 2) {
			chosen, top = i, greatest
		}
	}
	for whole := false; chosen >= 0 && !whole; chosen-- {
		found, whole = ratios[chosen].bands(ratios[len(ratios)-1])
	}
	return found
}

// bands grows each from a frequency that passes, while its neighbours reach half the threshold. The finest
// ratio narrows a tone. They are whole unless the frequencies about a tone mostly reach a quarter of it.
func (r ratio) bands(finest ratio) (found []Band, whole bool) {
	const flank = 12
	z, top := r.scores()
	scores := slices.Clone(z)
	for top > 0 {
		peak := floats.MaxIdx(z)
		if trough := floats.MinIdx(z); -z[trough] > z[peak] {
			peak = trough
		}
		if math.Abs(z[peak]) < min(top, 1) {
			break
		}
		joins := func(j int) bool { return j >= 0 && j < len(z) && z[j]*math.Copysign(1, z[peak]) > 0.5 }
		from, to := peak, peak+1
		for joins(from - 1) {
			from--
		}
		for joins(to) {
			to++
		}
		step := math.Pi / float64(len(z))
		b := Band{From: (float64(from) + 0.5) * step, To: min((float64(to)+0.5)*step, math.Pi),
			Ratio: floats.Sum(r.after[from:to]) / floats.Sum(r.before[from:to])}
		if from == 0 {
			b.From = 0
		}
		if to-from <= 5 && len(z) >= 32 { // no wider than the window makes a tone
			about := slices.Concat(scores[max(from-flank, 0):from], scores[to:min(to+flank, len(z))])
			if median(about)*math.Copysign(1, z[peak]) > 0.25 {
				return nil, false
			}
			b = finest.tone(b, z[peak])
		}
		found = append(found, b)
		clear(z[from:to])
	}
	return found, true
}

// tone narrows a band to the frequency at which most power came, or went if the sign is negative.
func (r ratio) tone(b Band, sign float64) Band {
	tone, most := b, 0.0
	for j, v := range r.logs {
		lambda := math.Pi * float64(j+1) / float64(len(r.logs))
		if gain := (r.after[j] - r.before[j]) * sign; lambda >= b.From && lambda <= b.To && gain > most {
			tone, most = Band{From: lambda, To: lambda, Ratio: math.Exp(v)}, gain
		}
	}
	return tone
}
