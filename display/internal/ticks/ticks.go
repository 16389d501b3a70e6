package ticks

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Tick is a labelled value.
type Tick struct {
	Value float64
	Label string
}

// Linear returns multiples of 1, 2 or 5 times a power of ten.
func Linear(lo, hi, n float64) []Tick { return multiples(lo, hi, step(lo, hi, n)) }

// Integer is like Linear, with whole numbers only.
func Integer(lo, hi, n float64) []Tick { return multiples(lo, hi, max(1, step(lo, hi, n))) }

// Log returns powers of ten, with their doubles and halves where there is room.
// A range too narrow for those gets linear ticks. It needs lo > 0.
func Log(lo, hi, n float64) []Tick {
	from, to := math.Log10(lo), math.Log10(hi)
	mantissas, stride := []float64{1}, math.Ceil((to-from)/(n+2))
	if 3*(to-from) <= n+3 {
		mantissas = []float64{1, 2, 5}
	}
	values := decades(lo, hi, max(stride, 1), mantissas...)
	if len(values) < 3 && to-from < 1.5 {
		return Linear(lo, hi, n)
	}
	scientific := len(values) > 0 && (values[0] < 0.9e-4 || values[len(values)-1] > 1.1e6)
	out := make([]Tick, len(values))
	for i, v := range values {
		out[i] = Tick{v, label(v, v, scientific)}
	}
	return out
}

// Period marks the frequencies that have a round period, labelled with that
// period. The function at gives the position of a frequency; ticks are at
// least gap apart, and rounder periods win. It needs lo > 0.
func Period(lo, hi float64, at func(float64) float64, gap float64) []Tick {
	shortest, longest := 1/hi, 1/lo
	if !(shortest > 0 && shortest < longest && longest <= math.MaxFloat64) {
		return nil
	}
	var out []Tick
	add := func(period float64, text string) {
		if !slices.ContainsFunc(out, func(t Tick) bool { return math.Abs(at(t.Value)-at(1/period)) < gap }) {
			out = append(out, Tick{1 / period, text})
		}
	}
	for _, mantissa := range []float64{1, 2, 5, 3, 4, 1.5, 7, 2.5} {
		for _, p := range decades(shortest, longest, 1, mantissa) {
			add(p, label(p, p/10, p < 0.9e-4 || p > 1.1e6))
		}
	}
	if len(out) < 3 {
		out = nil
		for _, t := range Linear(shortest, longest, 5) {
			add(t.Value, t.Label)
		}
	}
	return out
}

// decades returns the mantissas times every stride-th power of ten, from lo to hi.
func decades(lo, hi, stride float64, mantissas ...float64) []float64 {
	var out []float64
	for e := stride * math.Floor(math.Log10(lo)/stride); e <= min(math.Log10(hi)+1, 308); e += stride {
		for _, m := range mantissas {
			if v := m * math.Pow10(int(e)); v/lo > 1-1e-9 && v/hi < 1+1e-9 {
				out = append(out, v)
			}
		}
	}
	return out
}

// step returns the round number nearest to an n-th of the range.
func step(lo, hi, n float64) float64 {
	rough := min(hi/n-lo/n, 1e308)
	power := math.Pow10(int(math.Floor(math.Log10(rough))))
	switch m := rough / power; {
	case m > 7:
		return 10 * power
	case m > 3.2:
		return 5 * power
	case m > 1.45:
		return 2 * power
	}
	return power
}

func multiples(lo, hi, step float64) []Tick {
	size := max(math.Abs(lo), math.Abs(hi))
	// Where large values differ only in late digits, an exponent saves nothing.
	scientific := size < 1e-3 || size >= 1e15 || size >= 1e7 && step >= size/1e3
	first := math.Ceil(lo/step - 1e-9)
	var out []Tick
	for i := 0.0; i <= math.Floor(hi/step+1e-9)-first && i < 100; i++ {
		v := (first + i) * step
		text := label(v, step, scientific)
		if !scientific {
			text = minus(strconv.FormatFloat(v, 'f', max(0, -exponent(step)), 64))
		}
		out = append(out, Tick{v, text})
	}
	return out
}

// label writes v down to the leading digit of unit, with no trailing zeros.
func label(v, unit float64, scientific bool) string {
	if v == 0 {
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', max(0, exponent(v)-exponent(unit)), 64), 64)
	if !scientific {
		return minus(strconv.FormatFloat(rounded, 'f', -1, 64))
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(rounded, 'e', -1, 64), "e")
	e, _ := strconv.Atoi(power)
	if e == 0 {
		return minus(mantissa)
	}
	return minus(mantissa + "e" + strconv.Itoa(e))
}

func exponent(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)) + 1e-9)) }

func minus(s string) string { return strings.ReplaceAll(s, "-", "−") }
