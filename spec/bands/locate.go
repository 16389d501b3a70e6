package bands

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
)

// cutCosts are what a cut may cost in [profile.partition]. The first is about what the best cut gains by
// chance. The second is for a difference that the test has shown to be there, and that the first does not find.
var cutCosts = []float64{1.5, 0.75}

// piece is a band that may be listed.
type piece struct {
	band
	sign float64 // 1 if the first series has clearly more power, −1 if it has less, and 0 if that is not clear
	tone float64 // the frequency of the tone that it surrounds, or 0
}

// differences returns the bands in which the spectra differ.
func (p pair) differences(ctx context.Context, shape bool) (found []Difference, err error) {
	tones, f := p.toneBands(), p.profile()
	if shape {
		f.match()
	}
	for _, cost := range cutCosts {
		pieces := f.join(f.partition(cost))
		for _, t := range tones {
			pieces = f.carve(pieces, t, len(tones))
		}
		for _, piece := range pieces {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if piece.tone > 0 {
				found = f.list(found, piece, f.toneDecibels(piece.band, len(tones)))
			} else if piece.sign != 0 {
				found = append(found, f.describe(piece)...)
			}
		}
		if found != nil {
			break
		}
	}
	return found, nil
}

// list adds a piece to the differences, if its interval is clear of 0 on the side of its sign.
func (p pair) list(found []Difference, piece piece, e spec.Estimate) []Difference {
	if e.Lower > 0 && piece.sign >= 0 || e.Upper < 0 && piece.sign <= 0 {
		return append(found, Difference{p.frequency(piece.first), p.frequency(piece.end), piece.tone, e})
	}
	return found
}

// threshold is the z that the best of so many bands seldom reaches by chance. It is on the scale of the test's Q.
func threshold(bands float64) float64 { return math.Sqrt(2 * math.Log(bands/spec.Level)) }

// rivals is about how many bands of this one's width there are, overlapping by half.
func (p pair) rivals(b band) float64 { return 2*float64(p.all.width())/float64(b.width()) - 1 }

// sign says which series has clearly more at the frequencies of a band. Bursts move
// all frequencies alike, so the search for a band does not multiply the chances of that.
func (f profile) sign(b band) float64 {
	mean, variance := f.level(b)
	if math.Abs(mean) > math.Hypot(threshold(f.rivals(b))*math.Sqrt(variance), f.common.reach) {
		return math.Copysign(1, mean)
	}
	return 0
}

// join gives each band its sign, and makes one of neighbours that differ
// the same way and within a factor of two in dB, the most alike first.
func (f profile) join(bands []band) (pieces []piece) {
	for _, b := range bands {
		pieces = append(pieces, piece{band: b, sign: f.sign(b)})
	}
	for {
		at, best := 0, 0.5
		for k := 1; k < len(pieces); k++ {
			low, _ := f.level(pieces[k-1].band)
			high, _ := f.level(pieces[k].band)
			if likeness := min(low/high, high/low); likeness > best {
				at, best = k, likeness
			}
		}
		if at == 0 {
			return pieces
		}
		both := band{pieces[at-1].first, pieces[at].end}
		pieces = slices.Replace(pieces, at-1, at+1, piece{band: both, sign: f.sign(both)})
	}
}

// describe sizes a band that differs. A peak can hold so much of its power, in so few ordinates,
// that the sum is in doubt though the rest is not. Then each side of the peak is tried alone.
func (f profile) describe(p piece) (found []Difference) {
	if p.width() == 0 || f.sign(p.band) != p.sign {
		return nil
	}
	_, variance := f.level(p.band)
	bias := math.Sqrt(variance) * (threshold(f.rivals(p.band)) - normal)
	if found = f.list(nil, p, f.decibels(p.band, bias)); found != nil {
		return found
	}
	peak := f.peak(p.band)
	if 4*peak.width() > p.width() { // which is no peak
		return nil
	}
	low, high := p, p
	low.end, high.first = peak.first, peak.end
	return append(f.describe(low), f.describe(high)...)
}

// peak returns the stretch around the highest point of a band that holds half of its power, in both series together.
func (p pair) peak(b band) band {
	heights := make([]float64, b.width())
	for _, r := range p.records {
		floats.AddScaled(heights, floats.Dot(r.errors, r.errors)/r.count, r.colour[b.first:b.end])
		for _, t := range r.tonesIn(b) {
			heights[t.index-b.first] += t.power
		}
	}
	first := floats.MaxIdx(heights)
	end := first + 1
	for left := floats.Sum(heights)/2 - heights[first]; left > 0; {
		if end == len(heights) || first > 0 && heights[first-1] > heights[end] {
			first, left = first-1, left-heights[first-1]
		} else {
			end, left = end+1, left-heights[end]
		}
	}
	return band{b.first + first, b.first + end}
}
