package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/near"
)

// bothWays runs a check on the portable code and, where there is some, on the vector code.
func bothWays(t *testing.T, check func(t *testing.T, random func(n int) []float64)) {
	defer func(was bool) { avx2 = was }(avx2)
	rng := rand.New(rand.NewPCG(1, 2))
	random := func(n int) []float64 {
		x := make([]float64, n)
		for i := range x {
			x[i] = rng.NormFloat64()
		}
		return x
	}
	if avx2 {
		t.Run("AVX2", func(t *testing.T) { check(t, random) })
	}
	avx2 = false
	t.Run("portable", func(t *testing.T) { check(t, random) })
}

func TestLoopsMatchTheirDefinitionsAtEveryLength(t *testing.T) {
	bothWays(t, func(t *testing.T, random func(int) []float64) {
		for n := range 70 {
			for count := range 8 {
				rows, weights, y, f := random(count*n), random(count), random(n), random(n)
				dots, sums, inverted, modulated, most := make([]float64, count), make([]float64, n), make([]float64, n), make([]float64, n), 0.0
				for j, v := range y {
					sums[j], inverted[j], modulated[j], most = 3, 2/max(v, 0.1), f[j]*max(2*v+1, -0.5), max(most, math.Abs(v))
					for u, w := range weights {
						dots[u] += rows[u*n+j] * v
						sums[j] += rows[u*n+j] * w
					}
				}
				// Each loop works on a copy with a guard after it, which must stay as it is.
				same := func(name string, start, want []float64, loop func([]float64)) {
					got := append(slices.Clone(start), 99)
					if loop(got[:len(start)]); !floats.EqualApprox(got, append(want, 99), 1e-12) {
						t.Fatalf("%s, %d rows of %d: got %v, want %v", name, count, n, got, want)
					}
				}
				same("Dots", weights, dots, func(x []float64) { Dots(x, rows, y) })
				same("Combine", y, sums, func(x []float64) { Combine(x, 3, weights, rows) })
				same("Invert", y, inverted, func(x []float64) { Invert(x, 2, 0.1) })
				same("Modulate", y, modulated, func(x []float64) { Modulate(x, f, 2, 1, -0.5) })
				if n >= max(count, 1) {
					lagged := make([]float64, count)
					for u := range lagged {
						lagged[u] = floats.Dot(y[u:], y[:n-u])
					}
					same("Lagged", weights, lagged, func(x []float64) { Lagged(x, y) })
					same("Extent", make([]float64, 3), []float64{slices.Min(y), slices.Max(y), floats.Sum(y) - float64(n)*y[0]},
						func(x []float64) { x[0], x[1], x[2] = Extent(y) })
				}
				plus := func(a []float64, c float64, b []float64) []float64 {
					return floats.AddScaledTo(make([]float64, n), a, c, b)
				}
				same("Rotate", slices.Concat(sums, y, f), slices.Concat(plus(sums, 2, y), plus(y, -0.5, f), plus(f, -0.5, y)),
					func(x []float64) { Rotate(x[:n], x[n:2*n], x[2*n:], 2, 0.5) })
				if got := Largest(y); got != most {
					t.Fatalf("Largest of %d: got %g, want %g", n, got, most)
				}
			}
		}
	})
}

func TestNaNIsKeptByAllButLargest(t *testing.T) {
	bothWays(t, func(t *testing.T, _ func(int) []float64) {
		x := []float64{1, math.NaN(), -7, 2, 3, 1, 1, math.NaN()}
		most := Largest(x)
		Invert(x, 1, 0.1)
		Modulate(x, slices.Repeat([]float64{1}, 8), 1, 0, 0)
		if most != 7 || !math.IsNaN(x[1]) {
			t.Errorf("the largest is %g, and NaN became %g", most, x[1])
		}
	})
}

func TestLanesTakeTheSameStepsAsOneProblemAndSolveIt(t *testing.T) {
	bothWays(t, func(t *testing.T, random func(int) []float64) {
		for reach := 2; reach < 40; reach++ {
			w := Window{PerWidth: 1 / float64(reach+1)}
			for d := 1; d <= reach; d++ {
				u := float64(d) * w.PerWidth
				k := 1 - u*u
				w.Taps = append(w.Taps, [5]float64{k, k * u, k * u * u, k * u * u * u, k * u * u * u * u})
			}
			// The last lane is so steep that its first step is cut short.
			y, rows := make([]Lanes, 2*reach+1), [4][]float64{}
			for i := range y {
				for lane, v := range random(4) {
					y[i][lane] = math.Exp(v/2 + float64(lane*lane*i)*w.PerWidth)
					rows[lane] = append(rows[lane], y[i][lane])
				}
			}
			growth, mean := Lanes{0.9, 1, 1, 1}, Lanes{0, 0.1, -0.1, 0}
			var got Steps
			for range 12 {
				w.StepLanes(&got, y, &growth, &mean)
				for lane, row := range rows {
					sum, factor, size := w.Step(row, growth[lane], mean[lane])
					if !floats.EqualApprox([]float64{got.Sum[lane], got.Factor[lane], got.Size[lane]}, []float64{sum, factor, size}, 1e-9) {
						t.Fatalf("reach %d, lane %d: got %v, want %g, %g, %g", reach, lane, got, sum, factor, size)
					}
					growth[lane] *= factor
				}
			}
			for lane, row := range rows {
				var sum, moment float64
				for i, v := range row {
					u := float64(i-reach) * w.PerWidth
					weight := (1 - u*u) * v * math.Pow(growth[lane], float64(i-reach))
					sum, moment = sum+weight, moment+weight*u
				}
				if !near.Equal(moment/sum, mean[lane], 1e-10) || !near.Relative(got.Sum[lane], sum, 1e-10) {
					t.Fatalf("reach %d, lane %d: the mean is %g and the sum %g, want %g and %g", reach, lane, moment/sum, got.Sum[lane], mean[lane], sum)
				}
			}
		}
	})
}
