package bands

import (
	"cmp"
	"math"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
)

// lobe is the steps to each side of a tone that count with it: a segment under a Hann taper takes in that much noise.
const lobe = 1.5

// toneBands returns the band around each tone of either series, from low to high. A weaker tone within
// such a band is moved to its middle, so that no edge can part what the test takes for one.
func (p pair) toneBands() (pieces []piece) {
	var all []*tone
	for _, r := range p.records {
		for k := range r.tones {
			all = append(all, &r.tones[k])
		}
	}
	slices.SortStableFunc(all, func(a, b *tone) int { return cmp.Compare(b.power, a.power) })
	r, reach := p.records[0], int(lobe*p.step)
	for _, t := range all {
		t.index = max(t.index, p.all.first)
		if k := slices.IndexFunc(pieces, func(q piece) bool { return q.first <= t.index && t.index < q.end }); k >= 0 {
			t.index = min(max(r.index(pieces[k].tone), pieces[k].first), pieces[k].end-1)
			continue
		}
		around := band{max(t.index-reach, p.all.first), min(t.index+reach+1, p.all.end)}
		lambda := burg.Snap(t.whitened.Frequency, 2*math.Pi*p.step/float64(r.size), r.size)
		pieces = append(pieces, piece{band: around, tone: lambda})
	}
	// Where two bands overlap, they meet halfway between their tones.
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Compare(a.tone, b.tone) })
	for k := 1; k < len(pieces); k++ {
		if low, high := &pieces[k-1], &pieces[k]; low.end > high.first {
			low.end = (low.end + high.first) / 2
			high.first = low.end
		}
	}
	return pieces
}

// toneDecibels is the ratio of the powers around one of so many tones.
func (p pair) toneDecibels(b band, tones int) spec.Estimate {
	e := p.decibels(b, 0)
	return p.decibels(b, e.StdErr/decibel*(threshold(float64(tones))-normal))
}

// carve makes a piece of the band around one of so many tones, unless it differs just as its surroundings do.
// What is left of a piece beside it is dropped if it is the narrower: it is the skirt of a tone that drifts.
func (f profile) carve(pieces []piece, t piece, tones int) (carved []piece) {
	middle := f.records[0].index(t.tone)
	host := pieces[max(slices.IndexFunc(pieces, func(p piece) bool { return middle < p.end }), 0)]
	if host.tone == 0 && host.first <= middle && middle < host.end && host.width() > t.width() {
		t.band = band{max(t.first, host.first), min(t.end, host.end)} // lest a band nearby pass for the tone
		mean, variance := f.level(host.band)
		e := f.decibels(t.band, 0)
		spread := math.Hypot(e.StdErr/decibel, math.Sqrt(variance))
		if host.sign != 0 && math.Abs(e.Value/decibel-mean) < threshold(float64(tones))*spread {
			return pieces
		}
	}
	for _, p := range pieces {
		if p.end <= t.first || p.first >= t.end {
			carved = append(carved, p)
			continue
		}
		for _, rest := range []band{{p.first, t.first}, {t.end, p.end}} {
			if rest.width() > t.width() {
				carved = append(carved, piece{band: rest, sign: p.sign})
			}
		}
	}
	carved = append(carved, t)
	slices.SortFunc(carved, func(a, b piece) int { return cmp.Compare(a.first, b.first) })
	return carved
}
