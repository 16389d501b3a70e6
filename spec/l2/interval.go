package l2

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// mostIntervalSeries bounds the interval's work, which is cubic in the number of series.
const mostIntervalSeries = 12

// estimate is one of the distance M², in the panel's units.
type estimate struct {
	value  float64
	flat   float64 // tr Σ̂²
	atZero float64 // its standard error for white noise, as the test has it; 0 in the published form
}

// interval gives the distance its standard error and interval.
//
// The standard error is nearly proportional to M² + ∫tr Σ²/5 (exactly so, to
// first order, near white noise), so the log of that sum has a steady variance
// and is far less skewed than the estimate. The interval is made on that scale.
func (p *panel) interval(e *spec.Estimate, d estimate, pilots []pilot, confidence float64) {
	published, smooth := d.atZero == 0, p.plugIn(pilots)
	kurtosis, lasting := p.kurtosis(pilots)
	size, offset := smooth.distance+smooth.flat/5, d.flat/5
	low, high := d.value+offset, d.value+offset
	if !published {
		smooth.variance *= p.swings(pilots).clustering()
		kurtosis += max(lasting-kurtosis, 0) * lastingMargin
		// A few products can fall far short by chance, and the standard error falls with them.
		// The distance of the smooth estimate is steadier, so the upper end starts from no less than their mean.
		unseen := 1 + smooth.unseen/size
		low, high = unseen*low, unseen*max(high, (d.value+smooth.distance-smooth.noise)/2+offset)
	}
	variance := max(smooth.variance+4*kurtosis*smooth.distance*smooth.distance/float64(p.length), smooth.variance/4)
	spread, z := math.Sqrt(variance)/size, distuv.UnitNormal.Quantile((1+confidence)/2)
	e.StdErr, e.Confidence = math.Sqrt(variance), confidence
	mean := math.Exp(spread * spread / 2) // of a lognormal, over its median
	e.Lower = max(low*mean*math.Exp(-z*spread)-offset, 0)
	// Near −offset the log scale would shrink the interval below its width for white noise.
	e.Upper = max(high*mean*math.Exp(z*spread)-offset, d.value+z*d.flat/math.Sqrt(float64(len(p.dft))), 0)
	if published {
		return
	}
	// The upper end is never below that for an estimate of 0, so no distance under that floor is missed from
	// below. Each of those is tested with the whole level in the upper tail, and 0 as the test itself has it.
	floor, oneSided := z*d.atZero, distuv.UnitNormal.Quantile(confidence)
	near := (d.value - oneSided*d.atZero) / (1 + max(oneSided, 0)*spread)
	if e.Lower = max(e.Lower, floor); near < floor {
		e.Lower = max(near, 0)
	}
	e.Upper = max(e.Upper, floor, e.Lower)
}

// smoothed is what follows from a smooth estimate of f.
type smoothed struct {
	distance, flat float64 // M² and tr Σ²
	variance       float64 // of the estimated distance, for normal series
	noise          float64 // what the errors of its own blocks add to the distance
	unseen         float64 // the estimate's bias from the cells next to 0 and π, which no product of ordinates covers
}

// plugIn works those out. Theorem 2.1 comes to
//
//	n·variance = mean of 4·tr(G·f·G·f) + (tr f²)²,   G = f − Σ
func (p *panel) plugIn(pilots []pilot) (s smoothed) {
	m, n := len(pilots), float64(len(p.dft))
	sigma := make([]float64, m*m)
	p.smooth(pilots, func(f []complex128) {
		for i, v := range f {
			sigma[i] += real(v) / n
		}
	})
	g, gf := make([]complex128, m*m), make([]complex128, m*m)
	var k int
	p.smooth(pilots, func(f []complex128) {
		for i, v := range f {
			g[i] = v - complex(sigma[i], 0)
		}
		for i := range m {
			for j := range m {
				// f is Hermitian, so its column j is the conjugate of its row j.
				gf[i*m+j] = cmplxs.Dot(f[j*m:(j+1)*m], g[i*m:(i+1)*m])
			}
		}
		var linear float64
		for i := range m {
			for j := range m {
				linear += real(gf[i*m+j] * gf[j*m+i])
			}
		}
		s.distance += trace(g) / n
		s.variance += (4*linear + trace(f)*trace(f)) / (n * n)
		var power float64
		for i := range m {
			power += real(f[i*m+i])
		}
		s.noise += float64(p.blocks()-1) * power * power / (n * n)
		if k++; k == 1 || k == len(p.dft) {
			s.unseen += trace(g) / n
		}
	})
	s.flat, s.unseen = floats.Dot(sigma, sigma), s.unseen-2*s.distance/n
	return s
}

