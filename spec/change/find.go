package change

import (
	"context"
	"fmt"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	mostChanges = 20

	// The level and the replicates of the test of each piece for a further change.
	furtherLevel      = 0.01
	furtherReplicates = 499

	// shortSeries is the length below which rough series are rejected too often.
	shortSeries = 256
)

// Result is the test of a steady spectrum with the changes that it found, as plain data.
type Result struct {
	Overall spec.Result
	Changes []Change `json:",omitempty"` // earliest first; none unless Overall is rejected
}

// Change is one change in a series.
type Change struct {
	At               int // the index of the first value after it
	Earliest, Latest int // a 95% interval for At, if the change was sudden

	Kinds []Kind // Level, or one of Spread and Shape, or both in that order
	Bands []Band `json:",omitempty"` // where the power changed, clearest first, if the shape did

	Before, After Moments // as far as the neighbouring changes
}

// Moments sum up a part of a series.
type Moments struct{ Mean, StdDev float64 }

// Band is a range of frequencies in radians, or a tone if its ends are equal.
type Band struct {
	From, To float64
	Ratio    float64 // of the spectrum after the change to that before it
}

func (c Change) shifted(by int) Change {
	c.At, c.Earliest, c.Latest = c.At+by, c.Earliest+by, c.Latest+by
	return c
}

// Find runs [Test], and if that rejects, says when and how x changed.
//
// It places one change, and tests the pieces on both sides at 1% for more, up to 20
// (binary segmentation). Each is then placed again between its neighbours. A change is
// placed by least squares on the values, on the size of their residuals or on the power
// in a band, and its interval spans the times that the likelihood ratio does not rule out.
// A gradual change comes out as one sudden change or several.
func Find(ctx context.Context, x []float64, opts resample.Options) (Result, error) {
	verdict, scans, err := test(ctx, x, opts)
	r := Result{Overall: verdict}
	if err != nil || !verdict.Rejected() {
		return r, err
	}
	found, err := divide(ctx, x, scans, resample.Options{Resamples: furtherReplicates, Seed: opts.Seed, Workers: opts.Workers})
	if err != nil {
		return Result{}, err
	}
	if len(found) >= mostChanges {
		r.Overall.Advice, r.Overall.Warnings = r.Overall.Advice.With(advice.Warn(advice.Unfinished,
			"The search stopped at %d changes, so there may be more.", len(found)).Offer(advice.Try("Look at a part of the series at a time.")))
	}
	found = settle(x, found)
	for i, c := range found {
		part := around(found, i, len(x))
		r.Changes = append(r.Changes, describe(x[part.from:part.to], c.shifted(-part.from), c.by.kind).shifted(part.from))
	}
	// What is too often taken for a change is a warning where the evidence is weak.
	short := len(vec.Observed(x)) < shortSeries
	doubt := "A spread that swings slowly, as that of market returns does, can pass for a change."
	if short {
		doubt += fmt.Sprintf(" In fewer than %d values, so can a burst of variance or a slow swing under noise.", shortSeries)
	}
	doubt += " If your series may have that, ask for a p-value well under 0.01."
	if verdict.PValue > 0.01 {
		r.Overall.Advice, r.Overall.Warnings = r.Overall.Advice.With(advice.Warn(advice.Marginal, "%s", doubt))
	} else if short || slices.ContainsFunc(r.Changes, func(c Change) bool { return slices.Contains(c.Kinds, Spread) }) {
		r.Overall.Notes = append(r.Overall.Notes, doubt)
	}
	return r, nil
}

// divide places what the scans of x point to, and goes on in each piece that this leaves. It returns the changes earliest first.
func divide(ctx context.Context, x []float64, scans []scan, opts resample.Options) (found []placed, err error) {
	var pieces []stretch
	split := func(part stretch, scans []scan) {
		for _, c := range locate(x, part, scans) {
			found, pieces, part.from = append(found, c), append(pieces, stretch{part.from, c.At}), c.At
		}
		pieces = append(pieces, part)
	}
	for split(stretch{0, len(x)}, scans); len(pieces) > 0 && len(found) < mostChanges; pieces = pieces[1:] {
		piece := x[pieces[0].from:pieces[0].to]
		if check(piece, minLength) != nil {
			continue // it is too short to test, or constant
		}
		r, scans, err := test(ctx, piece, opts)
		if err != nil {
			return nil, err
		}
		if r.PValue <= furtherLevel {
			split(pieces[0], scans)
		}
	}
	slices.SortFunc(found, func(a, b placed) int { return a.At - b.At })
	return found, nil
}

// around returns the part of n values between the neighbours of change i.
func around(found []placed, i, n int) stretch {
	part := stretch{0, n}
	if i > 0 {
		part.from = found[i-1].At
	}
	if i+1 < len(found) {
		part.to = found[i+1].At
	}
	return part
}

// settle places each of several changes again between its neighbours, and drops any that is not clear there.
func settle(x []float64, found []placed) []placed {
	for i := 0; i < len(found) && len(found) > 1; {
		if c := place(x, around(found, i, len(x)), found[i].by); c.score > clearScore {
			found[i], i = c, i+1
		} else {
			found = slices.Delete(found, i, i+1)
		}
	}
	return found
}
