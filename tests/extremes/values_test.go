// Package extremes_test calls everything that a user can with arguments at the edges of their types. Each call
// must end in an error that says why, or in a result that can be drawn and saved.
package extremes_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"
)

// few is the number of replicates wherever that is not what is tried.
const few = 19

var (
	extremeInts = []int{0, 1, -1, math.MaxInt32, math.MaxInt/2 + 1, math.MaxInt, math.MinInt}
	// 1e-15 is the nearest that a confidence level may be to 0 or 1.
	extremeFloats = []float64{0, 1, -1, 1e-300, 1e-90, 1e-15, 1 - 1e-15, 1 - 1e-16, 1e18, 1e90,
		math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1)}
	extremeStrings = []string{"", " ", "\x00\xff\n%d"}
)

// noise is a short, positive autoregression.
func noise(seed uint64) []float64 {
	rng, x, last := rand.New(rand.NewPCG(seed, 0)), make([]float64, 72), 0.0
	for t := range x {
		last = last/2 + rng.NormFloat64()
		x[t] = 10 + last
	}
	return x
}

// stock has values of the types that cannot be made up. The first of each is an ordinary one.
type stock map[reflect.Type][]reflect.Value

func keep[T any](s stock, values ...T) {
	for _, v := range values {
		s[reflect.TypeFor[T]()] = append(s[reflect.TypeFor[T]()], reflect.ValueOf(&v).Elem())
	}
}

func newStock() stock {
	s := stock{}
	keep(s, context.Background())
	keep(s, extremeInts...)
	keep(s, extremeFloats...)
	keep(s, extremeStrings...)
	keep(s, false, true)
	keep[uint64](s, 0, math.MaxUint64)
	keep(s, math.Exp, nil, func(float64) float64 { panic("on purpose") })
	for _, v := range extremeFloats {
		keep(s, func(x float64) float64 { return v * (1 + x) / 5 })
	}
	return s
}

// extremes returns the values to try in place of an ordinary one.
func (s stock) extremes(ordinary reflect.Value) (all []reflect.Value) {
	of := ordinary.Type()
	if kept, ok := s[of]; ok {
		return kept
	}
	switch of.Kind() {
	case reflect.Int, reflect.Float64, reflect.String: // a named kind of one
		plain := map[reflect.Kind]any{reflect.Int: 0, reflect.Float64: 0.0, reflect.String: ""}[of.Kind()]
		for _, v := range s[reflect.TypeOf(plain)] {
			all = append(all, v.Convert(of))
		}
		return all
	case reflect.Slice:
		if ordinary.Len() == 0 {
			ordinary = reflect.MakeSlice(of, 1, 1)
		}
		all = append(all, ordinary.Slice(0, 0), ordinary.Slice(0, 1))
		for _, v := range s.extremes(ordinary.Index(0)) {
			changed := reflect.AppendSlice(reflect.Zero(of), ordinary)
			changed.Index(changed.Len() - 1).Set(v)
			all = append(all, changed)
		}
	case reflect.Struct:
		for i := range of.NumField() {
			if !of.Field(i).IsExported() {
				continue
			}
			for _, v := range s.extremes(ordinary.Field(i)) {
				changed := reflect.New(of).Elem()
				changed.Set(ordinary)
				changed.Field(i).Set(v)
				all = append(all, changed)
			}
		}
	}
	return append(all, reflect.Zero(of))
}

// variations returns the arguments with each in turn at each extreme, and with all the numbers at the same one.
func (s stock) variations(ordinary []reflect.Value) (all [][]reflect.Value) {
	for i, arg := range ordinary {
		for _, v := range s.extremes(arg) {
			one, alike, count := slices.Clone(ordinary), slices.Clone(ordinary), 0
			one[i] = v
			all = append(all, one)
			for j := i; j < len(alike); j++ {
				if alike[j].Type() == arg.Type() && (arg.CanInt() || arg.CanFloat()) {
					alike[j], count = v, count+1
				}
			}
			if count > 1 {
				all = append(all, alike)
			}
		}
	}
	return all
}

func call(f reflect.Value, args []reflect.Value) []reflect.Value {
	if f.Type().IsVariadic() {
		return f.CallSlice(args)
	}
	return f.Call(args)
}

// spell writes a call for a message.
func spell(name string, args []reflect.Value) string {
	var parts []string
	for _, arg := range args {
		text := fmt.Sprintf("%#v", arg)
		if len(text) > 200 {
			text = text[:30] + "…" + text[len(text)-30:]
		}
		parts = append(parts, text)
	}
	return name + "(" + strings.Join(parts, ", ") + ")"
}

// survive fails the test if work panics, does not end, or returns an error.
func survive(t *testing.T, what string, work func() error) {
	t.Helper()
	done := make(chan error, 1)
	go func() {
		defer func() {
			if p := recover(); p != nil {
				done <- fmt.Errorf("panic: %v\n%s", p, debug.Stack())
			}
		}()
		done <- work()
	}()
	select {
	case err := <-done:
		if err != nil {
			t.Errorf("%s: %v", what, err)
		}
	case <-time.After(time.Minute):
		t.Fatalf("%s hangs", what)
	}
}

// garbled returns a refusal if it is a caught panic of the library's own, or was formatted wrongly.
func garbled(refusal error) error {
	if refusal != nil && (strings.Contains(refusal.Error(), "runtime error") || strings.Contains(refusal.Error(), "%!")) {
		return refusal
	}
	return nil
}
