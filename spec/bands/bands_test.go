package bands

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
	"github.com/specnb/specnb/spec/resample"
)

const length = 1024

// step is a gain in dB between two frequencies, in cycles.
type step struct{ from, to, decibels float64 }

// noise is white, but for those gains.
func noise(rng *rand.Rand, steps ...step) []float64 {
	x := make([]float64, 2*length)
	for t := range x {
		x[t] = rng.NormFloat64()
	}
	z := fft.Real(x)
	for j := range z {
		for _, s := range steps {
			if f := float64(j) / float64(len(x)); s.from <= f && f <= s.to {
				z[j] *= complex(math.Pow(10, s.decibels/20), 0)
			}
		}
	}
	return fft.InverseReal(z, len(x))[:length]
}

// truth is the ratio of the powers in a band, for those gains on white noise.
func truth(d Difference, steps []step) float64 {
	from, to := d.From/(2*math.Pi), d.To/(2*math.Pi)
	power := to - from
	for _, s := range steps {
		power += max(min(to, s.to)-max(from, s.from), 0) * (math.Pow(10, s.decibels/10) - 1)
	}
	return 10 * math.Log10(power/(to-from))
}

func compare(t *testing.T, x, y []float64) Result {
	t.Helper()
	sim := resample.Options{Resamples: 39, Seed: math.Float64bits(y[0])}
	r, err := Compare(t.Context(), x, y, Options{Options: sim})
	if err != nil {
		t.Fatal(err)
	}
	for i, d := range r.Differences {
		e := d.Decibels
		if !r.Rejected() || !(e.Lower*e.Upper > 0 && e.Lower < e.Value && e.Value < e.Upper) ||
			!(d.From < d.To) || i > 0 && d.From < r.Differences[i-1].To {
			t.Fatalf("p = %g, with the bands %+v", r.PValue, r.Differences)
		}
	}
	return r
}

func steady(_ *rand.Rand, x []float64) []float64 { return x }

func decaying(_ *rand.Rand, x []float64) []float64 {
	for t := range x {
		x[t] *= math.Exp(-float64(t) / 200)
	}
	return x
}

func holed(rng *rand.Rand, x []float64) []float64 {
	for t := 1; t < len(x); t++ {
		if rng.Float64() < 0.08 {
			x[t] = math.NaN()
		}
	}
	return x
}

func TestBandsHaveTheirEdgesAndTheirPower(t *testing.T) {
	const pairs = 60
	low := []step{{0, 0.06, 20}}
	for _, c := range []struct {
		name   string
		steps  []step
		damage func(*rand.Rand, []float64) []float64
		widest float64 // the mean width of an interval, in dB
	}{
		{"20 dB at long periods", low, steady, 6},
		{"under an envelope", low, decaying, 10},
		{"more here and less there, with gaps", []step{{0.05, 0.15, 10}, {0.3, 0.4, -10}}, holed, 5},
		{"a strong band beside a weak one", []step{{0, 0.1, 20}, {0.1001, 0.5, 4}}, steady, 5},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var found, listed, covered, width float64
		for range pairs {
			r := compare(t, c.damage(rng, noise(rng, c.steps...)), c.damage(rng, noise(rng)))
			for _, d := range r.Differences {
				e, want := d.Decibels, truth(d, c.steps)
				if listed, width = listed+1, width+e.Upper-e.Lower; e.Lower <= want && want <= e.Upper {
					covered++
				}
				for _, s := range c.steps {
					if near.Equal(d.From/(2*math.Pi), s.from, 0.015) && near.Equal(d.To/(2*math.Pi), s.to, 0.015) {
						found++
					}
				}
			}
		}
		all := float64(pairs * len(c.steps))
		if !(found > 0.8*all && covered > 0.85*listed && width/listed < c.widest) {
			t.Errorf("%s: %g of %g bands are found; %g of %g intervals cover, and are %.1f dB wide",
				c.name, found, all, covered, listed, width/listed)
		}
	}
}

