package bands

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/skew"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/internal/zscore"
	"github.com/specnb/specnb/spec/resample"
)

const (
	minLength = 48
	mostOrder = 32 // of the prewhitening filter

	shortSeries = 256 // up to here, too few segments show the bursts that outlast one
)

// Options are the settings of [Compare]. It does not read Robust or Gaps.
type Options struct {
	resample.Options

	// Shape first brings the spectra to the same level, at their median ratio.
	// The test does not allow for the error in that, which makes it cautious. The intervals do.
	Shape bool

	// Names label the two series in the result's curves and in errors.
	Names [2]string
}

// Result is the test, and where it finds the spectra to differ.
type Result struct {
	spec.Result
	Differences []Difference // from low frequencies to high; none if it passes, or no band is clear on its own
}

// Difference is a band in which the spectra differ.
type Difference struct {
	From, To float64 // in radians
	Tone     float64 // the frequency of a steady tone, if the band is just what lies around one, or 0

	// Decibels is the first series' power from From to To, over the second's. Its interval
	// excludes 0, and reaches further on that side because the data chose the band.
	Decibels spec.Estimate
}

// Compare tests whether two independent series have the same spectrum in every
// band, of any width. Each needs 48 values, and NaN marks one that is missing.
//
// Each segment's power in a band has its cube root taken, which makes it nearly
// normal, and the two series' roots give a two-sample t. The bands double in width
// from one frequency to all, and overlap by half. The statistic Q is the greatest
// z²/2 − log(the bands of that width), for the normal score z of each t, so that
// every width has about the same share of the level.
func Compare(ctx context.Context, x, y []float64, opts Options) (Result, error) {
	opts.Names = [2]string{cmp.Or(opts.Names[0], "first series"), cmp.Or(opts.Names[1], "second series")}
	c, err := prepare([2][]float64{x, y}, opts)
	if err != nil {
		return Result{}, err
	}
	first, total := len(c.power[0]), len(c.power[0])+len(c.power[1])
	rungs, columns := c.candidates()
	rows, observed := vec.Rows(total, len(columns)), make([]float64, len(columns)) // a row for each segment
	for b, column := range columns {
		for k, score := range column {
			rows[k][b] = score
		}
		observed[b] = c.lean(column)
	}
	greatest := func(sums []float64) (q float64) {
		for _, rung := range rungs {
			q, sums = max(q, c.rarity(vec.Largest(sums[:len(rung)]), len(rung))), sums[len(rung):]
		}
		return q
	}
	worker := func() resample.Replicate {
		sums := make([]float64, len(columns))
		return func(rng *resample.Stream, out []float64) error {
			clear(sums)
			for _, k := range c.deal(rng) {
				floats.Add(sums, rows[k])
			}
			out[0] = greatest(sums)
			return nil
		}
	}
	job := resample.Job{Cost: float64(min(first, total-first) * len(columns)), NewWorker: worker}
	sample, err := resample.Draw(ctx, opts.Options, job)
	if err != nil {
		return Result{}, err
	}
	r := Result{Result: sample.Result(greatest(observed), sample.Column(0))}
	r.Method, r.Symbol, r.Null = "Comparison of spectra, band by band", "Q", "the two spectra are equal in every band"
	r.Lengths, r.Taper, r.Scheme = []int{len(x), len(y)}, taper, "permuted"
	r.Notes = []string{fmt.Sprintf("Both series are prewhitened by one AR(%d), and cut into %d and %d segments "+
		"of %d values. Replicates deal the segments out anew.", c.order, first, total-first, c.length)}
	if c.paired {
		r.Notes = append(r.Notes, "The two series rise and fade together. The test allows for that envelope, "+
			"and replicates swap only segments from the same time.")
	}
	if c.swing.excess > 0 {
		r.Notes = append(r.Notes, "The variance comes in bursts that outlast a segment, and the statistic is scaled down to allow for that.")
	}
	if slices.Equal(x, y) {
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Identical, "The two series are identical, and the test assumes that they are independent.").
			Offer(advice.Try("Check that the right two were passed.")))
	}
	if r.Rejected() && r.PValue > 0.01 {
		causes := "if one series has far heavier tails than the other"
		if min(burg.Present(x), burg.Present(y)) <= shortSeries {
			causes += ", or if series this short have lasting bursts of variance or a drifting season"
		}
		r.Advice, r.Warnings = r.Advice.With(advice.Warn(advice.Marginal, "The test rejects too often %s. If that may be so, ask for a p-value under 0.01.", causes))
	}
	if r.Rejected() {
		p := c.resolve()
		if r.Differences, err = p.differences(ctx, opts.Shape); err != nil {
			return Result{}, err
		}
		doubts := p.transients(opts.Names)
		ofNoise := slices.ContainsFunc(r.Differences, func(d Difference) bool { return d.Tone == 0 })
		if doubts == nil && ofNoise && c.swing.found() && !p.paired {
			doubts = append(doubts, advice.Warn(advice.LastingBursts, "The variance seems to have bursts. "+
				"The intervals allow for those that the series show. If bursts are strong and lasting, one series may "+
				"just have caught more of them: the dB are then overstated, most of all where an interval ends near 0."))
		}
		r.Advice, r.Warnings = r.Advice.With(doubts...)
	}
	r.Evidence = c.evidence(r.Differences, opts.Names)
	return r, nil
}

