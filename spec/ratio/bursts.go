package ratio

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/model"
)

// fewestDF bounds the degrees of freedom of [bursts]. Where a few products outweigh the rest,
// a sum over its own size has lighter tails than Student's.
const fewestDF = 10

// Among one-sided residuals, such as those of sparse counts, two large values that meet at a lag raise the error
// and its S together. So only bursts that last count, by the mean of S over some lags.
const (
	oneSided    = 0.55 // the [skew.OneSided] from which [model.Replicator] too gives up random signs
	lastingLags = 20   // over which chance meetings average out
)

// bursts is how the sizes of the innovations e go together in time, which replicates
// with independent ordinates or resampled residuals leave out.
//
// To first order the error of a statistic is Σ cₕ·Σ eₜ·eₜ₋ₕ over the lags h ≥ 1. Bursts of variance, or one
// that dies away, multiply the variance of each inner sum by Sₕ = T·Σ eₜ²·eₜ₋ₕ² / (Σ eₜ²)², and so that of the
// statistic by κ = Σ cₕ²·Sₕ / Σ cₕ². The residuals are tapered, so that for independent ones κ is the taper's γ.
type bursts struct {
	products []float64 // S at each lag from 0, round the circle
	steady   float64   // γ
	df       float64   // what the products of neighbouring residuals are worth, by Satterthwaite's rule
	level    float64

	flipped bool    // whether the replicates keep the bursts
	drawn   float64 // if not, their own inflation: γ in whole series, and 1 in exponentials

	// observed is the share of the values that were not filled in. Replicates show the bias of filling
	// for a process that is itself estimated from no more than those, which adds to the error.
	observed float64
}

// newBursts measures them in the residuals of a fit. The published form knows of none, and needs no fit.
func newBursts(fit *model.Fit, length int, taper spec.Taper, opts Options) (b bursts, err error) {
	b.steady, b.drawn, b.flipped = taper.Inflation(length), taper.Inflation(length), opts.Robust
	if b.level, err = spec.Confidence(opts.Confidence); err != nil || opts.Published {
		return b, err
	}
	if b.observed = 1; opts.Gaps != nil {
		b.observed -= float64(min(len(opts.Gaps.Made), length-1)) / float64(length)
	}
	e, err := fit.Residuals()
	if err != nil {
		return b, err
	}
	squares := make([]float64, length)
	copy(squares[max(length-len(e), 0):], e)
	taper.Scale(squares)
	floats.Scale(1/floats.Norm(squares, 2), squares)
	floats.Mul(squares, squares)
	power := fft.Real(squares)
	for j, z := range power {
		power[j] = complex(float64(length)*vec.Power(z), 0)
	}
	b.products = fft.InverseReal(power, length)
	if skew.OneSided(e) >= oneSided {
		lasting := stat.Mean(b.products[1:1+min(lastingLags, length/2)], nil)
		b.products, b.flipped = slices.Repeat([]float64{lasting}, length), false
	}

	neighbours := floats.MulTo(make([]float64, length-1), squares[1:], squares[:length-1])
	mean, variance := stat.MeanVariance(neighbours, nil)
	b.df = 2 * float64(length-1) * mean * mean / variance
	return b, nil
}

// inflation is by how much the variance of a statistic exceeds that under exponential ordinates.
type inflation struct {
	data  float64 // in the data, with a margin for the error of that estimate
	drawn float64 // in the replicates
}

// stretch is the factor that the replicates' errors need.
func (i inflation) stretch() float64 { return math.Sqrt(i.data / i.drawn) }

// of returns the inflation of the statistic that moves as Σ influenceⱼ·Iⱼ/fⱼ does, over
// the Fourier frequencies. For several it is that of the sum of their variances.
func (b bursts) of(influences ...[]float64) inflation {
	length := len(b.products)
	if length == 0 {
		return inflation{b.steady, b.drawn}
	}
	var sum, total float64
	for _, influence := range influences {
		z := make([]complex128, length/2+1)
		for j := range z {
			z[j] = complex(influence[max(j-1, 0)], 0)
		}
		for h, c := range fft.InverseReal(z, length)[1 : length/2+1] {
			sum, total = sum+c*c*b.products[h+1], total+c*c
		}
	}
	kappa := b.steady
	if sum > b.steady*total { // one below γ is chance
		kappa = sum / total
	}
	if b.flipped {
		return inflation{kappa * b.margin(1) / b.observed, kappa}
	}
	return inflation{kappa * b.margin(1-b.steady/kappa) / b.observed, b.drawn}
}

// margin is the square of Student's quantile over the normal's, for a variance of which that share is estimated.
func (b bursts) margin(share float64) float64 {
	const normalDF = 1e6 // from which the two are the same
	df, p := max(b.df, fewestDF)/(share*share), (1+b.level)/2
	if !(df < normalDF && p > 0.5 && p < 1) {
		return 1
	}
	return math.Pow(distuv.StudentsT{Sigma: 1, Nu: df}.Quantile(p)/distuv.UnitNormal.Quantile(p), 2)
}

// ofCoefficients returns the inflation of each coefficient of a fit, and last that of their distance.
// misfit is the true spectrum over the fitted one, or nil if they are the same.
func (b bursts) ofCoefficients(fit *model.Fit, frequencies, misfit []float64) ([]inflation, error) {
	rows, err := fit.Score(frequencies)
	if err != nil {
		return nil, err
	}
	// With J = U′U, the rows of U′⁻¹·score are the distance's, and those of U⁻¹ times that the coefficients'.
	k := len(rows)
	info := newInformation(k)
	info.fromScore(rows, fit.Coefficients())
	for _, row := range rows {
		if misfit != nil {
			floats.Mul(row, misfit)
		}
	}
	inflations := make([]inflation, k+1)
	if !info.standardErrors(make([]float64, k)) {
		all := b.of(rows...)
		for i := range inflations {
			inflations[i] = all
		}
		return inflations, nil
	}
	inverse := info.scratch // U⁻¹
	for i := k - 1; i >= 0; i-- {
		floats.Scale(inverse[i*k+i], rows[i])
		for j := range i {
			floats.AddScaled(rows[i], inverse[j*k+i], rows[j])
		}
	}
	inflations[k] = b.of(rows...)
	for i, row := range rows {
		floats.Scale(inverse[i*k+i], row)
		for j := i + 1; j < k; j++ {
			floats.AddScaled(row, inverse[i*k+j], rows[j])
		}
		inflations[i] = b.of(row)
	}
	return inflations, nil
}
