package model

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/near"
	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/internal/poly"
)

// The best linear prediction, from the covariances of the whole series.
func TestLinearForecastsAreTheBestPredictions(t *testing.T) {
	const n, steps = 150, 6
	ar, ma := []float64{0.9, -0.4}, []float64{0.5, 0.2}
	x := simulate(ar, ma, n, 1)
	floats.AddConst(50, x)
	shape := func(lambda float64) float64 {
		return poly.Gain(ma, poly.MA, poly.Unit(lambda)) / poly.Gain(ar, poly.AR, poly.Unit(lambda))
	}
	for _, m := range []Model{AR(2), AR(3), ARMA(1, 2), GivenARMA(ar, ma), GivenSpectrum(shape),
		LeastSquaresAR(2), ARIMA(Orders{P: 2, Q: 1})} {
		fit := must(Estimate(x, m, Options{}))
		got, level := must(fit.Forecast(steps, ForecastOptions{})), fit.mean
		if p, ok := fit.process.(leastSquares); ok {
			level = p.line.beta[0] / (1 - floats.Sum(fit.theta))
		}
		grid := spec.Frequencies(4096)
		floats.AddConst(-grid[0]/2, grid)
		cov := make([]float64, n+steps)
		for j, density := range must(fit.Density(grid)) {
			for u := range cov {
				cov[u] += 2 * math.Pi / float64(len(grid)) * density * math.Cos(float64(u)*grid[j])
			}
		}
		gram := mat.NewDense(n, n, nil)
		gram.Apply(func(i, j int, _ float64) float64 { return cov[max(i-j, j-i)] }, gram)
		for h := range steps {
			cross := slices.Clone(cov[h+1 : h+1+n])
			slices.Reverse(cross)
			var solved mat.VecDense
			if err := solved.SolveVec(gram, mat.NewVecDense(n, cross)); err != nil {
				t.Fatal(err)
			}
			weights := solved.RawVector().Data
			left := 1 - floats.Sum(weights) // the weight of the mean, whose variance is 2π·f(0)/n
			want := floats.Dot(weights, x) + left*level
			stdErr := math.Sqrt(cov[0] - floats.Dot(weights, cross) + left*left*(2*floats.Sum(cov)-cov[0])/n)
			if !near.Equal(got.Values[h], want, 1e-6) || !near.Relative(got.StdErr[h], stdErr, 1e-3) {
				t.Errorf("%v, step %d: got %g ± %g, want %g ± %g", m, h+1, got.Values[h], got.StdErr[h], want, stdErr)
			}
		}
	}
}

// An AR(1) forecast is φʰ·x, and the variance of φ is (1 − φ²)/T.
func TestIntervalsAllowForTheErrorOfTheCoefficients(t *testing.T) {
	const n, steps = 80, 12
	x := simulate([]float64{0.8}, nil, n, 4)
	x[n-1] += 2
	for _, m := range []Model{AR(1), LeastSquaresAR(1), ARIMA(Orders{P: 1}),
		Custom(family{[]float64{0.1}, armaShape(1)})} {
		fit := must(Estimate(x, m, Options{Taper: spec.NoTaper}))
		got, phi := must(fit.Forecast(steps, ForecastOptions{})), fit.theta[0]
		variance := math.Pow(fit.Summary().Coefficients[len(fit.Summary().Coefficients)-1].StdErr, 2)
		if m.TakesMissing() {
			variance = math.Pow(fit.Summary().Coefficients[0].StdErr, 2)
		}
		var sum, gain float64 // of the squared weights, and its slope
		for j := range steps {
			h := float64(j + 1)
			sum, gain = sum+math.Pow(phi, 2*h-2), gain+(2*h-2)*math.Pow(phi, 2*h-3)
			slope := h * math.Pow(phi, h-1) * (x[n-1] - fit.mean)
			law := distuv.StudentsT{Nu: 2 / (2.0/(n-2) + variance*gain*gain/(sum*sum))}
			law.Sigma = math.Sqrt((got.StdErr[j]*got.StdErr[j] + variance*slope*slope) * n / (n - 2))
			// The likelihood's curvature gives an ARIMA fit a somewhat different variance than the slopes do.
			if want := law.Quantile(0.975); !near.Relative(got.Upper[j]-got.Values[j], want, 0.035) {
				t.Errorf("%v, step %d: the interval reaches %g, want %g", m, j+1, got.Upper[j]-got.Values[j], want)
			}
		}
	}
}