func TestASharedEnvelopeKeepsTheLevelAndShowsAGain(t *testing.T) {
	const pairs = 200
	rng := rand.New(rand.NewPCG(3, 4))
	var equal, doubled int
	for range pairs {
		x, y := decaying(rng, noise(rng)), decaying(rng, noise(rng))
		if compare(t, x, y).Rejected() {
			equal++
		}
		if floats.Scale(2, x); len(compare(t, x, y).Differences) > 0 {
			doubled++
		}
	}
	if equal > pairs/10 || doubled < pairs*9/10 {
		t.Errorf("of %d pairs, %d are rejected when equal, and %d have a band once doubled", pairs, equal, doubled)
	}
}

func TestEnvelopesThatDifferAreEachOneEvent(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 10 {
		quick, slow := decaying(rng, decaying(rng, noise(rng))), decaying(rng, noise(rng))
		if r := compare(t, quick, slow); r.Rejected() && (r.Differences == nil || !r.Advice.Has(advice.Transient)) {
			t.Errorf("%+v, %q", r.Differences, r.Warnings)
		}
	}
}

func TestBurstsAreNamedBesideABand(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	bursty := func(_ *rand.Rand, x []float64) []float64 {
		variance := 1.0
		for t := range x {
			x[t] *= math.Sqrt(variance)
			variance = 0.03 + 0.12*x[t]*x[t] + 0.85*variance
		}
		return x
	}
	var warned [2]int
	for range 20 {
		for i, spoil := range []func(*rand.Rand, []float64) []float64{steady, bursty} {
			x, y := spoil(rng, noise(rng)), spoil(rng, noise(rng))
			if floats.Scale(4, x); compare(t, x, y).Advice.Has(advice.LastingBursts, advice.Transient) {
				warned[i]++
			}
		}
	}
	if warned[0] > 5 || warned[1] < 17 {
		t.Errorf("of 20, %d steady pairs and %d bursty ones warn", warned[0], warned[1])
	}
}

func TestAnEarthquakeAgainstAnExplosion(t *testing.T) {
	text, err := os.ReadFile("testdata/quakes.csv")
	if err != nil {
		t.Fatal(err)
	}
	var series [2][]float64
	for _, row := range strings.Fields(string(text))[1:] {
		for i, cell := range strings.Split(row, ",") {
			v, _ := strconv.ParseFloat(cell, 64)
			series[i] = append(series[i], v)
		}
	}
	r := compare(t, series[0], series[1])
	if len(r.Differences) != 2 || !r.Advice.Has(advice.Transient) {
		t.Fatalf("%+v, %q", r.Differences, r.Warnings)
	}
	const hertz = 20 / math.Pi
	if low, high := r.Differences[0], r.Differences[1]; low.From*hertz > 0.2 || !near.Equal(low.To*hertz, 2.5, 0.3) ||
		!near.Equal(high.From*hertz, 3, 0.3) || high.To*hertz < 9.5 {
		t.Errorf("the bands are %+v", r.Differences)
	}
	for _, d := range r.Differences {
		var power [2]float64 // from the plain periodogram
		for i, x := range series {
			for j, z := range fft.Real(x) {
				if lambda := 2 * math.Pi * float64(j) / float64(len(x)); j > 0 && d.From <= lambda && lambda <= d.To {
					power[i] += vec.Power(z)
				}
			}
		}
		if want := 10 * math.Log10(power[0]/power[1]); !near.Equal(d.Decibels.Value, want, 0.5) {
			t.Errorf("%+v, where the powers differ by %.1f dB", d, want)
		}
	}
}

func TestAToneThatBothHaveIsLeftOutOfARaisedFloor(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	x, y := noise(rng, step{0, 0.5, 6}), noise(rng)
	for t := range x {
		x[t], y[t] = x[t]+30*math.Sin(1.3*float64(t)), y[t]+30*math.Cos(1.3*float64(t))
	}
	d := compare(t, x, y).Differences
	if len(d) != 2 || !(d[0].To < 1.3 && 1.3 < d[1].From) ||
		!near.Equal(d[0].Decibels.Value, 6, 1.5) || !near.Equal(d[1].Decibels.Value, 6, 1.5) {
		t.Errorf("%+v", d)
	}
}

