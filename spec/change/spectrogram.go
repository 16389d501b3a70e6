package change

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

const (
	shortestWindow = 8
	mostDensities  = 100_000_000
)

// SpectrogramOptions are the settings of [Spectrogram].
type SpectrogramOptions struct {
	Window int // the values in each window; 0 means the power of 2 nearest to 2√T
	Hop    int // the values from one window to the next; 0 means half a window, or less to make 200 windows
}

// Spectra are the spectra of a series in a moving window.
type Spectra struct {
	Centres     []float64 // of the windows, as indices of the series
	Frequencies []float64 // 2πj/Window for j = 1..⌊Window/2⌋, in radians per observation

	// Density holds a spectrum for each centre, scaled as [spec.Periodogram] is. That of a window in a gap is nil.
	Density [][]float64

	Window, Hop int
}

// Spectrogram returns the periodogram of each window of x, less its own mean and under a Hann taper.
// A window is a gap if its missing values carry a quarter of the taper's energy,
// or if its middle half lacks over a sixteenth of its length in a row. In any other
// they get the weight 0, which spreads a little of each peak over all frequencies.
func Spectrogram(x []float64, opts SpectrogramOptions) (Spectra, error) {
	window := cmp.Or(opts.Window, max(shortestWindow, 2<<int(math.Round(math.Log2(float64(max(len(x), 1)))/2))))
	hop := cmp.Or(opts.Hop, min(window/2, max(1, (len(x)-window)/200)))
	switch {
	case window < shortestWindow:
		return Spectra{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("a window of %d values is too short for a spectrum", window), Cure: "give it at least 8"}
	case hop < 1:
		return Spectra{}, &spec.Error{Kind: spec.ErrArgument, Cause: fmt.Sprintf("a hop of %d values does not move the window on", hop), Cure: "give it at least 1"}
	case window > len(x) && len(x) >= shortestWindow:
		return Spectra{}, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("the series is too short for one window: it has %d values, and the window %d", len(x), window),
			Cure: "use a longer series or a shorter window"}
	}
	if err := check(x, shortestWindow); err != nil {
		return Spectra{}, err
	}
	if windows := (len(x)-window)/hop + 1; windows > mostDensities/(window/2) {
		return Spectra{}, &spec.Error{Kind: spec.ErrLimit, Cure: "use a longer hop",
			Cause: fmt.Sprintf("%d windows of %d frequencies exceed the limit of 100,000,000 values", windows, window/2)}
	}
	s := Spectra{Frequencies: spec.Frequencies(window), Window: window, Hop: hop}
	room := make([]float64, ((len(x)-window)/hop+1)*(window/2))
	usable := false
	for start, density := range periodograms(x, window, hop) {
		if density != nil {
			copy(room, density)
			density, room, usable = room[:len(density):len(density)], room[len(density):], true
		}
		s.Centres, s.Density = append(s.Centres, float64(start)+float64(window)/2), append(s.Density, density)
	}
	if !usable {
		return Spectra{}, &spec.Error{Kind: spec.ErrTooShort, Cause: fmt.Sprintf("every window of %d values lacks too many of them", window),
			Cure: "use a shorter window, or close or fill the gaps"}
	}
	return s, nil
}

// periodograms yields the start of each window and its periodogram, which lasts until the next, or nil in a gap.
func periodograms(x []float64, window, hop int) func(yield func(int, []float64) bool) {
	return func(yield func(int, []float64) bool) {
		taper, y, density := vec.Hann(window), make([]float64, window), make([]float64, window/2)
		transform, whole := fft.Repeated(window), floats.Dot(taper, taper)
		for i := range (len(x)-window)/hop + 1 {
			part, energy := x[i*hop:][:window], whole
			if centre := floats.Sum(part) / float64(window); math.IsNaN(centre) {
				energy = taperAroundGaps(y, part, taper)
			} else {
				for t, v := range part {
					y[t] = taper[t] * (v - centre)
				}
			}
			var out []float64
			if energy > 0.75*whole {
				scale := 1 / (2 * math.Pi * energy)
				for j, z := range transform(y)[1:] {
					density[j] = scale * vec.Power(z)
				}
				out = density
			}
			if !yield(i*hop, out) {
				return
			}
		}
	}
}

// taperAroundGaps writes x to y, centred and tapered, with 0 for a missing value.
// It returns the taper's energy on the others, or 0 if a long gap lies in the middle half.
func taperAroundGaps(y, x, taper []float64) (energy float64) {
	centre, run := mean(vec.Observed(x)), 0
	for t, v := range x {
		if !math.IsNaN(v) {
			y[t], energy, run = taper[t]*(v-centre), energy+taper[t]*taper[t], 0
		} else if y[t] = 0; 4*t >= len(x) && 4*t < 3*len(x) {
			if run++; run > max(1, len(x)/16) {
				return 0
			}
		}
	}
	return energy
}
