package cycles

import (
	"math"
	"slices"
)

const (
	// A resonance has a half-width between these, in the least bins. The narrowest leaves hardly any skirts.
	narrowest, widest = 0.25, 16

	farthest   = 4 * widest // the reach of a vicinity, in the least bins
	coarsening = 6          // a bin is as wide as its distance over this
	centres    = 3          // those that are tried in each half-width

	octave = 2 // a peak whose frequency is off by more than this factor is another cycle
)

// tilts are the powers of the frequency that whitening may have left in the background.
var tilts = [...]float64{-2, 0, 2}

// vicinity is the whitened periodogram about a frequency, in bins that widen with their distance from it.
type vicinity struct {
	bins  []bin
	count float64 // the ordinates in them all
	least float64 // the width of the least bin, in radians

	ordinate, lambda float64
}

type bin struct {
	offset, count, power float64
	gain                 float64 // that of the whitening, over its gain in the middle
	backgrounds          [len(tilts)]float64
}

// vicinity gathers bins of at least so many ordinates. It goes two thirds of the way to frequency 0, and as far up.
// About a line it leaves out that line's place, and puts back the others unless they tower. Else it skips them all.
func (f *finding) vicinity(lambda float64, least int, own *line) vicinity {
	counts := func(l *line) bool { return own != nil && l != own && l.power < resolved*l.background }
	k := min(f.nearest(lambda), f.count-1)
	v := vicinity{ordinate: fine * f.step, lambda: lambda, least: float64(least) * fine * f.step}
	reach := min(max(2*k/fine/3, 2*nearest), farthest*least)
	for _, side := range []int{-fine, fine} {
		var places []int
		if own == nil && side > 0 {
			places = append(places, k)
		}
		for j := k + side; len(places) < reach && j >= fine && j < f.count; j += side {
			places = append(places, j)
		}
		powers := f.search.powersAt(places, lambda, counts)
		for from, size := 0, least; from < len(places); from, size = from+size, max(least, (from+size)/coarsening) {
			var b bin
			for i := from; i < min(from+size, len(places)); i++ {
				if !math.IsNaN(powers[i]) {
					b.count, b.power, b.offset = b.count+1, b.power+powers[i], b.offset+float64(places[i]-k)*f.step
				}
			}
			if b.count == 0 {
				continue
			}
			b.offset /= b.count
			b.gain = f.colour[k] / f.colour[k+int(math.Round(b.offset/f.step))]
			for i, tilt := range tilts {
				b.backgrounds[i] = math.Pow(1+b.offset/(float64(k)*f.step), tilt)
			}
			v.bins, v.count = append(v.bins, b), v.count+b.count
		}
	}
	return v
}

// endAt leaves out the bins beyond an offset.
func (v *vicinity) endAt(offset float64) {
	v.bins, v.count = slices.DeleteFunc(v.bins, func(b bin) bool { return b.offset/offset > 1 }), 0
	for _, b := range v.bins {
		v.count += b.count
	}
}

// resonance is a Lorentzian over a background of 1 with that tilt, in radians from the middle of a vicinity.
type resonance struct {
	centre, halfWidth, height float64
	tilt                      int
	prior                     float64
}

func (r resonance) at(offset float64) float64 {
	z := (offset - r.centre) / r.halfWidth
	return r.height / (1 + z*z)
}

// spread is how far the resonances that it stands for in the grid lie from it.
func (r resonance) spread() float64 { return r.halfWidth / centres / math.Sqrt(12) }

// resonances yields the grid, whose priors add up to at most 1 for each tilt, and each bare background with a prior of 1.
func (v vicinity) resonances(yield func(resonance) bool) {
	prior := 1 / ((1 + math.Log2(widest/narrowest)) * (4*centres + 1) * heightSteps)
	for tilt := range tilts {
		if !yield(resonance{halfWidth: 1, tilt: tilt, prior: 1}) {
			return
		}
		for width := narrowest; width <= widest; width *= 2 {
			halfWidth := width * v.least
			for i := -2 * centres; i <= 2*centres; i++ {
				centre, height := float64(i)*halfWidth/centres, 1.0
				if !v.isPeak(centre, halfWidth) {
					continue
				}
				for range heightSteps {
					height *= heightFactor
					if !yield(resonance{centre, halfWidth, height, tilt, prior}) {
						return
					}
				}
			}
		}
	}
}

// isPeak reports whether a resonance could be the cycle at all: its top lies within an octave of it, and it falls
// to half its height on the way to frequency 0. Any other is only a slope of the background, and has no period.
func (v vicinity) isPeak(centre, halfWidth float64) bool {
	top := v.lambda + centre
	return top > v.lambda/octave && top < octave*v.lambda && halfWidth < top
}

// logRoom is the log of the ordinates over which the grid spreads the resonances of one width. It
// turns the priors into those of a resonance that is as likely at any frequency.
func (v vicinity) logRoom(r resonance) float64 {
	return math.Log((4*centres + 1) * r.halfWidth / centres / v.ordinate)
}

// likelihood is Whittle's logarithm for a resonance, but for a constant, at the best level of the background.
func (v vicinity) likelihood(r resonance) (logs, level float64) {
	product := 1.0 // bins of one size share a logarithm
	for i := range v.bins {
		b := &v.bins[i]
		shape := b.backgrounds[r.tilt] + b.gain*r.at(b.offset)
		product, level = product*shape, level+b.power/shape
		if i+1 == len(v.bins) || v.bins[i+1].count != b.count {
			logs, product = logs-b.count*math.Log(product), 1
		}
	}
	level /= v.count
	return logs - v.count*math.Log(level), level
}
