package cures_test

import "github.com/specnb/specnb/internal/advice"

func init() {
	samples["blast"] = of(400, ar(0.9), func(t, e float64) float64 { return e * when(t < 80, 30, 1) })
	ofTests = append(ofTests, example{advice.Transient, "Join(blast, white2).CompareBands()", nil})
}
