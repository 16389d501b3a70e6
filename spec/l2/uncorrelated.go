package l2

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/resample"
)

// enoughProducts is the value of T over the product of two kurtoses from which
// z is normal far into its tails. Normal series reach it at 1800 values.
const enoughProducts = 200

// Uncorrelated tests whether no two of the series are correlated, at lag 0 or
// with either leading. Each may have any spectrum and any scale, and they may
// share their bursts of variance. Each is prewhitened, and then every pair x, y
// and lag h has
//
//	z = Σ xₜ·yₜ₊ₕ / √Σ xₜ²·yₜ₊ₕ²
//
// The statistic is Q = −2·log p, where p is the least p-value of any z, adjusted
// for their number with the most weight on short lags. The lags reach 60 for two
// series, fall to 12 for ten or more, and stay within T/4.
//
// Q is χ²(2) in long series. Short, sparse or heavy-tailed ones are judged
// against permutations of their prewhitened values, drawn from a fixed stream.
//
// With [Options.Published] or a [Options.Spacing] it is the L² test of the
// paper's §5, which covers all lags but has far less power at short ones.
func Uncorrelated(series [][]float64, opts Options) (spec.Result, error) {
	if opts.Published || opts.Spacing != 0 {
		return crossDistance(series, opts)
	}
	p, err := newPanel(series, 2, true, opts)
	if err != nil {
		return spec.Result{}, err
	}
	s := newLagSearch(p)
	var clearest link
	for i := range s.series {
		for j := i + 1; j < len(s.series); j++ {
			if l := s.link(i, j); clearest.sums == nil || l.rarity < clearest.rarity {
				clearest = l
			}
		}
	}
	r, err := s.judge(s.statistic(clearest.rarity))
	if err != nil {
		return spec.Result{}, err
	}
	r.Method, r.Symbol = "Prewhitened cross-correlation test", "Q"
	r.Null = fmt.Sprintf("the series are uncorrelated with each other at every lag up to %d", s.lags)
	r.Lengths = slices.Repeat([]int{p.length}, len(series))
	r.Advice, r.Warnings = p.copies().With()
	s.explain(&r, clearest, p.names[clearest.first], p.names[clearest.second])
	return r, nil
}

// lagSearch looks for correlation in every pair of series, at the lags from −lags to lags.
type lagSearch struct {
	series       []whitened
	length, lags int
	weights      []float64 // each lag's share of the level, in one pair; they sum to 1 over all pairs
}

func newLagSearch(p *panel) lagSearch {
	m := len(p.z)
	s := lagSearch{length: p.length, lags: min(max(120/m, 12), p.length/4)}
	for _, fit := range p.pilots() {
		s.series = append(s.series, prewhiten(fit))
	}
	for h := -s.lags; h <= s.lags; h++ {
		s.weights = append(s.weights, 1/(2+math.Abs(float64(h))))
	}
	s.weights[s.lags] = 0
	s.weights[s.lags] = floats.Sum(s.weights) / 2 // a third of the whole
	floats.Scale(2/(floats.Sum(s.weights)*float64(m*(m-1))), s.weights)
	return s
}

// link is one pair of series, at each lag.
type link struct {
	first, second   int
	sums, variances []float64 // z is sum/√variance
	peak            int       // where the evidence is strongest
	rarity          float64   // there
}

func (s lagSearch) link(i, j int) link {
	l := link{first: i, second: j, sums: make([]float64, len(s.weights)), variances: make([]float64, len(s.weights))}
	squares := make([]float64, len(s.weights))
	// What prewhitening left widens the spread of z, by Bartlett's formula. A true
	// cross-correlation r adds 2r² to that sum through the errors that the two acf share.
	bartlett := 1 + 2*floats.Dot(s.series[i].acf, s.series[j].acf)
	for k := range s.weights {
		x, y, h := s.series[i], s.series[j], k-s.lags
		if h < 0 {
			x, y, h = y, x, -h
		}
		n := s.length - h
		l.sums[k] = floats.Dot(x.values[:n], y.values[h:])
		r := l.sums[k] / float64(s.length)
		l.variances[k] = max(bartlett-2*r*r, 1) * max(floats.Dot(x.squares[:n], y.squares[h:]), leastVariance(x, y, n))
		squares[k] = l.sums[k] * l.sums[k] / l.variances[k]
	}
	l.peak, l.rarity = s.rarest(squares)
	return l
}

// rarest returns which of the z², one for each lag, has the least rarity over its weight, and that ratio.
func (s lagSearch) rarest(squares []float64) (peak int, least float64) {
	least, record := math.Inf(1), -1.0
	for h := range s.lags + 1 {
		k := s.lags + h
		if squares[s.lags-h] > squares[k] {
			k = s.lags - h
		}
		// The weights fall outwards, so only a z² above all those within can win.
		if squares[k] > record {
			record = squares[k]
			if r := rarity(record) / s.weights[k]; r <= least {
				peak, least = k, r
			}
		}
	}
	return peak, least
}