func TestASteadyToneShowsUnderASharedEnvelope(t *testing.T) {
	const pairs = 30
	rng, named := rand.New(rand.NewPCG(11, 12)), 0
	for range pairs {
		x, y := decaying(rng, noise(rng)), decaying(rng, noise(rng))
		for t := range x {
			x[t], y[t] = x[t]+0.6*math.Sin(1.3*float64(t)), y[t]+0.3*math.Cos(1.3*float64(t))
		}
		if d := compare(t, x, y).Differences; len(d) == 1 && near.Equal(d[0].Tone, 1.3, 0.01) {
			named++
		}
	}
	if named < pairs*8/10 {
		t.Errorf("the tone is named in %d of %d pairs", named, pairs)
	}
}

func TestOddSeriesGiveSoundBands(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	formula := func(n int, f func(t float64) float64) (x []float64) {
		for t := range n {
			x = append(x, f(float64(t)))
		}
		return x
	}
	walk := noise(rng)
	all := [][]float64{
		noise(rng), noise(rng)[:48], floats.CumSum(walk, walk), holed(rng, decaying(rng, noise(rng))),
		formula(300, func(t float64) float64 { return math.Sin(0.7 * t) }),
		formula(301, func(t float64) float64 { return math.Cos(math.Pi * t) }),
		formula(200, func(t float64) float64 { return t }),
		formula(256, func(t float64) float64 { return max(1-math.Abs(t-90), 0) }),
		formula(256, func(t float64) float64 { return math.Exp(-t) * rng.NormFloat64() }),
		formula(500, func(t float64) float64 { return 1e40 * math.Mod(t, 20) }),
		formula(4000, func(t float64) float64 { return math.Sin(t/200) + 1e-6*rng.NormFloat64() }),
	}
	for i, x := range all {
		for j, y := range all {
			r, err := Compare(t.Context(), x, y, Options{Options: resample.Options{Resamples: 19}, Shape: i < j})
			for _, d := range r.Differences {
				if e := d.Decibels; !(e.Lower*e.Upper > 0 && e.Upper-e.Lower+e.StdErr < math.Inf(1) && d.From < d.To) {
					t.Errorf("series %d and %d: %+v, %v", i, j, d, err)
				}
			}
		}
	}
}

func TestTheVarianceOfAPowerIsThatOfItsQuadraticForm(t *testing.T) {
	const n = 64
	rng := rand.New(rand.NewPCG(9, 10))
	r, b := newRecord(noise(rng, step{0, 0.2, 10})[:n], nil, 1, n, 6), band{3, 20}
	kernel := func(h int) (a float64) {
		for j := b.first; j < b.end; j++ {
			a += r.colour[j] * math.Cos(2*math.Pi*float64(j*h)/n)
		}
		return a
	}
	var want float64
	for s, u := range r.errors {
		for t, v := range r.errors {
			term := 2 * math.Pow(kernel(s-t)*u*v/(kernel(0)*floats.Dot(r.errors, r.errors)), 2)
			if s == t {
				term /= 3
			}
			want += term
		}
	}
	if got := r.power(b).variance; !near.Equal(got, want, 1e-12) {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestLogFIsCloseToTheQuantile(t *testing.T) {
	for _, df := range [][2]float64{{8, 8}, {6, 100}, {100, 6}, {500, 2000}} {
		want := math.Log(distuv.F{D1: df[0], D2: df[1]}.Quantile(0.975))
		if got := logF(2/df[0], 2/df[1]); !near.Equal(got, want, 0.05*want) {
			t.Errorf("%v degrees of freedom: got %g, want %g", df, got, want)
		}
	}
}