func TestSimulatedForecastsAgreeWithExactOnes(t *testing.T) {
	const steps = 15
	fit := must(Estimate(simulate([]float64{0.6}, nil, 40, 2), AR(1), Options{}))
	line, season := Step{Removed: make([]float64, steps), Length: 40}, Step{Removed: slices.Repeat([]float64{1, 0, -1}, 5), Period: 12, Length: 40}
	for _, undo := range [][]Step{{line}, {season}, {{Last: []float64{1, 2}}, season, {Last: []float64{3}}, line}} {
		opts, o := ForecastOptions{Undo: undo}, must(fit.process.(projected).outlook(fit, steps))
		var want Forecast
		var exact []Band
		o.spent = 0 // paths take the fit as known
		values, bands, err := fit.simulateForecast(steps, o, estimationIn(undo, o, 40), []float64{0.95}, opts)
		want.Values, want.StdErr, exact = o.exact(undo, estimationIn(undo, o, 40), []float64{0.95})
		if want.Band = exact[0]; err != nil || !floats.EqualApprox(values, want.Values, 1e-9) {
			t.Fatalf("got %v, want %v: %v", values, want.Values, err)
		}
		for h, upper := range bands[0].Upper {
			if !near.Equal(upper, want.Upper[h], 0.08*want.StdErr[h]) {
				t.Errorf("%d steps undone, step %d: got %g, want %g", len(undo), h+1, upper, want.Upper[h])
			}
		}
	}
}

func TestAThresholdForecastStartsInItsRegime(t *testing.T) {
	x := simulate([]float64{0.6}, nil, 300, 3)
	fit := must(Estimate(x, TARAt(1, 1, 0), Options{}))
	m, got := fit.process.(*tar), must(fit.Forecast(3, ForecastOptions{}))
	r := m.regimes[m.regime(x, len(x))]
	want, spread := r.predict(x, len(x)), math.Sqrt(r.rss/float64(r.moments.count))
	if !near.Equal(got.Values[0], want, 1e-9) || !near.Equal((got.Upper[0]-want)/spread, 1.96, 0.08) {
		t.Errorf("got %g up to %g, want %g ± 1.96·%g", got.Values[0], got.Upper[0], want, spread)
	}
	if again, other := must(fit.Forecast(3, ForecastOptions{})), must(fit.Forecast(3, ForecastOptions{Seed: 1})); !slices.Equal(again.Upper, got.Upper) || slices.Equal(other.Upper, got.Upper) {
		t.Error("the seed does not decide the paths")
	}
}

func TestForecastRefuses(t *testing.T) {
	fit := must(Estimate(simulate(nil, nil, 40, 2), AR(1), Options{}))
	for _, s := range []Step{{}, {Base: 1}, {Base: 2, Last: []float64{1}}, {Last: []float64{math.NaN()}}, {Removed: []float64{1}, Length: 40}, {Removed: []float64{1, 2}}} {
		if _, err := fit.Forecast(2, ForecastOptions{Undo: []Step{s}}); !errors.Is(err, spec.ErrArgument) {
			t.Errorf("%+v: %v", s, err)
		}
	}
	for _, empty := range []*Fit{nil, {}} {
		if _, err := empty.Forecast(2, ForecastOptions{}); !errors.Is(err, spec.ErrArgument) {
			t.Error(err)
		}
	}
}
