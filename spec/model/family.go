package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/guard"
	"github.com/specnb/specnb/spec/internal/vec"
)

// Family is a parametric family of spectra. Its methods are called from several
// goroutines at once.
//
// The level of the spectrum is always estimated, so the family needs no
// parameter for it. The search is unconstrained: where a parameter has bounds,
// transform it (with exp or tanh, say), or return NaN beyond them.
type Family interface {
	// Name is what results call the model.
	Name() string

	// Start returns the parameters at which the search begins.
	Start() []float64

	// Shape is the spectral density, up to a constant factor, at a frequency in
	// (0, π] radians. It must be positive, and must not change theta.
	Shape(theta []float64, lambda float64) float64
}

// Custom is the model whose spectrum is a member of family, fitted by Whittle's likelihood.
func Custom(family Family) Model {
	if family == nil {
		family = fixedShape{}
	}
	return Model{custom{family}}
}

// GivenSpectrum is the model whose spectral density is a multiple of density,
// a function of the frequency in radians. Only that multiple is estimated.
func GivenSpectrum(density func(lambda float64) float64) Model {
	return Custom(fixedShape{density})
}

// fixedShape is a family with one member.
type fixedShape struct{ density func(float64) float64 }

func (fixedShape) Name() string                                { return "the given spectrum" }
func (fixedShape) Start() []float64                            { return nil }
func (s fixedShape) Shape(_ []float64, lambda float64) float64 { return s.density(lambda) }

const familyCure = "make it take any frequency in (0, π], and read no more parameters than Start returns"

func usable(density float64) bool { return density > 0 && density <= math.MaxFloat64 }

type custom struct{ family Family }

func (m custom) String() string { return m.family.Name() }

func (m custom) check(length int) (err error) {
	defer guard.Catch(&err, "the spectral family", familyCure)
	if shape, ok := m.family.(fixedShape); ok && shape.density == nil {
		return &spec.Error{Kind: spec.ErrArgument, Cause: "the model's spectrum is nil", Cure: "pass a family or a function"}
	}
	return checkOrders(m, len(m.family.Start()), 0, mostWhittleOrder, mostCoefficients(length), length)
}

func (m custom) estimate(f *Fit, start []float64) (err error) {
	defer guard.Catch(&err, "the spectral family", familyCure)
	frequencies := spec.Frequencies(len(f.x))
	if start == nil {
		start = slices.Clone(m.family.Start())
		if err := evaluate(make([]float64, len(frequencies)), m.family, start, frequencies); err != nil {
			return err
		}
	}
	p := &member{family: m.family, parameters: len(start)}
	f.process = p
	p.level, err = p.whittle(frequencies).fit(f, [][]float64{start})
	return err
}

// member is the process of a fitted family.
type member struct {
	family     Family
	parameters int
	level      float64 // the density over the shape
	factor     factorization
}

func (p *member) names() []string { return numbered("theta", p.parameters) }

func (p *member) describe(f *Fit, s *Summary) { describeWhittle(p, f, s) }

func (p *member) at(*Fit, float64) (process, error) {
	return &member{family: p.family, parameters: p.parameters, level: p.level}, nil
}

func (p *member) density(f *Fit, dst, frequencies []float64) error {
	err := evaluate(dst, p.family, f.theta, frequencies)
	floats.Scale(p.level, dst)
	return err
}

func (p *member) scorer(frequencies []float64) func(rows [][]float64, theta []float64) {
	moved := make([]float64, p.parameters)
	return func(rows [][]float64, theta []float64) {
		for i, row := range rows {
			logSlope(row, p.family, theta, moved, i, frequencies)
		}
	}
}

func (p *member) whittle(frequencies []float64) *whittle {
	return newWhittle(p, newFamilyLikelihood(p.family, frequencies), p.parameters, frequencies)
}

func (p *member) solver(f *Fit, n int) (solver, error) {
	return p.whittle(spec.Frequencies(len(f.x))[:n]).from(f.theta), nil
}

func (p *member) residuals(f *Fit) ([]float64, error) {
	centered, _ := spec.Center(f.x)
	residuals, err := p.factor.filter(f, vec.Padded(centered, paddedLength(len(centered))), true)
	if err != nil {
		return nil, err
	}
	return slices.Clip(residuals[:len(centered)]), nil
}

func (p *member) generator(f *Fit, n int) generator {
	return generator{paddedLength(n), func(e []float64) ([]float64, error) {
		x, err := p.factor.filter(f, e, false)
		if err != nil {
			return nil, err
		}
		x = x[len(x)-n:]
		floats.AddConst(f.mean, x)
		return x, nil
	}}
}

// outlook takes the series to stay at its mean, and then takes back the innovations that this would need.
func (p *member) outlook(f *Fit, steps int) (outlook, error) {
	n := len(f.x)
	centered, _ := spec.Center(f.x)
	padded := vec.Padded(centered, paddedLength(n+steps))
	needed, err := p.factor.filter(f, padded, true)
	if err != nil {
		return outlook{}, err
	}
	clear(padded)
	floats.ScaleTo(padded[:steps], -1, needed[n:n+steps])
	mean, err := p.factor.filter(f, padded, false)
	if err != nil {
		return outlook{}, err
	}
	floats.AddConst(f.mean, mean)
	clear(padded)
	padded[0] = 1
	psi, err := p.factor.filter(f, padded, false)
	if err != nil {
		return outlook{}, err
	}
	// The fit's variance is Kolmogorov's formula at the Fourier frequencies, which miss a peak at 0.
	grid := spec.Frequencies(8192)
	floats.AddConst(-grid[0]/2, grid)
	density, err := f.Density(grid)
	if err != nil {
		return outlook{}, err
	}
	floats.Scale(math.Sqrt(2*math.Pi*stat.GeometricMean(density, nil)/f.variance), psi)
	return f.settled(mean[:steps], psi[:steps]), nil
}
