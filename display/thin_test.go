package display

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// noise returns a layer of n standard normal values at x = 1, 2, ..., n.
func noise(kind Kind, n int) Layer {
	random := rand.New(rand.NewPCG(1, 2))
	l := Layer{Kind: kind}
	for i := range n {
		y := random.NormFloat64()
		l.X, l.Y = append(l.X, float64(i+1)), append(l.Y, y)
		l.Lower, l.Upper = append(l.Lower, y-1), append(l.Upper, y+1)
	}
	return l
}

func thinned(x Axis, l Layer, limit int) Layer {
	c := newChart(Figure{X: x, Layers: []Layer{l}}, fullWidth, 270)
	return c.thin(c.layers[0], limit)
}

func TestThinningKeepsPeaks(t *testing.T) {
	for kind := Line; kind <= Path; kind++ {
		l := noise(kind, 50_000)
		l.Y[777], l.Upper[777], l.Y[40_001], l.Lower[40_001] = 50, 50, -60, -60
		got := thinned(Axis{}, l, 1000)
		values := slices.Concat(got.Y, got.Lower, got.Upper)
		if len(got.X) > 1010 || len(got.X) < 200 || slices.Max(values) != 50 || slices.Min(values) != -60 {
			t.Errorf("kind %d: %d values from %g to %g", kind, len(got.X), slices.Min(values), slices.Max(values))
		}
	}
}

func TestThinningKeepsLocalPeaksEndsAndGaps(t *testing.T) {
	l := noise(Line, 50_000)
	for i := 500; i < 20_000; i += 500 {
		l.Y[i] = 10
	}
	for i := 30_000; i < 30_300; i++ {
		l.Y[i] = math.NaN()
	}
	got := thinned(Axis{}, l, 1000)
	if got.X[0] != 1 || got.X[len(got.X)-1] != 50_000 || !slices.IsSorted(got.X) {
		t.Error("the ends or the order are lost")
	}
	if !slices.ContainsFunc(got.Y, math.IsNaN) {
		t.Error("the gap is closed")
	}
	if peaks := len(slices.DeleteFunc(got.Y, func(y float64) bool { return y != 10 })); peaks != 39 {
		t.Errorf("%d of 39 peaks remain", peaks)
	}
}

func TestThinningFollowsALogAxis(t *testing.T) {
	l := noise(Line, 50_000)
	if got := thinned(Axis{Scale: Log}, l, 1000); !slices.Equal(got.Y[:40], l.Y[:40]) {
		t.Error("values that lie far apart on the axis were dropped")
	}
}

func TestOutputSize(t *testing.T) {
	band, line := noise(Band, 1000), noise(Line, 1000)
	for name, c := range map[string]struct {
		layers []Layer
		most   int
	}{
		"a million points":          {[]Layer{noise(Line, 1_000_000)}, 200_000},
		"a cloud":                   {[]Layer{noise(Points, 100_000)}, 200_000},
		"one of 25 figures in 2 MB": {[]Layer{band, line}, 80_000},
	} {
		page, pictures := weigh(Figure{Layers: c.layers})
		if page > c.most || pictures > page {
			t.Errorf("%s: %d bytes, want at most %d; and %d for exports, want no more than that",
				name, page, c.most, pictures)
		}
	}
}

// weigh returns the bytes that a figure takes in a notebook, for the browser and for exports.
func weigh(f Figure) (page, pictures int) {
	output := Report{Figures: []Figure{f}}.outputs()[0]
	return len(output["text/html"].(string)), len(output["image/svg+xml"].(string)) + len(marshal(output[mimePDF]))
}

func BenchmarkOutput(b *testing.B) {
	for name, n := range map[string]int{"370": 370, "10000": 10_000, "1000000": 1_000_000} {
		b.Run(name, func(b *testing.B) {
			figure := Figure{Layers: []Layer{noise(Line, n)}}
			var page, pictures int
			for b.Loop() {
				page, pictures = weigh(figure)
			}
			b.ReportMetric(float64(page)/1000, "kB")
			b.ReportMetric(float64(pictures)/1000, "kB-for-exports")
		})
	}
}
