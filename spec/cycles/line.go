package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// line is a·cos λt + b·sin λt, with what is known of it.
type line struct {
	lambda, a, b float64

	gain      float64 // the whitened sum of squares that it takes off
	power     float64 // its height in the whitened periodogram
	curvature float64 // of that sum of squares in λ, halved
	norm      float64 // the whitened sum of squares of a sinusoid of amplitude 1
	verdict
}

func (l *line) amplitude() float64 { return math.Hypot(l.a, l.b) }

// variance is that of the frequency. The fit takes about three degrees of freedom
// from the neighbours, and the noise adds its own height to that of the line.
func (l *line) variance() float64 {
	df := 2 * float64(l.neighbours)
	return l.background * df / max(df-3, 1) / l.curvature / max(1-l.background/l.power, 0.5)
}

// regression is a series as a straight line, sinusoids and noise, fitted by
// generalised least squares. Sinusoids are all but orthogonal, so each is fitted
// in turn to what the others leave.
type regression struct {
	*sampling
	x     []float64
	lines []*line

	filter whitener
	trend  [][]float64 // an orthonormal basis of the whitened straight lines
	u      []float64   // the whitened residuals

	cos, sin, slope, spare []float64
}

func newRegression(s *sampling, x []float64) *regression {
	column := func() []float64 { return make([]float64, len(x)) }
	return &regression{sampling: s, x: x, filter: make(whitener, len(x)), u: column(), cos: column(), sin: column(), slope: column(), spare: column()}
}

// whiten fits the noise to what the lines leave.
func (r *regression) whiten() {
	copy(r.u, r.x)
	for _, l := range r.lines {
		r.circle(r.cos, r.sin, l.lambda)
		r.add(r.u, l, -1)
	}
	model := fitNoise(r.sampling, r.u)
	r.filter.set(model, r.t)
	r.coloured = model != noise{}
	level, rise := slices.Repeat([]float64{1}, len(r.x)), slices.Clone(r.t)
	r.filter.apply(level, rise)
	r.trend = vec.Extend(vec.Extend(nil, level, 0), rise, 0)
	clear(r.spare)
	r.prepare(r.u, r.spare)
}

// prepare whitens two series, and takes the trend off them.
func (r *regression) prepare(x, y []float64) {
	r.filter.apply(x, y)
	vec.Remove(x, r.trend)
	vec.Remove(y, r.trend)
}

// columns sets cos and sin to the regressors of a frequency.
func (r *regression) columns(lambda float64) {
	r.circle(r.cos, r.sin, lambda)
	r.prepare(r.cos, r.sin)
}

// add adds a multiple of the line, whose columns are set, to dst.
func (r *regression) add(dst []float64, l *line, multiple float64) {
	floats.AddScaled(dst, multiple*l.a, r.cos)
	floats.AddScaled(dst, multiple*l.b, r.sin)
}

// restore puts a line back into the residuals.
func (r *regression) restore(l *line) {
	r.columns(l.lambda)
	r.add(r.u, l, 1)
}

// solve regresses y on the columns. Where the times make them as good as one, as at π, the greater stands alone.
func (r *regression) solve(y []float64) (a, b, gain float64) {
	cc, cs, ss := floats.Dot(r.cos, r.cos), floats.Dot(r.cos, r.sin), floats.Dot(r.sin, r.sin)
	cy, sy := floats.Dot(r.cos, y), floats.Dot(r.sin, y)
	switch det := cc*ss - cs*cs; {
	case det > 0.01*(cc+ss)*(cc+ss):
		a, b = (ss*cy-cs*sy)/det, (cc*sy-cs*cy)/det
	case cc >= ss && cc > 0:
		a = cy / cc
	case ss > 0:
		b = sy / ss
	}
	return a, b, a*cy + b*sy
}

// fit takes a line off the residuals, which must hold it. If free, Gauss-Newton steps move it to the best frequency nearby.
func (r *regression) fit(l *line, free bool) {
	for round := 0; ; round++ {
		if r.even && math.Pi-l.lambda < r.ordinate()/3 {
			l.lambda, free = math.Pi, false
		}
		r.circle(r.cos, r.sin, l.lambda)
		for i, t := range r.t {
			r.slope[i], r.spare[i] = t*r.cos[i], t*r.sin[i]
		}
		r.prepare(r.cos, r.sin)
		r.prepare(r.slope, r.spare)
		l.a, l.b, l.gain = r.solve(r.u)
		floats.Scale(l.b, r.slope)
		floats.AddScaled(r.slope, -l.a, r.spare)
		var along line
		along.a, along.b, _ = r.solve(r.slope)
		r.add(r.slope, &along, -1)
		l.curvature = floats.Dot(r.slope, r.slope)
		move := floats.Dot(r.slope, r.u) / l.curvature
		noise := max(floats.Dot(r.u, r.u)-l.gain, 0) / float64(len(r.u))
		if !free || round == 8 || !(move*move*l.curvature > 0.01*noise) {
			break
		}
		l.lambda = max(l.lambda+min(max(move, -r.step), r.step), r.ordinate())
	}
	l.norm = (floats.Dot(r.cos, r.cos) + floats.Dot(r.sin, r.sin)) / 2
	if l.lambda == math.Pi && r.even { // it is held there, and is as sharp as any other line of its size
		l.curvature = l.gain * r.span * r.span / 12
	}
	r.circle(r.slope, r.spare, l.lambda)
	l.power = vec.Power(complex(floats.Dot(r.slope, r.u), floats.Dot(r.spare, r.u))) / float64(len(r.u))
	r.add(r.u, l, -1)
}

// crowd is the number of lines within so many ordinates of a frequency.
func (r *regression) crowd(lambda, ordinates float64) (n int) {
	for _, l := range r.lines {
		if math.Abs(l.lambda-lambda) < ordinates*r.ordinate() {
			n++
		}
	}
	return n
}

// sweep fits each line again, until the residuals stop shrinking.
func (r *regression) sweep(free bool) {
	for range 8 {
		before := floats.Dot(r.u, r.u)
		for _, l := range r.lines {
			was := l.lambda
			r.restore(l)
			if r.fit(l, free); r.crowd(l.lambda, 1) > 1 && l.lambda != was { // two that met would grow without bound, and cancel
				r.restore(l)
				l.lambda = was
				r.fit(l, false)
			}
		}
		if after := floats.Dot(r.u, r.u); len(r.lines) < 2 || before-after < after/float64(len(r.u))*float64(len(r.lines)) {
			return
		}
	}
}
