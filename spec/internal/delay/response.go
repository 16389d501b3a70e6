package delay

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec/internal/coupling"
	"github.com/specnb/specnb/spec/internal/fft"
)

const (
	fineness = 4    // delays that are tried from one whole one to the next
	quickest = 0.05 // the least mean lag of a gradual response that is tried, in values
	slower   = 1.5  // the ratio of each to the last
)

// response is how the second series follows the first: after a dead time, through up to
// two stages yₜ = a·yₜ₋₁ + (1 − a)·xₜ. Each has the mean lag a/(1 − a).
type response struct {
	dead, sign float64
	lag        float64 // of the slower stage; negative if it is the first series that passes through it
	second     float64 // the lag of the other, as a share of that
}

// phase is that by which the second series lags.
func (r response) phase(lambda float64) float64 {
	phase := lambda * r.dead
	if r.sign < 0 {
		phase += math.Pi
	}
	if r.lag == 0 {
		return phase
	}
	return phase + math.Copysign(cmplx.Phase(r.undoing(lambda)), r.lag)
}

// undo takes z back through the stages, in place.
func (r response) undo(z []float64) {
	for _, lag := range []float64{math.Abs(r.lag), math.Abs(r.lag) * r.second} {
		for t := len(z) - 1; t > 0; t-- {
			z[t] += lag * (z[t] - z[t-1])
		}
	}
}

// undoing is the factor by which undo multiplies a wave.
func (r response) undoing(lambda float64) complex128 {
	sin, cos := math.Sincos(lambda)
	slow, quick := math.Abs(r.lag), math.Abs(r.lag)*r.second
	return complex(1+slow*(1-cos), slow*sin) * complex(1+quick*(1-cos), quick*sin)
}

// fit is a response at a peak of the log likelihood over the dead time.
type fit struct {
	response
	height, curvature float64
}

// peaks returns those of a pure delay within the reach, of either sign, the highest first.
func (s *spectrum) peaks(reach int) (peaks []fit) {
	n := fineness * len(s.taper)
	heights := fft.InverseReal(append(slices.Clone(s.terms), make([]complex128, n/2+1-len(s.terms))...), n)
	at := func(k int) float64 { return heights[(k+n)%n] * float64(n) / 2 }
	for k := max(fineness*(-reach-s.lag), 1-n/2); k <= min(fineness*(reach-s.lag), n/2-1); k++ {
		sign := math.Copysign(1, at(k))
		left, top, right := sign*at(k-1), sign*at(k), sign*at(k+1)
		if top <= left || top < right {
			continue
		}
		// One cosine passes through the three.
		turn := math.Acos(max((left+right)/(2*top), 0))
		if turn > 0 {
			off := math.Atan((right - left) / (2 * top * math.Sin(turn)))
			r, height := response{dead: float64(s.lag) + (float64(k)+off/turn)/fineness, sign: sign}, top/math.Cos(off)
			peaks = append(peaks, fit{r, height, height * math.Pow(turn*fineness, 2)})
		}
	}
	slices.SortStableFunc(peaks, higher)
	return peaks
}

func higher(a, b fit) int { return cmp.Compare(b.height, a.height) }

func highest(fits []fit) fit { return slices.MinFunc(fits, higher) }

// repeats reports whether a peak falls short of the highest mostly by the values that its distance leaves unpaired,
// and the series are about as coherent there. Such a signal fits best wherever it was moved to.
func (s *spectrum) repeats(peaks []fit) bool {
	const mostTried, nearly = 4, 0.5
	half, top, tried := len(s.taper)/2, peaks[0], 0
	overlaps := coupling.NewLagged(s.taper, half).Sums(nil, s.taper)[half:]
	for _, p := range peaks[1:] {
		paired := overlaps[min(int(math.Abs(p.dead-top.dead)+0.5), half)] / overlaps[0]
		if 2*(1-paired)*top.height > top.height-p.height && tried < mostTried {
			if tried++; s.pair.spectrum(p.response).evidence > nearly*s.evidence {
				return true
			}
		}
	}
	return false
}

// ridge is the likelihood about one peak, with the terms of neighbouring frequencies added up.
type ridge struct {
	start       response
	frequencies []float64
	terms       []complex128 // turned by the start's phase
}