// candidates returns the rungs of bands that the test looks at, and the scores of each band in turn.
func (c comparison) candidates() (rungs [][]band, columns [][]float64) {
	add := func(power [2][][]float64, more [][]band) {
		for _, b := range slices.Concat(more...) {
			columns = append(columns, scores(power, b))
		}
		rungs = append(rungs, more...)
	}
	all := ladder(c.length + 1)
	add(c.power, all)
	if c.paired {
		add(c.steadied(), all)
	}
	if c.swing.found() { // which hides a band's power, but not its share of a segment's
		add(relative(c.power), all[:len(all)-1])
	}
	return rungs, columns
}

// steadied is the segments' power without the envelope that the series share, if they do.
func (c comparison) steadied() [2][][]float64 {
	if c.paired {
		return flattened(c.power)
	}
	return c.power
}

// deal draws the segments of one series anew. The scores of a band sum to 0, so the smaller group tells all.
func (c comparison) deal(rng *resample.Stream) []int {
	first, second := len(c.power[0]), len(c.power[1])
	if !c.paired {
		return rng.Perm(first + second)[:min(first, second)]
	}
	dealt := make([]int, first)
	for k := range dealt {
		dealt[k] = k + first*rng.IntN(2)
	}
	return dealt
}

// comparison is two series, ready to be compared.
type comparison struct {
	z      [2][]float64   // the series, standardized
	levels [2]float64     // what brings the power of each to a common scale
	unit   float64        // the variance that is 1 on that scale
	lines  [2][]burg.Line // their steady tones
	noise  [2][]float64   // what is left without those
	order  int
	length int            // of a segment
	places [2][]int       // where each starts
	power  [2][][]float64 // the periodogram of each prewhitened segment, on that scale
	swing  swing
	paired bool // whether the series share an envelope
}

func prepare(series [2][]float64, opts Options) (c comparison, err error) {
	for i, x := range series {
		if c.z[i], c.levels[i], err = zscore.Of(x, minLength); err != nil {
			return c, fmt.Errorf("%s: %w", opts.Names[i], err)
		}
	}
	c.unit = c.levels[0] * c.levels[1]
	c.levels = [2]float64{c.levels[0] / c.levels[1], c.levels[1] / c.levels[0]}
	counts := [2]int{burg.Present(c.z[0]), burg.Present(c.z[1])}
	shorter := min(counts[0], counts[1])
	// A filter that was fitted to the tones would take them out, and their difference with them.
	most := min(shorter/4, mostOrder)
	var whitened [2][]float64
	for i, z := range c.z {
		c.noise[i], c.lines[i] = burg.WithoutLines(z, most)
	}
	filter := burg.Fit(most, math.Log(float64(counts[0]+counts[1])), c.noise[:]...)
	c.order, c.length = len(filter), segmentLength(shorter)
	for i, z := range c.z {
		if c.places[i] = starts(filter.Apply(z), c.length, stride(c.lines[i], filter, c.length, counts[i]/c.length)); len(c.places[i]) < fewestSegments {
			return c, fmt.Errorf("%s: %w", opts.Names[i], errGaps)
		}
	}
	for i, z := range shareGaps(c.z, c.places, c.length) {
		whitened[i] = burg.Centered(filter.Apply(z))
	}
	bursty := bursts(whitened)
	uneven := bursty || sparse(c.z[0]) || sparse(c.z[1])
	for i, e := range whitened {
		segments := cut(e, c.places[i], c.length)
		for k, segment := range segments {
			if uneven { // a quiet segment would hold little but its own series' mean, and give that series away
				segments[k] = burg.Centered(slices.Clone(segment))
			}
		}
		c.power[i] = periodograms(segments, taper)
	}
	if bursty {
		c.paired = together(c.power)
		c.swing = measureSwing(c.steadied(), 0)
	}
	if opts.Shape {
		ratios := floats.DivTo(make([]float64, c.length+1), mean(c.power[0]), mean(c.power[1]))
		slices.Sort(ratios)
		if median := math.Sqrt(resample.Quantile(ratios, 0.5)); median > 0 && !math.IsInf(median, 0) {
			c.levels = [2]float64{1 / median, median}
		}
	}
	for i, rows := range c.power {
		for _, row := range rows {
			floats.Scale(c.levels[i], row)
		}
	}
	return c, nil
}

// sparse reports whether most values are the same.
func sparse(z []float64) bool { return skew.OneSided(vec.Observed(z)) > 0.9 }

func mean(rows [][]float64) []float64 {
	sum := make([]float64, len(rows[0]))
	for _, row := range rows {
		floats.AddScaled(sum, 1/float64(len(rows)), row)
	}
	return sum
}
