package nb_test

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/nb"
)

// verdicts prints what each test concludes, or its error.
func verdicts(tests ...nb.Test) {
	for _, test := range tests {
		if r, err := test.Result(); err != nil {
			fmt.Println(err)
		} else {
			fmt.Printf("%s = %.4g, rejected: %v\n", r.Symbol, r.Statistic, r.Rejected())
		}
	}
}

func ExampleFit_GoodnessOfFit() {
	wheat := nb.Beveridge()
	verdicts(wheat.Fit(nb.AR(1)).GoodnessOfFit(), wheat.Fit(nb.AR(2)).GoodnessOfFit())
	// Output:
	// V_T = 3.795, rejected: true
	// V_T = 1.503, rejected: false
}

func ExampleGoodnessTest_CramerVonMises() {
	verdicts(nb.Beveridge().Fit(nb.AR(1)).GoodnessOfFit().CramerVonMises().ResampleResiduals())
	// Output: mean V² = 1.685, rejected: true
}

func ExampleGoodnessTest_Calibrate() {
	verdicts(nb.Beveridge().Fit(nb.AR(8)).GoodnessOfFit().Calibrate(199))
	// Output: V_T = 0.6194, rejected: false
}

func ExampleFit_VarianceTest() {
	fit := nb.Beveridge().Fit(nb.AR(8))
	verdicts(fit.VarianceTest(200, 300), fit.VarianceTest(0, 100))
	// Output:
	// W_T = 133.6, rejected: false
	// W_T = 2456, rejected: true
}

func ExampleSeries_SpectrumTest() {
	flat := func(float64) float64 { return 1 / (2 * math.Pi) }
	verdicts(nb.ARMAProcess([]float64{0.5}, nil).Simulate(500, 0).SpectrumTest(flat))
	// Output: W_T = 7.195, rejected: true
}

func ExampleSeries_CompareShape() {
	wheat := nb.Beveridge()
	verdicts(wheat.Between(1500, 1599).CompareShape(wheat.Between(1770, 1869)))
	// Output: D = 0.1678, rejected: false
}

func ExampleSeries_CompareSpectrum() {
	returns := nb.Stocks().At(0).Log().Diff()
	r, err := returns.Between(0, 900).CompareSpectrum(returns.Between(1400, 1860)).Result()
	fmt.Println(r.Lengths, "rejected:", r.Rejected(), err)
	// Output: [899 461] rejected: true <nil>
}

func ExampleSeries_ScanAR() {
	results, err := nb.Beveridge().ScanAR(4).Result()
	for order, r := range results {
		fmt.Printf("AR(%d) rejected: %v\n", order, r.Rejected())
	}
	fmt.Println(err)
	// Output:
	// AR(0) rejected: true
	// AR(1) rejected: true
	// AR(2) rejected: false
	// AR(3) rejected: true
	// AR(4) rejected: true
	// <nil>
}

// longMemory is fractional noise, whose spectrum is |2·sin(λ/2)|^(−2d).
type longMemory struct{}

func (longMemory) Name() string     { return "fractional noise" }
func (longMemory) Start() []float64 { return []float64{0} }
func (longMemory) Shape(d []float64, lambda float64) float64 {
	return math.Pow(2*math.Sin(lambda/2), -2*d[0])
}

func ExampleCustom() {
	walk := nb.Stocks().At(0).Log() // a random walk has d = 1
	fit, err := walk.Taper(1).Fit(nb.Custom(longMemory{})).Result()
	if err != nil {
		panic(err)
	}
	fmt.Printf("d = %.1f\n", fit.Coefficients[0].Value)
	// Output: d = 1.0
}

func ExampleFit_Diagnose() {
	details, err := nb.Beveridge().Fit(nb.AR(1)).Diagnose().Details()
	if err != nil {
		panic(err)
	}
	for _, test := range details.Tests {
		fmt.Printf("%s rejects: %v\n", test.Name, test.Result.Rejected())
	}
	fmt.Println("overall:", details.Overall.Rejected())
	// Output:
	// GLR rejects: true
	// GoodnessOfFit rejects: true
	// LjungBox rejects: true
	// ProxyTest rejects: true
	// overall: true
}

func ExampleProcess_Study() {
	r, err := nb.ARMAProcess([]float64{0.2}, nil).Study().Lengths(50, 1000).
		Test("Ljung-Box", func(s nb.Series) nb.Test { return s.LjungBox() }).Result()
	if err != nil {
		panic(err)
	}
	for _, rate := range r.Rates {
		fmt.Printf("T = %d: power about %.1f\n", rate.Length, rate.Rate)
	}
	// Output:
	// T = 50: power about 0.1
	// T = 1000: power about 1.0
}

func ExampleSeries_Log() {
	nb.New([]float64{3, 1, -2}).Log().Periodogram().Show()
	// Output:
	// Error: Series is -2 at index 2, and only positive values have a logarithm.
	// What to do: leave out the logarithm, take it before differencing or detrending, or add a constant first.
}

func ExampleGivenARMA() {
	for _, ar := range [][]float64{{0.7, -0.3}, {0.3}} {
		r, err := nb.Beveridge().Fit(nb.GivenARMA(ar, nil)).GoodnessOfFit().Result()
		fmt.Println(ar, "rejected:", r.Rejected(), err)
	}
	// Output:
	// [0.7 -0.3] rejected: false <nil>
	// [0.3] rejected: true <nil>
}

func ExampleTARProcess() {
	series := nb.TARProcess(1, 0, []float64{1, 0.5}, []float64{-1, 0.2}).Simulate(100_000, 0)
	fit, err := series.Fit(nb.TAR(1, 1).Threshold(0)).Result()
	if err != nil {
		panic(err)
	}
	for _, c := range fit.Coefficients {
		fmt.Printf("%s: %.1f\n", c.Name, c.Value)
	}
	// Output:
	// lower intercept: 1.0
	// lower ar1: 0.5
	// upper intercept: -1.0
	// upper ar1: 0.2
}
