package bands

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/burg"
	"github.com/specnb/specnb/spec/internal/fft"
	"github.com/specnb/specnb/spec/internal/vec"
)

// taper is the proportion of a segment that a cosine bell scales down in the test.
const taper = 0.5

// fewestSegments of each series give 252 ways to deal them, of which a test at 5% needs 40.
const fewestSegments = 5

// segmentLength cuts n values into about 1.1·n^0.4 segments: 10 of 256, and 118 of 120,000.
// More segments would make the test surer, and longer ones would tell closer frequencies apart.
func segmentLength(n int) int {
	length := n / max(int(1.1*math.Pow(float64(n), 0.4)), fewestSegments+1)
	for length > 64 && fft.FastLength(length) != length {
		length--
	}
	return length
}

// stride returns the distance between so many segments. Tones interfere in a way that depends on
// their phases. At a stride of whole periods that would be the same in all of a series' segments, and
// set them apart from the other's. So it is cut short, within the taper, to where the least interference adds up.
func stride(lines []burg.Line, filter burg.Filter, length, segments int) int {
	var waves []burg.Line // at positive and negative frequencies
	for _, line := range lines {
		size := line.Amplitude * filter.Response([]float64{line.Frequency})[0]
		waves = append(waves, burg.Line{Frequency: line.Frequency, Amplitude: size}, burg.Line{Frequency: -line.Frequency, Amplitude: size})
	}
	best, least := length, math.Inf(1)
	for stride := length; stride >= length-1-length/16; stride-- {
		var total float64
		for i, a := range waves {
			for _, b := range waves[:i] {
				beat := math.Remainder(a.Frequency-b.Frequency, 2*math.Pi)
				apart := beat * float64(length) / (2 * math.Pi)
				// This bounds the mean of exp(i·beat·stride·k) over the segments k.
				lasting := min(1/math.Abs(float64(segments)*math.Sin(beat*float64(stride)/2)), 1)
				total += lasting * lasting * cmplx.Abs(a.Amplitude*b.Amplitude) / (1 + apart*apart)
			}
		}
		if total < least {
			best, least = stride, total
		}
	}
	return best
}

// starts returns where each segment of x starts, passing over stretches in which most values are missing.
func starts(x []float64, length, stride int) (places []int) {
	for t := 0; t+length <= len(x); {
		if 2*burg.Present(x[t:t+length]) > length {
			places, t = append(places, t), t+stride
		} else {
			t += length/8 + 1
		}
	}
	return places
}

func cut(x []float64, places []int, length int) (segments [][]float64) {
	for _, t := range places {
		segments = append(segments, x[t:t+length])
	}
	return segments
}

// shareGaps gives each segment the gaps of one from the other series as well as its
// own. Gaps smear a spectrum, so they must not tell the two series apart.
func shareGaps(z [2][]float64, places [2][]int, length int) (shared [2][]float64) {
	for i := range z {
		shared[i] = slices.Clone(z[i])
		others := cut(z[1-i], places[1-i], length)
		for k, segment := range cut(shared[i], places[i], length) {
			for t, v := range others[k%len(others)] {
				segment[t] += v - v
			}
		}
	}
	return shared
}

// periodograms returns that of each segment at the frequencies πj/length, j = 0..length,
// times 2π. Missing values have no weight.
func periodograms(segments [][]float64, proportion float64) [][]float64 {
	length := len(segments[0])
	bell, padded, transform := make([]float64, length), make([]float64, 2*length), fft.Repeated(2*length)
	for t := range bell {
		u := (float64(min(t, length-1-t)) + 0.5) / float64(length)
		bell[t] = (1 - math.Cos(2*math.Pi*min(u/proportion, 0.5))) / 2
	}
	all := make([][]float64, len(segments))
	for k, segment := range segments {
		var weight float64
		for t, v := range segment {
			if padded[t] = 0; v == v {
				padded[t], weight = bell[t]*v, weight+bell[t]*bell[t]
			}
		}
		all[k] = make([]float64, length+1)
		for j, d := range transform(padded) {
			all[k][j] = vec.Power(d) / max(weight, 1e-9)
		}
	}
	return all
}

var errGaps = &spec.Error{Kind: spec.ErrTooShort, Cause: "the series is too short between its gaps to be cut into five segments",
	Cure: "use a longer series, or one with fewer missing values"}
