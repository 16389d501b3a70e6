package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/specnb/specnb/spec"
)

// spectraSeries is how many series stand behind each rate.
const spectraSeries = 2000

// spectralNull is noise with no sinusoid in it.
type spectralNull struct {
	linear
	innovations func(*rand.Rand, int) []float64
}

func spectralNulls() []spectralNull {
	nulls := []spectralNull{
		{linear{name: "white"}, normals}, {linear{name: "AR(1) 0.9", ar: []float64{0.9}}, normals}, {linear{name: "MA(1) 0.8", ma: []float64{0.8}}, normals},
		{linearNulls[2], normals}, {linear{name: "random walk", ar: []float64{1}}, normals},
	}
	for _, r := range roughnesses {
		if slices.Contains([]string{"GARCH", "break", "t₃", "sparse"}, r.name) {
			nulls = append(nulls, spectralNull{linear{name: "white, " + r.name}, r.innovations})
		}
	}
	return nulls
}

func (s spectralNull) values(rng *rand.Rand, n int) []float64 {
	runIn := 200 * len(slices.Concat(s.ar, s.ma))
	return filtered(s.innovations(rng, runIn+n), s.ar, s.ma)[runIn:]
}

// spectraColumn scores one series of a null: 1 for a rejection, or the share of frequencies that a band covers.
type spectraColumn struct {
	name  string
	score func(spectralNull, *rand.Rand) (float64, error)
}

// fTestColumn adds a sinusoid of that amplitude, at a random period from 4 to 5.
func fTestColumn(name string, n, tapers int, amplitude float64) spectraColumn {
	return spectraColumn{name, func(null spectralNull, rng *rand.Rand) (float64, error) {
		x, lambda, phase := null.values(rng, n), 2*math.Pi/(4+rng.Float64()), 2*math.Pi*rng.Float64()
		for t := range x {
			x[t] += amplitude * math.Cos(lambda*float64(t)+phase)
		}
		if slices.Min(x) == slices.Max(x) {
			return 0, nil // sparse counts can all be 0
		}
		r, err := spec.FTest(x, spec.MultitaperOptions{Tapers: tapers})
		if r.Rejected() {
			return 1, nil
		}
		return 0, err
	}}
}

// bandColumn looks for the true spectrum in the band.
func bandColumn(name string, n int, estimate func(*rand.Rand, []float64) (spec.Spectrum, error)) spectraColumn {
	return spectraColumn{name, func(null spectralNull, rng *rand.Rand) (covered float64, err error) {
		s, err := estimate(rng, null.values(rng, n))
		for j, lambda := range s.Frequencies {
			if f := null.shape(lambda) / (2 * math.Pi); s.Lower[j] <= f && f <= s.Upper[j] {
				covered += 1 / float64(len(s.Frequencies))
			}
		}
		return covered, err
	}}
}

func byWelch(_ *rand.Rand, x []float64) (spec.Spectrum, error) {
	return spec.Welch(x, spec.WelchOptions{})
}

func byMultitaper(_ *rand.Rand, x []float64) (spec.Spectrum, error) {
	return spec.Multitaper(x, spec.MultitaperOptions{})
}

func byLeastSquares(missing func(rng *rand.Rand, u float64) bool) func(*rand.Rand, []float64) (spec.Spectrum, error) {
	return func(rng *rand.Rand, x []float64) (spec.Spectrum, error) {
		times := make([]float64, len(x))
		for t := range x {
			if times[t] = float64(t); missing(rng, times[t]/float64(len(x))) {
				x[t] = math.NaN()
			}
		}
		return spec.SmoothLombScargle(times, x, spec.SmoothOptions{})
	}
}

func oneInFive(rng *rand.Rand, _ float64) bool { return rng.Float64() < 0.2 }

var (
	fTestColumns = []spectraColumn{
		fTestColumn("T = 128", 128, 7, 0), fTestColumn("256", 256, 7, 0), fTestColumn("1024", 1024, 7, 0), fTestColumn("4096", 4096, 7, 0),
		fTestColumn("256, 5 tapers", 256, 5, 0), fTestColumn("256, 15 tapers", 256, 15, 0),
		fTestColumn("*power, 0.45*", 256, 7, 0.45), fTestColumn("*power, 0.9*", 256, 7, 0.9),
	}
	bandColumns = []spectraColumn{
		bandColumn("Welch, T = 256", 256, byWelch), bandColumn("Welch, 2048", 2048, byWelch),
		bandColumn("multitaper, 256", 256, byMultitaper), bandColumn("multitaper, 2048", 2048, byMultitaper),
		bandColumn("kernel, 1024", 1024, byLeastSquares(func(*rand.Rand, float64) bool { return false })),
		bandColumn("40% missing in a row", 1024, byLeastSquares(func(_ *rand.Rand, u float64) bool { return u > 0.3 && u < 0.7 })),
		bandColumn("20% scattered", 1024, byLeastSquares(oneInFive)),
	}
)

func (c spectraColumn) measure(sim simulator, null spectralNull) (float64, error) {
	percents, err := sim.meansOver(null.name+c.name, spectraSeries, func(rng *rand.Rand) ([]float64, error) {
		score, err := c.score(null, rng)
		return []float64{score}, err
	})
	if err != nil {
		return 0, err
	}
	return percents[0], nil
}

func measureSpectra(sim simulator, match *regexp.Regexp) (text string, err error) {
	var b strings.Builder
	for _, t := range []struct {
		about   string
		columns []spectraColumn
		share   float64
	}{{fmt.Sprintf(`
## Spectra

How often Thomson's F test finds a sinusoid at 5%%, on %d series:
good to ±1 where there is none. It has 7 tapers
unless the column says otherwise. The last two columns add a sinusoid of that amplitude, with a period from 4 to 5, at T = 256.
Innovations have the variance 1, and the rough ones are those of the first part of this page. The test takes the spectrum as level within
the bandwidth, so it rejects too often where the sharp peak is narrower than that.

`, spectraSeries), fTestColumns, 1}, {fmt.Sprintf(`
The share of frequencies at which a 95%% band holds the true spectrum, over %d series, at the default settings. The last three columns are the
kernel average of the least-squares spectrum, which on complete data is that of the untapered periodogram.

`, spectraSeries/4), bandColumns, 0.25}} {
		table := [][]string{{"noise"}}
		for _, c := range t.columns {
			table[0] = append(table[0], c.name)
		}
		err := timed(spectralNulls(), func(s spectralNull) string { return s.name }, match, func(null spectralNull) error {
			row := []string{null.name}
			for _, c := range t.columns {
				percent, err := c.measure(simulator{sim.ctx, sim.share * t.share}, null)
				if err != nil {
					return err
				}
				row = append(row, fmt.Sprintf("%.1f", percent))
			}
			table = append(table, row)
			return nil
		})
		if err != nil || len(table) == 1 {
			return "", err
		}
		b.WriteString(t.about)
		writeRows(&b, table)
	}
	return b.String(), nil
}
