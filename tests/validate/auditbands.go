package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/bands"
	"github.com/specnb/specnb/spec/resample"
)

var auditBands = audit("Bands",
	"`CompareBands` on two series of a kind, the first with a gain. Frequencies are in cycles per value, and widths "+
		"in dB. The truth of an interval is the ratio of the powers in the band that was named, from half a cycle "+
		"per series up. A series scores the share of its intervals that hold it, and *direction* needs every listed "+
		"band to differ that way. *Edges* are right if each true one has a listed one within 0.02 or 12 Fourier "+
		"frequencies, whichever is more; their width is the greater error. A tone must be within one Fourier "+
		"frequency. `CompareSpectrum` quotes these same bands, and `CompareShape` those at the same level. "+
		"`EqualSpectra` names no band.",
	gain{name: "12 dB from 0.08 to 0.22", decibels: raised(12, 0.08, 0.22), edges: []float64{0.08, 0.22}}.claims(),
	gain{name: "5 dB from 0.25 up", decibels: raised(5, 0.25, 1)}.claims(),
	gain{name: "4 dB throughout", decibels: raised(4, 0, 1)}.claims(),
	gain{name: "a slope from 9 to −9 dB", decibels: func(f float64) float64 { return 9 - 36*f }}.claims(),
	gain{name: "12 dB from 0.08 to 0.16, at the same level", decibels: raised(12, 0.08, 0.16), shape: true}.claims(),
	gain{name: "a tone of twice the amplitude", decibels: raised(0, 0, 1), tone: 2 * math.Pi * 0.3137}.claims(),
)

// gain is how the first of two spectra differs from the second.
type gain struct {
	name     string
	decibels func(cycles float64) float64
	edges    []float64 // that are to be found
	shape    bool      // whether the first series is tripled too, and the comparison is to ignore that
	tone     float64   // the frequency in radians of one in both series, or 0
}

func raised(decibels, from, to float64) func(float64) float64 {
	return func(f float64) float64 {
		if from <= f && f < to {
			return decibels
		}
		return 0
	}
}

// series is one of that kind whose innovations have gone through the gain. That is done
// round a circle, which a second draw closes backwards, so that a transient's start does not wrap into its tail.
func (g gain) series(rng *rand.Rand, k kind, n int) []float64 {
	innovations := k.innovations
	k.innovations = func(rng *rand.Rand, n int) []float64 {
		e, after := innovations(rng, n), innovations(rng, n)
		slices.Reverse(after)
		transform := fourier.NewFFT(2 * n)
		z := transform.Coefficients(nil, append(e, after...))
		for j := range z {
			z[j] *= complex(math.Pow(10, g.decibels(float64(j)/float64(2*n))/20)/float64(2*n), 0)
		}
		return transform.Sequence(nil, z)[:n]
	}
	x := k.series(rng, n)
	if g.shape {
		floats.Scale(3, x)
	}
	return x
}

// tonePower is that of the second series' tone: as much as its noise has in one radian there.
func (g gain) tonePower(k kind) float64 { return 2 * k.density(g.tone) }

// withTone adds the tone, if there is one, at so many times the amplitude.
func (g gain) withTone(rng *rand.Rand, k kind, x []float64, times float64) []float64 {
	if g.tone > 0 {
		amplitude, phase := times*math.Sqrt(2*g.tonePower(k)), 2*math.Pi*rng.Float64()
		for t := range x {
			x[t] += amplitude * math.Sin(g.tone*float64(t)+phase)
		}
	}
	return x
}

func (g gain) claims() claims {
	names := []string{"dB", "direction"}
	if g.edges != nil {
		names = append(names, "edges")
	} else if g.tone > 0 {
		names = append(names, "its frequency")
	}
	for i, name := range names {
		names[i] = fmt.Sprintf("%s: %s", g.name, name)
	}
	try := func(ctx context.Context, rng *rand.Rand, k kind, n int) ([]outcome, error) {
		sim := resample.Options{Resamples: 39, Seed: rng.Uint64(), Workers: 1}
		x, y := g.withTone(rng, k, g.series(rng, k, n), 2), g.withTone(rng, k, k.series(rng, n), 1)
		r, err := bands.Compare(ctx, x, y, bands.Options{Options: sim, Shape: g.shape})
		if r.Differences == nil {
			return slices.Repeat([]outcome{{silent: true}}, len(names)), err
		}
		var covered outcome
		agree := true
		for _, d := range r.Differences {
			truth := g.ratio(k, max(d.From, math.Pi/float64(n)), d.To)
			o := interval(d.Decibels.Lower, d.Decibels.Upper, truth)
			covered.right += o.right / float64(len(r.Differences))
			covered.width += o.width / float64(len(r.Differences))
			agree = agree && truth*d.Decibels.Value > 0
		}
		covered = covered.warnedOf(r.Advice, advice.Transient, advice.LastingBursts)
		all := []outcome{covered, rightIf(agree), g.placed(r.Differences, n)}
		return all[:len(names)], nil
	}
	return claims{names: names, series: 600, try: try}
}

// ratio is that of the true powers between two frequencies in radians, in dB.
func (g gain) ratio(k kind, from, to float64) float64 {
	const steps = 1000
	var first, second float64
	for i := range steps {
		lambda := from + (to-from)*(float64(i)+0.5)/steps
		f := k.density(lambda)
		first, second = first+f*math.Pow(10, g.decibels(lambda/(2*math.Pi))/10), second+f
	}
	if from < g.tone && g.tone < to {
		tone := g.tonePower(k) / 2 * steps / (to - from) // on the scale of the sums
		first, second = first+4*tone, second+tone
	}
	return 10 * math.Log10(first/second)
}

// placed judges the frequency of the tone, if one is named, or else the edges.
func (g gain) placed(found []bands.Difference, n int) outcome {
	if g.tone > 0 {
		o := outcome{silent: true}
		for _, d := range found {
			if d.Tone > 0 && (o.silent || o.right == 1) {
				o = rightIf(math.Abs(d.Tone-g.tone) <= 2*math.Pi/float64(n))
			}
		}
		return o
	}
	var most float64
	for _, edge := range g.edges {
		least := math.Inf(1)
		for _, d := range found {
			least = min(least, math.Abs(d.From/(2*math.Pi)-edge), math.Abs(d.To/(2*math.Pi)-edge))
		}
		most = max(most, least)
	}
	o := rightIf(most <= max(0.02, 12/float64(n)))
	o.width = most
	return o
}