// leastVariance holds up Σx²y² over n products. If both series are one-sided it
// collapses at each lag where no two large values meet.
func leastVariance(x, y whitened, n int) float64 { return float64(n) * max(x.side*y.side, rounding) }

// rarity is −log(1 − p) for the p-value of z². That is exponential, so the
// least of many, each over its weight, is exponential too.
func rarity(square float64) float64 { return -math.Log1p(-math.Erfc(math.Sqrt(square / 2))) }

// statistic is Q for the least weighted rarity.
func (lagSearch) statistic(least float64) float64 {
	q := max(-2*math.Log(max(-math.Expm1(-least), 1e-300)), 0)
	return float64(float32(q)) // so that rounding error breaks no tie
}

func (s lagSearch) judge(q float64) (spec.Result, error) {
	var kurtoses []float64
	for _, w := range s.series {
		kurtoses = append(kurtoses, w.kurtosis)
	}
	slices.Sort(kurtoses)
	if float64(s.length) >= enoughProducts*floats.Prod(kurtoses[len(kurtoses)-2:]) {
		return spec.ChiSquared(2, 1).Result(q), nil
	}
	return s.permuted(q)
}

// permuted judges Q against permutations of each series. One transform gives a
// pair's z at every lag round the circle, and any stretch of those is a replicate.
func (s lagSearch) permuted(q float64) (spec.Result, error) {
	const stride = 12 // between stretches; they overlap only at lags of little weight
	m, n, total := len(s.series), fft.FastLength(s.length), 499
	if m > 20 {
		total = 199
	}
	width := min(n/stride, total)
	job := resample.Job{Width: width, Cost: float64(m*m*n) * 2 * math.Log2(float64(n)), NewWorker: func() resample.Replicate {
		values, squares := make([][]complex128, m), make([][]complex128, m)
		transform := fft.Repeated(n)
		y, greatest := make([]float64, n), make([]float64, (width-1)*stride+len(s.weights))
		return func(rng *resample.Stream, out []float64) error {
			clear(greatest)
			for i, w := range s.series {
				copy(y, w.values)
				rng.Shuffle(s.length, func(a, b int) { y[a], y[b] = y[b], y[a] })
				values[i] = append(values[i][:0], transform(y)...)
				floats.Mul(y, y)
				squares[i] = append(squares[i][:0], transform(y)...)
				for j, other := range s.series[:i] {
					sums, variances := circular(values[i], values[j], n), circular(squares[i], squares[j], n)
					least := leastVariance(w, other, s.length)
					for h := range min(len(greatest), n) {
						greatest[h] = max(greatest[h], sums[h]*sums[h]/max(variances[h], least))
					}
				}
			}
			for h := n; h < len(greatest); h++ {
				greatest[h] = greatest[h-n]
			}
			for b := range out {
				_, least := s.rarest(greatest[b*stride:])
				out[b] = s.statistic(least)
			}
			return nil
		}
	}}
	sample, err := resample.Draw(context.Background(), resample.Options{Resamples: (total-1)/width + 1}, job)
	if err != nil {
		return spec.Result{}, &spec.Error{Kind: spec.ErrLimit,
			Cause: fmt.Sprintf("sparse or heavy-tailed series are judged by permutations, and %d series of %d values are too much work for that", m, s.length),
			Cure:  "test fewer series at a time"}
	}
	var replicates []float64
	for b := range width {
		replicates = append(replicates, sample.Column(b)...)
	}
	r := sample.Result(q, replicates[:total])
	r.Notes = []string{"The replicates are permutations of the prewhitened values."}
	return r, nil
}

// explain adds the clearest link to a result, with the band that it leaves if the test rejects.
func (s lagSearch) explain(r *spec.Result, l link, first, second string) {
	length, critical := float64(s.length), -math.Log1p(-math.Exp(-r.Critical/2))
	observed := spec.Curve{Name: first + ", then " + second, Role: spec.Observed}
	band := spec.Curve{Name: "95% band for all pairs and lags", Role: spec.Expected}
	for k, weight := range s.weights {
		half := -distuv.UnitNormal.Quantile(-math.Expm1(-critical*weight)/2) * math.Sqrt(l.variances[k]) / length
		observed.X, observed.Y = append(observed.X, float64(k-s.lags)), append(observed.Y, l.sums[k]/length)
		band.Lower, band.Upper = append(band.Lower, -min(half, 1)), append(band.Upper, min(half, 1))
	}
	band.X = slices.Clone(observed.X)
	r.Evidence = []spec.Evidence{{Title: "Cross-correlations of the clearest pair", Domain: spec.Lag, Quantity: "prewhitened correlation", Curves: []spec.Curve{band, observed}}}

	lag := l.peak - s.lags
	if lag < 0 {
		first, second, lag = second, first, -lag
	}
	where := fmt.Sprintf("%s and %s at lag 0", first, second)
	if lag > 0 {
		where = fmt.Sprintf("%s leading %s by %d", first, second, lag)
	}
	r.Estimates = []spec.Estimate{{Name: "clearest prewhitened correlation: " + where, Value: observed.Y[l.peak]}}
}
