package cures_test

import (
	"math"

	"github.com/specnb/specnb/internal/advice"
)

func init() {
	samples["blast"] = of(400, ar(0.9), func(t, e float64) float64 { return e * when(t < 80, 30, 1) })
	samples["pulse"] = of(400, white, func(t, e float64) float64 { return e + 6*math.Exp(-(t-200)*(t-200)/400) })
	ofTests = append(ofTests,
		example{advice.Transient, "Join(blast, white2).CompareBands()", nil},
		example{advice.LastingBursts, "Join(bursts, loud2).CompareBands()", nil},
		example{advice.Transient, "Join(pulse, pulse2).Coherence()", nil},
		example{advice.Lenient, "Join(pulse, pulse2).CrossCorrelation()",
			how{"Coherence": "Join(pulse, pulse2).Coherence()"}},
	)
}
