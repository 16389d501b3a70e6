package screen

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
)

// phrases tell the cause of a warning that is only a sentence. Nothing but the two functions below goes by them.
var phrases = []struct {
	phrase string
	cause  advice.Cause
}{
	{"enough to decide the result", advice.DominantOutliers}, {"which distorts fits and tests", advice.Outliers},
	{"assume a steady level", advice.Trend}, {"a strong season", advice.Season},
	{"There is a strong cycle", advice.Cycle}, {"A strong cycle of about", advice.Cycle},
	{"A cycle of about", advice.FaintCycle}, {"The verdict turns on outlying", advice.Outliers},
	{"sparse or discrete", advice.Sparse}, {"come in bursts", advice.Bursts}, {"acts like bursts", advice.SpreadChange},
	{"has heavy tails", advice.HeavyTails},
	{"ordinates carry most of the variance", advice.Concentrated}, {"The variance rests on only", advice.Concentrated},
	{"A few frequencies or a few large values", advice.Concentrated}, {"A sharp peak or a trend", advice.Concentrated},
	{"takes out only part of a bias", advice.Biased}, {"The AR part has a root", advice.ARRoot},
	{"fit is explosive", advice.Explosive}, {"The model's memory reaches", advice.Memory},
}

func recognised(sentences []string) advice.List {
	list := advice.List{}.Behind(sentences)
	for i, sentence := range sentences {
		for _, p := range slices.Backward(phrases) {
			if strings.Contains(sentence, p.phrase) {
				list[i].Cause = p.cause
			}
		}
	}
	return list
}

// Doubt returns a clause that says why a pass with these warnings says little,
// or nothing if it stands.
//
// Deprecated: it goes by the wording of the warnings. The verdict of a result's page says the same.
func Doubt(warnings []string) string { return recognised(warnings).Doubt() }

// Merge returns the screens' warnings, and then those of a result's own that they neither replace nor explain.
//
// Deprecated: it goes by the wording of the warnings. Those of package nb are merged already.
func Merge(screened, own []string) []string {
	return recognised(screened).Merge(recognised(own)).Sentences()
}
