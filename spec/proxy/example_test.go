package proxy_test

import (
	"fmt"
	"math"

	"github.com/specnb/specnb/spec/internal/fixture"
	"github.com/specnb/specnb/spec/model"
	"github.com/specnb/specnb/spec/proxy"
)

func ExamplePortmanteau() {
	r, _ := proxy.Portmanteau(fixture.Beveridge(), proxy.Options{})
	fmt.Printf("Q_T = %.2f, rejected: %v\n", r.Statistic, r.Rejected())
	// Output: Q_T = 562655.28, rejected: true
}

func ExampleGoodnessOfFit() {
	for order := 1; order <= 2; order++ {
		fit, _ := model.Estimate(fixture.Beveridge(), model.AR(order), model.Options{})
		r, _ := proxy.GoodnessOfFit(fit, proxy.Options{})
		fmt.Printf("%v rejected: %v\n", fit.Model(), r.Rejected())
	}
	// Output:
	// AR(1) rejected: true
	// AR(2) rejected: false
}

func ExampleMeans() {
	r, _ := proxy.Means(fixture.Beveridge(), []proxy.Weight{{Name: "lag 1", Phi: math.Cos}}, proxy.IntervalOptions{Shifts: 8})
	fmt.Printf("%.1f ± %.1f\n", r.Estimates[0].Value, r.Estimates[0].StdErr)
	// Output: 233.3 ± 33.1
}

func ExampleCoefficients() {
	fit, _ := model.Estimate(fixture.Beveridge(), model.AR(2), model.Options{})
	r, _ := proxy.Coefficients(fit, proxy.IntervalOptions{})
	e := r.Estimates[0]
	fmt.Printf("%s = %.2f, from %.2f to %.2f\n", e.Name, e.Value, e.Lower, e.Upper)
	// Output: ar1 = 0.73, from 0.58 to 0.88
}
