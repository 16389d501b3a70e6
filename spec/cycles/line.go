package cycles

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

// sinusoid is a·cos λt + b·sin λt.
type sinusoid struct{ a, b float64 }

// line is a frequency with a sinusoid in each recording, and what is known of it.
type line struct {
	lambda float64
	waves  []sinusoid
	depth  depth

	gain      float64 // the whitened sum of squares that it takes off
	power     float64 // its height in the whitened periodogram
	curvature float64 // of that sum of squares in λ, halved
	norm      float64 // the whitened sum of squares of a sinusoid of amplitude 1
	verdict
}

// amplitude is the root mean square of those in the recordings, steadied.
func (l *line) amplitude() float64 {
	if len(l.waves) == 1 {
		return math.Hypot(l.waves[0].a, l.waves[0].b)
	}
	return l.steadied() * math.Sqrt(l.gain/l.norm)
}

// steadied is the factor that takes off the size of the waves what noise adds with each further recording.
func (l *line) steadied() float64 {
	n := float64(len(l.waves))
	if n == 1 || l.gain <= 0 {
		return 1
	}
	return math.Sqrt(max(1-2*(n-1)*l.background/l.gain, 1/n))
}

// freedom is that of the background.
func (l *line) freedom() float64 { return 2 * float64(l.neighbours) * float64(l.depth) }

// noise is the background, with the three degrees of freedom or so that the fit takes from the neighbours.
func (l *line) noise() float64 { return l.background * l.freedom() / max(l.freedom()-3, 1) }

// variance is that of the frequency. The noise adds its own height to that of the line.
func (l *line) variance() float64 {
	own := max(1-l.background/l.power, 0.5/math.Sqrt(float64(l.depth)))
	// In a mean of many periodograms that noise no longer sharpens the crest, and still moves it.
	return l.noise() / l.curvature / math.Pow(own, 2-1/float64(l.depth))
}

// regression is a series as a straight line, sinusoids and noise, fitted by
// generalised least squares. Sinusoids are all but orthogonal, so each is fitted
// in turn to what the others leave.
type regression struct {
	*sampling
	x     []float64
	lines []*line

	filter whitener
	trends [][][]float64 // for each recording, an orthonormal basis of the whitened straight lines
	u      []float64     // the whitened residuals

	cos, sin, slope, spare []float64
	along                  []sinusoid
}

func newRegression(s *sampling, x []float64) *regression {
	column := func() []float64 { return make([]float64, len(x)) }
	return &regression{
		sampling: s, x: x, filter: make(whitener, len(x)), trends: make([][][]float64, len(s.parts)), u: column(),
		cos: column(), sin: column(), slope: column(), spare: column(), along: make([]sinusoid, len(s.parts)),
	}
}

// whiten fits the noise to what the lines leave.
func (r *regression) whiten() {
	copy(r.u, r.x)
	for _, l := range r.lines {
		r.circle(r.cos, r.sin, l.lambda)
		r.add(r.u, l.waves, -1)
	}
	model := fitNoise(r.sampling, r.u)
	r.filter.set(model, r.t)
	r.coloured = model != noise{}
	level, rise := slices.Repeat([]float64{1}, len(r.x)), slices.Clone(r.t)
	r.filter.apply(level, rise)
	for i, p := range r.parts {
		r.trends[i] = vec.Extend(vec.Extend(nil, p.of(level), 0), p.of(rise), 0)
	}
	clear(r.spare)
	r.prepare(r.u, r.spare)
}

// prepare whitens two series, and takes the trend off them.
func (r *regression) prepare(x, y []float64) {
	r.filter.apply(x, y)
	r.detrend(x)
	r.detrend(y)
}

func (r *regression) detrend(whitened []float64) {
	for i, p := range r.parts {
		vec.Remove(p.of(whitened), r.trends[i])
	}
}

// columns sets cos and sin to the regressors of a frequency.
func (r *regression) columns(lambda float64) {
	r.regressors(lambda)
	r.prepare(r.cos, r.sin)
}

// regressors sets cos and sin as they are before whitening. In a recording of under half a
// turn they are 0, since its own straight line takes their place.
func (r *regression) regressors(lambda float64) {
	r.circle(r.cos, r.sin, lambda)
	for i, p := range r.parts {
		if i != r.longest && lambda*p.span < math.Pi {
			clear(p.of(r.cos))
			clear(p.of(r.sin))
		}
	}
}

// add adds a multiple of the waves, whose columns are set, to dst.
func (r *regression) add(dst []float64, waves []sinusoid, multiple float64) {
	for i, p := range r.parts {
		floats.AddScaled(p.of(dst), multiple*waves[i].a, p.of(r.cos))
		floats.AddScaled(p.of(dst), multiple*waves[i].b, p.of(r.sin))
	}
}

// restore puts a line back into the residuals.
func (r *regression) restore(l *line) {
	r.columns(l.lambda)
	r.add(r.u, l.waves, 1)
}

// solve regresses y on the columns in each recording, and writes the waves.
func (r *regression) solve(y []float64, waves []sinusoid) (gain float64) {
	for i, p := range r.parts {
		a, b, own := regress(p.of(y), p.of(r.cos), p.of(r.sin))
		waves[i], gain = sinusoid{a, b}, gain+own
	}
	return gain
}

// regress fits y by two columns. Where the times make them as good as one, as at π, the greater stands alone.
func regress(y, cos, sin []float64) (a, b, gain float64) {
	cc, cs, ss := floats.Dot(cos, cos), floats.Dot(cos, sin), floats.Dot(sin, sin)
	cy, sy := floats.Dot(cos, y), floats.Dot(sin, y)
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
	if l.waves == nil {
		l.waves, l.depth = make([]sinusoid, len(r.parts)), r.depth
	}
	for round := 0; ; round++ {
		if r.even && math.Pi-l.lambda < r.ordinate()/3 {
			l.lambda, free = math.Pi, false
		}
		r.regressors(l.lambda)
		for i, t := range r.t {
			r.slope[i], r.spare[i] = t*r.cos[i], t*r.sin[i]
		}
		r.prepare(r.cos, r.sin)
		r.prepare(r.slope, r.spare)
		l.gain = r.solve(r.u, l.waves)
		for i, p := range r.parts {
			floats.Scale(l.waves[i].b, p.of(r.slope))
			floats.AddScaled(p.of(r.slope), -l.waves[i].a, p.of(r.spare))
		}
		r.solve(r.slope, r.along)
		r.add(r.slope, r.along, -1)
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
	l.power = 0
	for _, p := range r.parts {
		u := p.of(r.u)
		l.power += vec.Power(complex(floats.Dot(p.of(r.slope), u), floats.Dot(p.of(r.spare), u))) / float64(len(r.u))
	}
	r.add(r.u, l.waves, -1)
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
