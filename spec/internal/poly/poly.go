package poly

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/specnb/specnb/spec/internal/vec"
)

// The sign with which coefficients enter their polynomial.
const (
	AR = -1.0
	MA = 1.0
)

// Name is that of the ARMA model with these orders.
func Name(p, q int) string {
	switch {
	case q == 0:
		return fmt.Sprintf("AR(%d)", p)
	case p == 0:
		return fmt.Sprintf("MA(%d)", q)
	}
	return fmt.Sprintf("ARMA(%d, %d)", p, q)
}

// At evaluates the polynomial at z.
func At(c []float64, sign float64, z complex128) complex128 {
	var sum complex128
	for j := len(c) - 1; j >= 0; j-- {
		sum = (sum + complex(sign*c[j], 0)) * z
	}
	return 1 + sum
}

// Gain is the squared modulus of the polynomial at z.
func Gain(c []float64, sign float64, z complex128) float64 { return vec.Power(At(c, sign, z)) }

// Unit returns exp(−iλ).
func Unit(lambda float64) complex128 {
	sin, cos := math.Sincos(lambda)
	return complex(cos, -sin)
}

// CosineSeries writes the len(c)+1 numbers a with Gain = Σ a[u]·cos(uλ).
func CosineSeries(a, c []float64, sign float64) {
	a[0] = 1
	for u := 1; u <= len(c); u++ {
		a[0] += c[u-1] * c[u-1]
		sum := sign * c[u-1]
		for j := u; j < len(c); j++ {
			sum += c[j] * c[j-u]
		}
		a[u] = 2 * sum
	}
}

// Levinson solves the Yule-Walker equations for the autocovariances
// cov[0..len(phi)], writes the coefficients to phi and returns the innovation
// variance. If partial is not nil it receives the partial autocorrelations. The
// variance is 0 if cov is not positive definite.
func Levinson(phi, partial, cov []float64) float64 {
	variance := cov[0]
	for k := range phi {
		if !(variance > 0) {
			return 0
		}
		r := cov[k+1]
		for j, c := range phi[:k] {
			r -= c * cov[k-j]
		}
		r /= variance
		for i, j := 0, k-1; i <= j; i, j = i+1, j-1 {
			phi[i], phi[j] = phi[i]-r*phi[j], phi[j]-r*phi[i]
		}
		phi[k] = r
		if partial != nil {
			partial[k] = r
		}
		variance *= 1 - r*r
	}
	return max(variance, 0)
}

// Stable reports whether every root has a modulus above 1/radius.
func Stable(c []float64, sign, radius float64) bool {
	var room [16]float64
	phi, shrink := room[:0], 1.0
	for _, v := range c {
		shrink /= radius
		phi = append(phi, -sign*v*shrink)
	}
	// Levinson's recursion backwards: each partial autocorrelation must be inside (−1, 1).
	for k := len(phi) - 1; k >= 0; k-- {
		r := phi[k]
		if !(math.Abs(r) < 1) {
			return false
		}
		for i, j := 0, k-1; i <= j; i, j = i+1, j-1 {
			phi[i], phi[j] = (phi[i]+r*phi[j])/(1-r*r), (phi[j]+r*phi[i])/(1-r*r)
		}
	}
	return true
}

// InverseRoots returns the reciprocals of the roots, and whether it found them.
func InverseRoots(c []float64, sign float64) ([]complex128, bool) {
	switch len(c) {
	case 0:
		return nil, true
	case 1:
		return []complex128{complex(-sign*c[0], 0)}, true
	}
	companion := mat.NewDense(len(c), len(c), nil)
	for j, v := range c {
		companion.Set(0, j, -sign*v)
		if j > 0 {
			companion.Set(j, j-1, 1)
		}
	}
	var eigen mat.Eigen
	if !eigen.Factorize(companion, mat.EigenNone) {
		return nil, false
	}
	return eigen.Values(nil), true
}

// Stabilize reflects the roots inside the unit circle to the outside, which
// changes the gain by a constant factor only, and moves any root that is left
// with a modulus below 1/radius out to it. It reports whether it found the roots.
func Stabilize(c []float64, sign, radius float64) bool {
	if Stable(c, sign, radius) {
		return true
	}
	roots, ok := InverseRoots(c, sign)
	if !ok {
		return false
	}
	product := make([]complex128, len(c)+1)
	product[0] = 1
	for k, inverse := range roots {
		if cmplx.Abs(inverse) > 1 {
			inverse = 1 / cmplx.Conj(inverse)
		}
		if size := cmplx.Abs(inverse); size > radius {
			inverse *= complex(radius/size, 0)
		}
		for j := k + 1; j > 0; j-- {
			product[j] -= inverse * product[j-1]
		}
	}
	for j := range c {
		c[j] = sign * real(product[j+1])
	}
	return true
}

// Filter turns the innovations e into the ARMA series they drive, in place,
// starting from rest.
func Filter(e, ar, ma []float64) {
	// Going backwards by blocks, each lag is one pass of vector code over a copy.
	const block = 1024
	var old []float64
	for end := len(e); end > 0 && len(ma) > 0; end -= block {
		start := max(end-block, 0)
		from := max(start-len(ma), 0)
		old = append(old[:0], e[from:end]...)
		for j, c := range ma {
			if first := max(start, j+1); first < end {
				floats.AddScaled(e[first:end], c, old[first-1-j-from:end-1-j-from])
			}
		}
	}
	if len(ar) == 0 {
		return
	}
	// Each value waits on the one before, so that one is added last, from a register.
	var last float64
	for t, sum := range e {
		for j := min(t, len(ar)) - 1; j > 0; j-- {
			sum += ar[j] * e[t-1-j]
		}
		last = sum + ar[0]*last
		e[t] = last
	}
}

// BurnIn is how many steps an ARMA filter needs to forget that it started from
// rest: at least 18 e-foldings of its slowest root, up to 100,000 steps.
func BurnIn(ar, ma []float64) int {
	steps := 50
	for steps < 100_000 && !Stable(ar, AR, math.Exp(-18/float64(steps))) {
		steps *= 2
	}
	return min(steps, 100_000) + len(ar) + len(ma)
}
