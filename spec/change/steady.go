package change

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	mostOrder = 12 // of the autoregression that is fitted to cells

	// leastShare of a sequence's squares is rounding error. It keeps a logarithm finite where there is no noise.
	leastShare = 1e-12

	white = 0 // the first of the models

	negligible = 10 // a model whose log likelihood lies so far under the best adds nothing to their mean
)

// steadyModels are the ways in which n cells may vary with no change: as white noise, as an AR(1) up to a random
// walk, or as fractional noise. A spread may also be a slow AR(1) seen through noise, which is what GARCH makes of it.
// Each family is as likely beforehand, and is a grid about as fine as a hundred cells can tell apart.
//
// Under each the cosine coefficients 1..n−1 are next to independent, with the spectrum at πk/n for their variance
// (Müller and Watson 2008). So a likelihood is one dot product, and neither the mean nor the first cell is given.
type steadyModels struct {
	n       int
	cosines []float64 // a row of n cells for each coefficient
	lags    []float64 // a row of cos(hπk/n) for each lag h up to mostOrder
	weights []float64 // a row of 1/spectrum for each model, whose geometric mean is 1
	priors  []float64 // the logarithm of each one's probability
}

func newSteadyModels(kind Kind, n int) *steadyModels {
	m, turn := &steadyModels{n: n, cosines: make([]float64, 0, n*n)}, make([]float64, 4*n)
	for i := range turn {
		turn[i] = math.Cos(math.Pi * float64(i) / float64(2*n))
	}
	norm := math.Sqrt(2 / float64(n))
	for k := 1; k < n; k++ {
		for t, i := 0, k; t < n; t, i = t+1, i+2*k {
			if i >= 4*n {
				i -= 4 * n
			}
			m.cosines = append(m.cosines, norm*turn[i])
		}
	}
	for h := range 1 + max(1, min(mostOrder, n/8)) {
		for k := 1; k < n; k++ {
			m.lags = append(m.lags, turn[2*h*k%(4*n)])
		}
	}
	add := func(family int, spectrum func(cos float64) float64) {
		w := vec.Map(m.lag(1), func(cos float64) float64 { return 1 / spectrum(cos) })
		m.weights, m.priors = append(m.weights, balanced(w)...), append(m.priors, -math.Log(float64(family)))
	}
	red := func(phi, cos float64) float64 { return 1 / (1 + phi*phi - 2*phi*cos) }
	add(1, func(float64) float64 { return 1 })
	roots := []float64{-0.75, -0.5, -0.25, 0.15, 0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 0.95, 1}
	for _, phi := range roots {
		add(len(roots), func(cos float64) float64 { return red(phi, cos) })
	}
	memories := []float64{0.1, 0.2, 0.3, 0.4, 0.5}
	for _, d := range memories {
		add(len(memories), func(cos float64) float64 { return math.Exp(d * math.Log(red(1, cos))) })
	}
	if kind != Spread {
		return m
	}
	slow, heights := []float64{0.7, 0.85, 0.95}, []float64{2, 6, 18, 54} // over the noise, at the frequency 0
	for _, phi := range slow {
		for _, height := range heights {
			add(len(slow)*len(heights), func(cos float64) float64 { return 1 + height*red(phi, cos)/red(phi, 1) })
		}
	}
	return m
}

// balanced scales w, in place, to the geometric mean 1.
func balanced(w []float64) []float64 {
	const run = 8 // so many factors cannot overflow
	logs := 0.0
	for part := range slices.Chunk(w, run) {
		logs += math.Log(floats.Prod(part))
	}
	floats.Scale(math.Exp(-logs/float64(len(w))), w)
	return w
}

func (m *steadyModels) lag(h int) []float64 { return m.lags[h*(m.n-1):][:m.n-1] }

// judge is the scratch space to weigh the models.
type judge struct {
	*steadyModels
	squares, logs, covariances, fitted []float64
	predictor                          levinson
	price                              float64 // the factor by which a coefficient must cut the variance
}

func (m *steadyModels) newJudge() *judge {
	return &judge{steadyModels: m, squares: make([]float64, m.n-1), fitted: make([]float64, m.n-1),
		price: math.Pow(float64(m.n), 1/float64(m.n)),
		logs:  make([]float64, len(m.priors)+1), covariances: make([]float64, len(m.lags)/(m.n-1))}
}

// model returns the weights of model i. The one after the grids is the autoregression that was fitted last.
func (j *judge) model(i int) []float64 {
	if i == len(j.priors) {
		return j.fitted
	}
	return j.weights[i*(j.n-1):][:j.n-1]
}

