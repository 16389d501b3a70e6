package l2

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/poly"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/screen"
)

// pilot is an autoregression fitted to one standardized series.
type pilot struct {
	ar        []float64
	residuals []float64 // as long as the series, with zeros first
}

const mostPilotOrder = 12

func (p *panel) pilots() []pilot {
	pilots := make([]pilot, len(p.z))
	for i, z := range p.z {
		pilots[i].residuals = z // if the series has no noise to model
		ar := burg.Fit(min(mostPilotOrder, p.length/8), math.Log(float64(p.length)), z).Coefficients()
		e := slices.Clone(z)
		for j, c := range ar {
			floats.AddScaled(e[len(ar):], -c, z[len(ar)-1-j:len(z)-1-j])
		}
		if clear(e[:len(ar)]); floats.Norm(e, 2) > rounding {
			pilots[i] = pilot{ar, e}
		}
	}
	return pilots
}

// copies warns of the first series that is a multiple of another.
func (p *panel) copies() advice.List {
	for i, x := range p.z {
		for j, y := range p.z[:i] {
			if math.Abs(floats.Dot(x, y)) > (1-rounding)*float64(p.length) {
				return advice.List{advice.Warn(advice.Identical, "Up to scale and shift, %s and %s are identical.", p.names[j], p.names[i]).
					Offer(advice.Try("Check that the same series was not joined twice."))}
			}
		}
	}
	return nil
}

// mostShift is the bias in z that takes the level from 5% to about 8%.
const mostShift = 0.25

// volatility warns if changes in volatility have raised z. They correlate the
// Fourier coefficients a spacing apart, by the share ρ of the squared
// innovations that swings at that frequency, which adds about m·√n·|ρ|² to z.
func (p *panel) volatility(pilots []pilot, better advice.Cure) advice.List {
	length, m := float64(p.length), float64(len(pilots))
	w := make([]float64, p.length) // the squared innovations, pooled, over their mean, less 1
	for _, fit := range pilots {
		scale := length / (m * floats.Dot(fit.residuals, fit.residuals))
		for t, e := range fit.residuals {
			w[t] += scale * e * e
		}
	}
	floats.AddConst(-1, w)
	noise := floats.Dot(w, w) // what T²·|ρ|² comes to for independent values
	omega := 2 * math.Pi * float64(p.spacing) / length

	// Slow swings show in ρ itself, and short bursts in the first autocovariances.
	var swing complex128
	turn, step := complex(1, 0), cmplx.Rect(1, omega)
	for _, v := range w {
		swing, turn = swing+scaled(turn, v), turn*step
	}
	var excess, bursts float64
	if vec.Power(swing) > 5*noise {
		excess = vec.Power(swing) - noise
	}
	const lags = 5
	for h := 1; h <= lags; h++ {
		bursts += 2 * math.Cos(float64(h)*omega) * floats.Dot(w[h:], w[:len(w)-h])
	}
	if bursts > 3*2*noise*math.Sqrt(lags/length) {
		excess = max(excess, bursts)
	}
	shift := m * math.Sqrt(length/2) * excess / (length * length)
	if shift < mostShift {
		return nil
	}
	doubt := advice.Warn(advice.Bursts,
		"Large values come in bursts, or their spread drifts. That alone can raise z by up to about %.1f, so the p-value may be too small.", shift)
	if wide := int(math.Sqrt(length)); p.spacing < wide/2 {
		spacing := advice.Spacing.With(min(wide, len(p.dft)/2))
		doubt = doubt.Offer(advice.Try("If the spread swings slowly and smoothly, %v guards against that.", spacing))
	}
	return advice.List{doubt.Offer(better)}
}

// peak warns if a peak in the spectrum leaves only a few terms that count: a
// sum of them, over its own size, is then far from normal.
func (p *panel) peak(pilots []pilot) advice.List {
	density := make([]float64, len(p.dft))
	for k := range density {
		z := poly.Unit(2 * math.Pi * float64(k+1) / float64(p.length))
		for _, fit := range pilots {
			density[k] += 1 / poly.Gain(fit.ar, poly.AR, z)
		}
	}
	variances := floats.MulTo(make([]float64, len(density)-1), density[1:], density[:len(density)-1])
	floats.Mul(variances, variances)
	fewest := 1.8
	if p.length < shortSeries {
		fewest = 3
	}
	if effective := math.Pow(floats.Sum(variances)/floats.Norm(variances, 2), 2); effective >= fewest {
		return nil
	}
	return advice.List{advice.Warn(advice.Concentrated,
		"A sharp peak or a trend leaves few frequencies that count, so the p-value is rough and the test has little power.").Offer(
		advice.Try("If the peak is at the lowest frequencies, take %v of every series first.", advice.Diff.With()),
		advice.Try("To compare independent series, use %v.", advice.CompareShape.With()))}
}

// longMemory warns of the first series that has it. From d = 1/4 its f² has no integral.
func (p *panel) longMemory() advice.List {
	for i, z := range p.z[:min(len(p.z), mostIntervalSeries)] {
		harm := "M² may be infinite, and its estimate grows with the length"
		if len(p.z) > 1 {
			harm = "through " + p.names[i] + " " + harm
		}
		if doubt := screen.LongMemory(z, harm); doubt != nil {
			return doubt
		}
	}
	return nil
}

// dominance warns if the distance all but ignores some series.
func (p *panel) dominance() advice.List {
	small, large := floats.MinIdx(p.sizes), slices.Index(p.sizes, 1)
	if p.sizes[small] > 0.25 {
		return nil
	}
	return advice.List{advice.Warn(advice.UnequalSizes,
		"The distance is in the units of the data, and %s varies %.2g times as much as %s, which therefore hardly counts.",
		p.names[large], 1/p.sizes[small], p.names[small]).Offer(advice.Try("Bring the series to one scale."))}
}

// spike warns of one ordinate far above the rest, as from a cycle at a Fourier
// frequency. It has no neighbour to be multiplied by, and so lowers z.
func (p *panel) spike(r spec.Result) advice.List {
	if r.Rejected() {
		return nil
	}
	var highest, sum float64
	for _, a := range p.dft {
		highest, sum = max(highest, trace(a)), sum+trace(a)
	}
	// Fisher's bound on the chance of so great a share among independent exponentials.
	if n := float64(len(p.dft)); n*math.Pow(1-highest/sum, n-1) > 1e-3 {
		return nil
	}
	return advice.List{advice.Warn(advice.Spike, "One frequency stands far above its neighbours, as a strong cycle does, and this test is blind to that.").
		Offer(advice.Try("Use %v on each series.", advice.GLR.With()))}
}
