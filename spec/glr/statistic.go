package glr

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// logSpread is π/√6, the standard deviation of the log of an exponential draw.
const logSpread = 1.282549830161864

// statistic measures ordinates against a model's density at each of several
// bandwidths. It allocates nothing, and serves one goroutine.
type statistic struct {
	leastSquares, uncorrected bool
	tolerance                 float64

	windows []*window
	rows    []row
	curves  [][]float64 // the local ratio of data to model; its log, for least squares

	ratios, shape, bins, offsets []float64
}

func newStatistic(windows []*window, n int, opts Options, tolerance float64) *statistic {
	s := &statistic{leastSquares: opts.LeastSquares, uncorrected: opts.Uncorrected, tolerance: tolerance, windows: windows}
	for _, w := range windows {
		s.rows, s.curves = append(s.rows, w.newRow()), append(s.curves, make([]float64, len(w.sites)))
	}
	s.ratios, s.bins = make([]float64, n), make([]float64, n)
	if s.uncorrected {
		s.shape, s.offsets = make([]float64, n), make([]float64, n)
	}
	return s
}

// measure writes the likelihood ratio at each bandwidth to out, and after them
// the greatest distance of each curve from the model, in standard deviations.
// The level of density is estimated, and a nil density is flat.
func (s *statistic) measure(out, ordinates, density []float64) {
	if density == nil {
		copy(s.ratios, ordinates)
	} else {
		floats.DivTo(s.ratios, ordinates, density)
	}
	normalize(s.ratios)
	// The uncorrected statistic smooths the spectrum itself, and not its ratio to the model.
	shaped := s.uncorrected && density != nil
	if shaped {
		copy(s.shape, density)
		normalize(s.shape)
	}
	var squares float64
	if s.leastSquares {
		logs(s.ratios)
		floats.AddConst(-floats.Sum(s.ratios)/float64(len(s.ratios)), s.ratios)
		squares = floats.Dot(s.ratios, s.ratios)
		logs(s.shape)
	}
	for i, w := range s.windows {
		ratios, offsets := s.rows[i].values, []float64(nil)
		if shaped {
			ratios, offsets = s.bins[:len(ratios)], s.offsets[:len(ratios)]
			w.bin(offsets, s.shape)
		}
		w.bin(ratios, s.ratios)
		if s.leastSquares {
			out[i], out[len(s.windows)+i] = s.squaresRatio(i, ratios, offsets, squares)
		} else {
			out[i], out[len(s.windows)+i] = s.likelihoodRatio(i, ratios, offsets)
		}
	}
}

func logs(v []float64) {
	for j, x := range v {
		v[j] = math.Log(x)
	}
}

// likelihoodRatio is Σ [r − r/ρ − log ρ], for the ratios r and their local fit ρ.
func (s *statistic) likelihoodRatio(i int, ratios, offsets []float64) (value, furthest float64) {
	w, y, curve := s.windows[i], s.rows[i], s.curves[i]
	if offsets != nil {
		floats.MulTo(y.values, ratios, offsets)
	}
	w.likelihood(curve, y, s.tolerance)
	if offsets != nil {
		floats.Div(curve, offsets)
	}
	// A running product needs a logarithm only when it nears the ends of float64.
	product := 1.0
	// No ratio from lo to hi lies further out than the furthest so far, even where the spread is least.
	lo, hi, least := 1.0, 1.0, w.leastSpread
	for j, fitted := range curve {
		value += ratios[j] - ratios[j]/fitted
		if product *= fitted; product > 1e100 || product < 1e-100 {
			value, product = value-math.Log(product), 1
		}
		if fitted >= lo && fitted <= hi {
			continue
		}
		// The fourth root of a mean of exponentials is about normal, even of a few.
		if z := 4 * math.Abs(math.Sqrt(math.Sqrt(fitted))-1); z > furthest*w.sites[j].spread {
			furthest = z / w.sites[j].spread
			below, above := max(1-furthest*least/4, 0), 1+furthest*least/4
			lo, hi = below*below*below*below, above*above*above*above
		}
	}
	return w.perBin * (value - math.Log(product)), furthest
}

// squaresRatio is (n/2)·log(RSS₀/RSS₁), for the centred log ratios, whose sum of squares is RSS₀.
func (s *statistic) squaresRatio(i int, ratios, offsets []float64, squares float64) (value, furthest float64) {
	w, y, curve := s.windows[i], s.rows[i], s.curves[i]
	if offsets != nil {
		floats.AddTo(y.values, ratios, offsets)
	}
	w.leastSquares(curve, y)
	if offsets != nil {
		floats.Sub(curve, offsets)
	}
	var explained float64
	for j, fitted := range curve {
		explained += w.perBin * fitted * (2*ratios[j] - fitted)
		furthest = max(furthest, math.Abs(fitted)/(logSpread*w.sites[j].spread))
	}
	// A flat periodogram, as of one impulse, leaves both sums at rounding error.
	const rounding = 1e-9
	return float64(len(s.ratios)) / 2 * math.Log((squares+rounding)/(max(squares-explained, 0)+rounding)), furthest
}

// logCurve returns the log of the local ratio that was last measured at bandwidth i.
func (s *statistic) logCurve(i int) []float64 {
	curve := append([]float64(nil), s.curves[i]...)
	if !s.leastSquares {
		logs(curve)
	}
	return curve
}

// band returns the log ratios at bandwidth i that lie z standard deviations from the model.
func (s *statistic) band(i int, z float64) []float64 {
	edge := make([]float64, len(s.windows[i].sites))
	for j, site := range s.windows[i].sites {
		if s.leastSquares {
			edge[j] = z * logSpread * site.spread
		} else {
			// At the ends of a narrow window no ratio is too low, but a band needs a number.
			edge[j] = 4 * math.Log(max(1+z*site.spread/4, 0.05))
		}
	}
	return edge
}