// evidence returns twice the logarithm of the mean likelihood of the coefficients c, and the likeliest model.
// For cells that have a cycle, or are smoother than any model, one more joins them at the price
// of the BIC: the best of the grids times an autoregression. No square counts as less than floor.
func (j *judge) evidence(c []float64, floor float64) (evidence float64, best int) {
	floats.AddConst(floor, floats.MulTo(j.squares, c, c))
	half, logs := float64(len(c))/2, j.logs[:len(j.priors)]
	vec.Dots(logs, j.weights, j.squares)
	for i, sum := range logs {
		logs[i] = j.priors[i] - half*math.Log(sum)
	}
	best = floats.MaxIdx(logs)
	if order := j.autoregress(j.model(best)); order > 0 {
		logs = append(logs, j.priors[best]-half*math.Log(floats.Dot(j.fitted, j.squares))-float64(order)*math.Log(2*half)/2)
		best = floats.MaxIdx(logs)
	}
	sum := 0.0
	for _, v := range logs {
		if v > logs[best]-negligible {
			sum += math.Exp(v - logs[best])
		}
	}
	return 2 * (logs[best] + math.Log(sum)), best
}

// autoregress returns the order that the BIC chooses for what a model leaves of the squares.
// Unless that is 0, it leaves the weights of the two together in fitted.
func (j *judge) autoregress(weights []float64) (order int) {
	vec.Dots(j.covariances, j.lags, floats.MulTo(j.fitted, weights, j.squares))
	filter, p := [mostOrder + 1]float64{-1}, &j.predictor
	p.start(j.covariances)
	for least, factor := p.variance, j.price; len(p.phi)+1 < len(j.covariances); factor *= j.price {
		if p.extend(); p.variance*factor < least {
			order, least = copy(filter[1:], p.phi), p.variance*factor
		}
	}
	if order == 0 {
		return 0
	}
	var products [mostOrder + 1]float64
	for h := range order + 1 {
		products[h] = 2 * floats.Dot(filter[h:], filter[:len(filter)-h])
	}
	vec.Combine(j.fitted, products[0]/2*(1+leastShare), products[1:order+1], j.lags[j.n-1:(order+1)*(j.n-1)])
	floats.Mul(balanced(j.fitted), weights)
	return order
}

// levinson is the recursion from autocovariances to the best predictor of each order in turn.
type levinson struct {
	covariances []float64
	phi         []float64 // latest first
	variance    float64   // of its error
}

func (l *levinson) start(covariances []float64) {
	l.covariances, l.phi, l.variance = covariances, l.phi[:0], covariances[0]
}

func (l *levinson) extend() {
	order := len(l.phi)
	k := l.covariances[order+1]
	for i, c := range l.phi {
		k -= c * l.covariances[order-i]
	}
	if k /= l.variance; !(math.Abs(k) < 1) || l.variance < leastShare*l.covariances[0] {
		k = 0 // only rounding errors are left to predict
	}
	for a, b := 0, order-1; a <= b; a, b = a+1, b-1 {
		l.phi[a], l.phi[b] = l.phi[a]-k*l.phi[b], l.phi[b]-k*l.phi[a]
	}
	l.phi, l.variance = append(l.phi, k), l.variance*(1-k*k)
}

// process is a model as a rule in time: each cell is a weighted sum of all those before it, and an innovation.
type process struct {
	predictors [][]float64 // earliest first
	errors     []float64   // their standard errors
}

// process returns that of the model with these weights.
func (m *steadyModels) process(weights []float64) (p process) {
	spectrum, covariances := vec.Map(weights, func(w float64) float64 { return 1 / w }), make([]float64, m.n)
	turn := make([]float64, 2*m.n)
	for i := range turn {
		turn[i] = math.Cos(math.Pi * float64(i) / float64(m.n))
	}
	for h := range covariances {
		sum := (spectrum[0] + spectrum[m.n-2]*turn[h%2*m.n]) / 2 // 0 and π are as their neighbours
		for k, i := 0, h; k < len(spectrum); k, i = k+1, i+h {
			if i >= len(turn) {
				i -= len(turn)
			}
			sum += spectrum[k] * turn[i]
		}
		covariances[h] = sum
	}
	var l levinson
	for l.start(covariances); ; l.extend() {
		row := slices.Clone(l.phi)
		slices.Reverse(row)
		if p.predictors, p.errors = append(p.predictors, row), append(p.errors, math.Sqrt(l.variance)); len(row) == m.n-1 {
			return p
		}
	}
}

// innovations are those of y, whose mean is 0, each over its standard error.
func (p process) innovations(y []float64) []float64 {
	e := make([]float64, len(y))
	for t, row := range p.predictors {
		e[t] = (y[t] - floats.Dot(row, y[:t])) / p.errors[t]
	}
	return e
}

// run turns innovations into cells, in place.
func (p process) run(e []float64) {
	for t, row := range p.predictors {
		e[t] = e[t]*p.errors[t] + floats.Dot(row, e[:t])
	}
}
