package sarima

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// process is the stationary ARMA process of the differences, multiplied out.
// It keeps its room from one set of coefficients to the next.
type process struct {
	ar, ma lags
	recursion
	cov []float64 // autocovariances, from lag 0

	phi, partial, pure []float64
	terms              recursion
}

func sized(room []float64, n int) []float64 { return append(room[:0], make([]float64, n)...) }

// set works out the autocovariances up to a lag, and reports whether there are any.
func (p *process) set(o Orders, theta []float64, lag int) (stationary bool) {
	f := o.Factors(theta)
	p.ar, p.ma = append(p.ar[:0], 1).times(f[0]).times(f[2]), append(p.ma[:0], 1).times(f[1]).times(f[3])
	p.recursion = p.ar.recursion(p.recursion)
	if !p.autoregress(lag + len(p.ma) - 1) {
		return false
	}
	// Each pair of the MA part's terms adds the autoregression's covariances, shifted by their distance.
	p.terms, p.cov = append(p.ma.recursion(p.terms), term{0, -1}), sized(p.cov, lag+1)
	for i, a := range p.terms {
		for _, b := range p.terms[:i+1] {
			weight, shift := a.weight*b.weight, max(a.lag-b.lag, b.lag-a.lag)
			if shift == 0 {
				weight /= 2
			}
			for h := range p.cov {
				p.cov[h] += weight * (p.pure[h+shift] + p.pure[max(h-shift, shift-h)])
			}
		}
	}
	return true
}

// autoregress sets the autocovariances of the AR part alone, by Levinson's
// recursion: backwards for the partial autocorrelations, and then forwards.
func (p *process) autoregress(lag int) (stationary bool) {
	order := len(p.ar) - 1
	p.phi, p.partial, p.pure = sized(p.phi, order), sized(p.partial, order), sized(p.pure, max(lag, order)+1)
	phi, variance := floats.ScaleTo(p.phi, -1, p.ar[1:]), 1.0
	for k := order - 1; k >= 0; k-- {
		r := phi[k]
		if !(math.Abs(r) < 1) {
			return false
		}
		scale := 1 / (1 - r*r)
		p.partial[k], variance = r, variance*scale
		for i, j := 0, k-1; i <= j && r != 0; i, j = i+1, j-1 {
			phi[i], phi[j] = (phi[i]+r*phi[j])*scale, (phi[j]+r*phi[i])*scale
		}
	}
	p.pure[0] = variance
	for k, r := range p.partial {
		p.pure[k+1] = r * variance
		for j, c := range phi[:k] {
			p.pure[k+1] += c * p.pure[k-j]
		}
		for i, j := 0, k-1; i <= j && r != 0; i, j = i+1, j-1 {
			phi[i], phi[j] = phi[i]-r*phi[j], phi[j]-r*phi[i]
		}
		phi[k], variance = r, variance*(1-r*r)
	}
	p.run(p.pure, order+1)
	return true
}

// Autocovariances returns those of the differences up to a lag, or nil if they are not stationary.
func (o Orders) Autocovariances(theta []float64, lag int) []float64 {
	var p process
	if !p.set(o, theta, lag) {
		return nil
	}
	return p.cov
}

// Response returns the first n values that one innovation adds to the series itself: its ψ weights.
func (o Orders) Response(theta []float64, n int) []float64 {
	psi := make([]float64, n)
	psi[0] = 1
	o.Drive(psi, theta)
	o.differenced(lags{1}).recursion(nil).run(psi, 0)
	return psi
}