func (s *spectrum) ridge(start response) ridge {
	const parts = 48 // a sum spans this part of its frequency, over which the phase hardly turns
	r := ridge{start: start}
	for from := 1; from < len(s.terms); from += 1 + from/parts {
		var sum complex128
		var center, total float64
		for j := from; j < min(from+1+from/parts, len(s.terms)); j++ {
			term := s.turned(j, start)
			sum, center, total = sum+term, center+cmplx.Abs(term)*s.frequency(j), total+cmplx.Abs(term)
		}
		if total > 0 {
			r.frequencies, r.terms = append(r.frequencies, center/total), append(r.terms, sum)
		}
	}
	return r
}

// turned is a term less the phase of the response.
func (s *spectrum) turned(j int, r response) complex128 {
	if s.terms[j] == 0 {
		return 0
	}
	return s.terms[j] * cmplx.Rect(1, r.phase(s.frequency(j))-s.frequency(j)*float64(s.lag))
}

// climb finds the dead time for these stages, by Newton's method from that whose phase is nearest to near's.
func (r ridge) climb(near response, lag, second float64) fit {
	f := fit{response: response{near.dead, near.sign, lag, second}}
	phases := make([]float64, len(r.terms))
	var moment, steepest float64
	for j, lambda := range r.frequencies {
		phase, size := f.phase(lambda), math.Abs(real(r.terms[j]))+math.Abs(imag(r.terms[j]))
		phases[j] = phase - r.start.phase(lambda)
		moment, steepest = moment+size*lambda*(near.phase(lambda)-phase), steepest+size*lambda*lambda
	}
	const mostSteps, settled = 8, 1e-3
	shift := moment / steepest
	for range mostSteps {
		var slope float64
		f.height, f.curvature = 0, 0
		for j, lambda := range r.frequencies {
			term := r.terms[j] * cmplx.Rect(1, phases[j]+lambda*shift)
			f.height, slope = f.height+real(term), slope-lambda*imag(term)
			f.curvature += lambda * lambda * real(term)
		}
		f.curvature = max(f.curvature, steepest/100) // so that a step stays on this peak
		step := slope / f.curvature
		if shift += step; step*slope < settled {
			break
		}
	}
	f.dead += shift
	return f
}

// gradual follows the ridge through ever longer lags of one sign, up to the slowest.
// It then looks closer until several fits lie within the drop of the best.
func (r ridge) gradual(side, second, slowest, drop float64) (fits []fit) {
	const several, mostRounds = 6, 8
	last := r.start
	for lag := quickest; lag <= slowest; lag *= slower {
		fits = append(fits, r.climb(last, side*lag, second))
		last = fits[len(fits)-1].response
	}
	for range mostRounds {
		floor := highest(fits).height - drop
		var finer []fit
		var within int
		for i, f := range fits {
			if i > 0 && max(f.height, fits[i-1].height) > floor {
				finer = append(finer, r.climb(f.response, (f.lag+fits[i-1].lag)/2, second))
			}
			if finer = append(finer, f); f.height > floor {
				within++
			}
		}
		if fits = finer; within >= several {
			break
		}
	}
	return fits
}

// fits returns the best pure delay, and the gradual responses of one stage. If one of those is better by
// the drop, it adds those of two. They start from each of the highest peaks,
// since their phase may have put the wrong one first.
func (s *spectrum) fits(peaks []fit, drop float64) (line fit, gradual [][]fit) {
	const mostStarts, high, closest = 3, 0.7, 1.03
	slowest := float64(len(s.taper)) / 8
	var ridges []ridge
	for _, peak := range peaks[:min(len(peaks), mostStarts)] {
		if peak.height >= high*peaks[0].height {
			ridges = append(ridges, s.ridge(peak.response))
		}
	}
	line = ridges[0].climb(peaks[0].response, 0, 0)
	var one, two []fit
	for _, r := range ridges {
		one = slices.Concat(one, r.gradual(1, 0, slowest, drop), r.gradual(-1, 0, slowest, drop))
	}
	best := highest(one)
	if best.height < line.height+drop {
		return line, [][]fit{one}
	}
	try := func(seconds ...float64) {
		for _, r := range ridges {
			for _, second := range seconds {
				two = append(two, r.gradual(math.Copysign(1, best.lag), min(second, 1), slowest, drop)...)
			}
		}
	}
	try(1.0/16, 1.0/4, 1)
	for ratio := 2.0; ratio > closest && highest(two).height > best.height+drop/2; ratio = math.Sqrt(ratio) {
		second := highest(two).second
		try(second/ratio, second*ratio)
	}
	return line, [][]fit{one, two}
}
