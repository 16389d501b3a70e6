package change

import (
	"context"
	"slices"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/resample"
)

const (
	mostChanges = 20

	// The level and the replicates of the test of each piece for a further change.
	furtherLevel      = 0.01
	furtherReplicates = 499

	// A piece is let be if so many of those replicates give a p-value over this. All could not bring it to that level.
	firstReplicates, hopeless = 49, 0.1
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
	Shift *Shift `json:",omitempty"` // by how much the level changed, if it did

	Before, After Moments // as far as the neighbouring changes
}

// Moments sum up a part of a series.
type Moments struct {
	Mean   float64
	StdDev float64 // 0 if every value is the same, as in an outage or while a sensor is stuck

	// Margin is this mean's part in the 95% interval for the difference of the two. The parts add in squares.
	Margin float64 `json:",omitempty"`
}

// Band is a range of frequencies in radians, or a tone if its ends are equal.
type Band struct {
	From, To float64
	Ratio    float64 // of the power in it after the change to that before

	Lower, Upper float64 `json:",omitempty"` // a 95% interval for Ratio; a tone has none
}

func (c Change) shifted(by int) Change {
	c.At, c.Earliest, c.Latest = c.At+by, c.Earliest+by, c.Latest+by
	return c
}

// Find runs [Test], and if that rejects, says when and how x changed.
//
// It places the changes that the test points to, and tests each piece between them at 1% for more, up to 20
// (binary segmentation). Each is then placed again between its neighbours. A change is
// placed by least squares on the values, on the size of their residuals or on the power
// in a band, or by the likelihood of an autoregression on each side if those clearly differ.
// Its interval spans the times that the likelihood ratio does not rule out.
// A change of level gets its size, and one of shape its bands, each with an interval.
// A gradual change comes out as one sudden change or several.
func Find(ctx context.Context, x []float64, opts resample.Options) (Result, error) {
	still := findStills(x)
	verdict, scans, err := test(ctx, x, still, opts)
	r := Result{Overall: verdict}
	if err != nil {
		return r, err
	}
	r.Overall.Effect = effect(x, nil)
	rest := still.masked(x)
	if !verdict.Rejected() {
		if spreadDrifts(rest, nil) {
			r.warn(advice.Warn(advice.Transient, "The spread grows or dies away over the series, as in a "+
				"transient or a lasting burst. This test looks only for sudden changes."))
		}
		return r, nil
	}
	found, err := divide(ctx, rest, scans, resample.Options{Seed: opts.Seed, Workers: opts.Workers})
	if err != nil {
		return Result{}, err
	}
	if len(found) >= mostChanges {
		r.warn(advice.Warn(advice.Unfinished, "The search stopped at %d changes, so there may be more.", len(found)).
			Offer(advice.Try("Look at a part of the series at a time.")))
	}
	found = still.among(settle(rest, stretch{0, len(x)}, found))
	for i, c := range found {
		part := around(found, i, stretch{0, len(x)})
		described := describe(x[part.from:part.to], c.shifted(-part.from), c.reason())
		r.Changes = append(r.Changes, described.shifted(part.from))
	}
	r.Overall.Effect = effect(x, r.Changes)
	r.doubt(x, rest)
	return r, nil
}

// divide places what the scans of x point to, and goes on in each piece that this leaves. It returns the changes earliest first.
func divide(ctx context.Context, x []float64, scans []scan, opts resample.Options) (found []placed, err error) {
	var pieces []stretch
	split := func(part stretch, scans []scan) {
		cuts := locate(x, part, scans)
		for _, c := range cuts {
			found, pieces, part.from = append(found, c), append(pieces, stretch{part.from, c.At}), c.At
		}
		if len(cuts) > 0 {
			pieces = append(pieces, part)
		}
	}
	for split(stretch{0, len(x)}, scans); len(pieces) > 0 && len(found) < mostChanges; pieces = pieces[1:] {
		piece := x[pieces[0].from:pieces[0].to]
		if check(piece, minLength) != nil {
			continue // it is too short to test, or constant
		}
		opts.Resamples = firstReplicates
		r, scans, err := test(ctx, piece, stills{}, opts)
		if opts.Resamples = furtherReplicates; err == nil && r.PValue <= hopeless {
			r, scans, err = test(ctx, piece, stills{}, opts)
		}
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

// around returns what of a part lies between the neighbours of change i.
func around(found []placed, i int, part stretch) stretch {
	if i > 0 {
		part.from = found[i-1].At
	}
	if i+1 < len(found) {
		part.to = found[i+1].At
	}
	return part
}

// settle places each of several changes again between its neighbours.
// While any is not clear there, it drops the faintest, and places those beside it again.
func settle(x []float64, part stretch, found []placed) []placed {
	for from, to := 0, len(found); len(found) > 1; {
		for i := from; i < min(to, len(found)); i++ {
			between := around(found, i, part)
			if c := place(x, between, found[i].by); c.score > 0 {
				found[i] = c
				found[i].clear = c.score > clearScore && stands(x, between, c.reason().kind)
			} else {
				found[i].score, found[i].clear = 0, false
			}
		}
		faintest := -1
		for i, c := range found {
			if !c.clear && (faintest < 0 || c.score < found[faintest].score) {
				faintest = i
			}
		}
		if faintest < 0 {
			break
		}
		found, from, to = slices.Delete(found, faintest, faintest+1), max(faintest-1, 0), faintest+1
		if len(found) == 1 {
			if c := place(x, part, found[0].by); c.score > 0 {
				found[0] = c
			}
		}
	}
	return found
}