func (p *panel) blocks() int { return max(1, int(math.Pow(float64(len(p.dft)), 0.25))) }

// smooth visits an estimate of f at each frequency in turn. Each series is
// whitened by its pilot, the periodogram matrix is averaged over blocks of
// about n^(3/4) frequencies, and the colour is put back.
func (p *panel) smooth(pilots []pilot, visit func(f []complex128)) {
	m, n := len(pilots), len(p.dft)
	blocks := p.blocks()
	mean, f := make([]complex128, m*m), make([]complex128, m*m)
	filters := make([]complex128, (n/blocks+1)*m)
	for b := range blocks {
		from, to := b*n/blocks, (b+1)*n/blocks
		clear(mean)
		for k := from; k < to; k++ {
			z, h := poly.Unit(2*math.Pi*float64(k+1)/float64(p.length)), filters[(k-from)*m:]
			for i, fit := range pilots {
				h[i] = poly.At(fit.ar, poly.AR, z)
			}
			for i := range mean {
				mean[i] += scaled(h[i/m]*p.dft[k][i/m]*cmplx.Conj(h[i%m]*p.dft[k][i%m]), 1/float64(to-from))
			}
		}
		for h := range slices.Chunk(filters[:(to-from)*m], m) {
			for i, v := range mean {
				f[i] = v / (h[i/m] * cmplx.Conj(h[i%m]))
			}
			visit(f)
		}
	}
}

const (
	lastingBlocks = 8 // fewer would leave their spread to chance, and more would cut the bursts up

	// lastingMargin is the square of Student's 97.5% point over the normal's, on the 3.4 degrees
	// of freedom that Satterthwaite's rule gives six squared second differences.
	lastingMargin = 2.3
)

// kurtosis is q of (5.2): for one series, the excess kurtosis of the innovations e.
// For several it is the excess of var(e'Σe) over its value for normal
// innovations, over (tr Σ²)², which is exact where the spectra have one shape.
//
// lasting is the same from the sums of e'Σe over long blocks, which bursts spread further. It takes the
// second differences of the blocks, so that a steady rise or fall of the variance counts for little.
func (p *panel) kurtosis(pilots []pilot) (q, lasting float64) {
	m := len(pilots)
	sigma, form := make([]float64, m*m), make([]float64, p.length)
	for i := range sigma {
		x, y, size := pilots[i/m].residuals, pilots[i%m].residuals, p.sizes[i/m]*p.sizes[i%m]
		sigma[i] = size * floats.Dot(x, y) / float64(p.length)
		for t := range form {
			form[t] += sigma[i] * size * x[t] * y[t]
		}
	}
	var normal float64
	for i := range sigma {
		entry := floats.Dot(sigma[i/m*m:][:m], sigma[i%m*m:][:m])
		normal += 2 * entry * entry
	}
	var means [lastingBlocks]float64
	var squares float64
	for b := range means {
		means[b] = stat.Mean(form[b*p.length/lastingBlocks:(b+1)*p.length/lastingBlocks], nil)
		if b >= 2 {
			squares += math.Pow(means[b]-2*means[b-1]+means[b-2], 2) / (6 * (lastingBlocks - 2))
		}
	}
	size, longRun := math.Pow(floats.Dot(sigma, sigma), 2), squares*float64(p.length)/lastingBlocks
	return (stat.Variance(form, nil) - normal) / size, (longRun - normal) / size
}
