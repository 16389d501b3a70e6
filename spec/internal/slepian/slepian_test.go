package slepian

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestAgreementWithSciPy(t *testing.T) {
	var peers struct {
		Tapers []struct {
			Length, Stride int
			Values         [][]float64
			Concentrations []float64
		}
	}
	stored, err := os.ReadFile("../../../tests/peers/testdata/spectra.json")
	if err != nil || json.Unmarshal(stored, &peers) != nil || len(peers.Tapers) == 0 {
		t.Fatal("no tapers are stored: ", err)
	}
	for _, want := range peers.Tapers {
		family, v := New(want.Length, len(want.Values)), make([]float64, want.Length)
		for k, values := range want.Values {
			if c := family.Taper(v, k); !(math.Abs(c-want.Concentrations[k]) < 1e-8) {
				t.Errorf("length %d, taper %d: the concentration is %.12g, and SciPy has %.12g", want.Length, k, c, want.Concentrations[k])
			}
			for i, value := range values {
				if off := math.Abs(v[i*want.Stride]-value) * math.Sqrt(float64(want.Length)); !(off < 1e-6) {
					t.Errorf("length %d, taper %d, place %d: off by %g of the typical value", want.Length, k, i, off)
				}
			}
		}
	}
}

func TestTapersAreOrthonormal(t *testing.T) {
	for _, c := range []struct{ n, count int }{{16, 3}, {33, 7}, {404, Most}, {20_001, Most}, {513, 3}, {1_000_000, 7}} {
		family, tapers := New(c.n, c.count), make([][]float64, c.count)
		for k := range tapers {
			tapers[k] = make([]float64, c.n)
			if concentration := family.Taper(tapers[k], k); !(concentration > 0.8) {
				t.Errorf("%+v: taper %d has the concentration %g", c, k, concentration)
			}
			for j := range k {
				if dot := floats.Dot(tapers[j], tapers[k]); !(math.Abs(dot) < 1e-8) {
					t.Fatalf("%+v: tapers %d and %d have the product %g", c, j, k, dot)
				}
			}
		}
	}
}

func BenchmarkSevenOfAMillion(b *testing.B) {
	v := make([]float64, 1_000_000)
	for b.Loop() {
		family := New(len(v), 7)
		for k := range 7 {
			family.Taper(v, k)
		}
	}
}
