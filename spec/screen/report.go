package screen

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Each warning holds the phrase of its cause, by which [Doubt] and [Merge] know it.
const (
	dominant    = "enough to decide the result"
	outlying    = "Check the data, or use ReplaceOutliers()."
	unsteady    = "assume a steady level"
	seasonal    = "a strong season"
	cyclic      = "a strong cycle"
	sparse      = "sparse or discrete"
	bursts      = "come in bursts"
	changing    = "That acts like bursts of variance"
	heavyTailed = "has heavy tails"
)

// Doubt returns a clause that says why a pass with these warnings says little,
// or nothing if it stands.
func Doubt(warnings []string) string {
	for _, d := range [][2]string{
		{dominant, "outliers hide what the other values would show"}, {unsteady, "the series does not keep a steady level"},
		{seasonal, "the series has a strong season"}, {cyclic, "the series has a strong cycle"},
	} {
		if slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, d[0]) }) {
			return d[1]
		}
	}
	return ""
}

// symptoms are phrases from the warnings of fits and tests that drift or a cycle explains.
var symptoms = []string{
	"ordinates carry most of the variance", "The variance rests on only", "or difference a persistent one", "A few frequencies or a few large values",
	"A sharp peak or a trend", "The AR part has a root", "fit is explosive", "The model's memory reaches",
}

// Merge returns the screens' warnings, and then those of a result's own that they neither replace nor explain.
func Merge(screened, own []string) []string {
	covered := []string{outlying, unsteady, seasonal, cyclic, sparse, bursts, changing, heavyTailed}
	if Doubt(screened) != "" {
		covered = append(covered, symptoms...)
	}
	merged := slices.Clone(screened)
	for _, w := range own {
		if !slices.ContainsFunc(covered, func(phrase string) bool { return strings.Contains(w, phrase) }) {
			merged = append(merged, w)
		}
	}
	return merged
}

// report puts the signs of all the series into words.
type report struct {
	all     []signs
	claim   Claim
	several bool
}

// those returns the series that show a sign, and the words "in" them.
func (r report) those(show func(signs) bool) (found []signs, in string) {
	var names []string
	for _, s := range r.all {
		if show(s) {
			found, names = append(found, s), append(names, s.Name)
		}
	}
	if !r.several {
		return found, ""
	}
	return found, " in " + listed(names, len(names))
}

const mostListed = 3

// listed writes the first few of count items.
func listed(items []string, count int) string {
	if count > mostListed+1 {
		items = items[:min(len(items), mostListed)]
	}
	items = slices.Clip(items)
	if count > len(items) {
		items = append(items, fmt.Sprintf("%d more", count-len(items)))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func (s Series) time(i int) string {
	if s.Time == nil {
		return fmt.Sprintf("index %d", i)
	}
	return s.Time(i)
}

// number writes v to so many digits, and with no exponent if it is of an everyday size.
func number(v float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	if size := math.Abs(rounded); size >= 1 && size < 1e12 {
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}

// dominantShare of the noise in outliers shrinks every correlation by about as much.
const dominantShare = 0.15

func (r report) outliers() []string {
	var found []signs
	for _, s := range r.all {
		if s = *cmp.Or(s.source, &s); len(s.outliers) > 0 {
			found = append(found, s)
		}
	}
	if found == nil {
		return nil
	}
	slices.SortStableFunc(found, func(a, b signs) int { return cmp.Compare(b.share, a.share) })
	var (
		items []string
		count int
	)
	for _, s := range found {
		miss := func(t int) float64 { return math.Abs(s.Values[t] - s.clean[t]) }
		worst := slices.SortedStableFunc(slices.Values(s.outliers), func(a, b int) int { return cmp.Compare(miss(b), miss(a)) })
		for _, t := range worst[:min(len(worst), mostListed+1)] {
			item := number(s.Values[t], 6) + " at " + s.time(t)
			if r.several {
				item += " in " + s.Name
			}
			items = append(items, item)
		}
		count += len(worst)
	}
	first := found[0]
	said := fmt.Sprintf("There are %d outliers: %s. They make", count, listed(items, count))
	if count == 1 {
		said = fmt.Sprintf("There is an outlier: %s, where its neighbours predict %s. It makes", items[0], number(first.clean[first.outliers[0]], 4))
	}
	harm := "which distorts fits and tests"
	if first.share >= dominantShare {
		harm = dominant
	}
	return []string{fmt.Sprintf("%s up %.0f%% of the noise, %s. %s", said, max(100*first.share, 1), harm, outlying)}
}

// orFit offers a model as a second cure, where the result is that of a fit.
func (r report) orFit(model string) string {
	if s := r.all[0]; r.several || s.Residuals == nil || slices.Equal(s.Residuals, s.Values) {
		return ""
	}
	return ", or a model that takes the differences itself, such as " + model
}

func (r report) drift() []string {
	found, in := r.those(func(s signs) bool { return s.drift != drift{} })
	if found == nil {
		return nil
	}
	logs := ""
	if !slices.ContainsFunc(r.all, func(s signs) bool { return slices.Min(s.Values) <= 0 }) {
		logs = " If it grows by percentages, take Log() first."
	}
	wander, trend := "Diff()"+r.orFit("AutoARIMA()"), "Detrend(), or Diff() if it bends"
	if found[0].gapped() {
		wander, trend = "a model with one more difference", "a model with one more difference, or FillGaps() and then Detrend()"
	}
	if slices.ContainsFunc(found, func(s signs) bool { return s.unitRoot }) {
		return []string{fmt.Sprintf("The level%s wanders as if it had a unit root, and fits and tests %s. Try %s.%s", in, unsteady, wander, logs)}
	}
	most := 0.0
	for _, s := range found {
		most = max(most, s.trend)
	}
	share := fmt.Sprintf("%.0f%%", 100*most)
	if len(found) > 1 {
		share = "up to " + share
	}
	return []string{fmt.Sprintf("A trend carries %s of the variance%s, and fits and tests %s. Try %s.%s", share, in, unsteady, trend, logs)}
}

const takeOffCycles = "Try Cycles().Remainder(). A cycle that this leaves drifts, and needs a model of higher order."

// cycles warns of a season; or, given a steady level, of a sine wave, or of any peak that a test has missed.
func (r report) cycles(steady bool) []string {
	if found, _ := r.those(func(s signs) bool { return s.season > 0 }); found != nil {
		period := found[0].season
		_, in := r.those(func(s signs) bool { return s.season == period })
		p := found[0].peak
		tone := p.line && p.share > 0.5 && p.period < 0.6*float64(period)
		if tone {
			in += fmt.Sprintf(", most of it a cycle of about %s", number(p.period, 3))
		}
		cure := fmt.Sprintf("It keeps its shape. Try RemoveSeason(%d).", period)
		if tone && math.Abs(p.period-math.Round(p.period)) > 0.01*p.period { // the season is only so many of its turns
			cure = takeOffCycles
		} else if slices.ContainsFunc(found, func(s signs) bool { return s.season == period && newSeasonalModel(s.clean, period).drifts() }) {
			airline := fmt.Sprintf("ARIMA(0, 1, 1).Seasonal(0, 1, 1, %d)", period)
			cure = fmt.Sprintf("Its shape drifts. Try SeasonalDiff(%d)%s.", period, r.orFit(airline))
			if found[0].gapped() {
				cure = fmt.Sprintf("Its shape drifts. Try a model with a seasonal difference, such as %s.", airline)
			}
		}
		return []string{fmt.Sprintf("There is %s of %d values%s, which a short model cannot follow. %s", seasonal, period, in, cure)}
	}
	found, _ := r.those(func(s signs) bool {
		repeats := s.peak.period <= float64(len(s.Values))/3
		return s.peak.line && s.peak.share > 0.05 || r.claim.Passed && s.Residuals != nil && s.peak.chance < 2e-4 && repeats
	})
	if found == nil || !steady {
		return nil
	}
	s := found[0]
	_, in := r.those(func(other signs) bool { return other.peak == s.peak })
	harm, cure := "the hypothesis does not hold", takeOffCycles
	if s.Residuals == nil {
		harm = "leaves few frequencies that count"
	} else if !r.claim.Passed && !r.claim.Rejected {
		harm = "the model does not hold"
	}
	return []string{fmt.Sprintf("There is %s%s, with a period of about %s values, which %s. %s", cyclic, in, number(s.peak.period, 3), harm, cure)}
}

// roughness warns of sparse data, or else of bursts and heavy tails. Those make
// a test reject too often, so a pass is told of them only if they are gross.
func (r report) roughness() []string {
	harm := "the p-value may be too small"
	switch {
	case r.claim.Rejected && !r.claim.Clusters:
	case r.claim.Passed || r.claim.Rejected:
		harm = "the p-value is rough"
	default:
		harm = "standard errors and intervals may be too narrow"
	}
	warn := func(cause string) []string { return []string{fmt.Sprintf("%s, so %s. %s", cause, harm, r.claim.Cure)} }
	if found, in := r.those(func(s signs) bool { return s.sparse }); found != nil {
		return warn(fmt.Sprintf("The data%s are %s: most steps bring nothing new, or the same value", in, sparse))
	}
	pass := r.claim.Passed && !r.claim.Rejected
	tailed, tailedIn := r.those(func(s signs) bool {
		return s.tails != light && r.claim.Variance && !pass || s.tails == gross && !r.claim.Clusters
	})

	// Several series may reach the bar together, or one may pass it by more.
	over := func(s signs) float64 {
		if pass {
			return s.clustering - burstBar(len(s.errors)) - 3
		}
		return s.clustering - burstBar(len(s.errors))
	}
	m := float64(len(r.all))
	pooled, highest := -0.1*math.Log(m), math.Inf(-1)
	for _, s := range r.all {
		pooled, highest = pooled+s.clustering/math.Sqrt(m)+(over(s)-s.clustering)/m, max(highest, over(s))
	}
	if pooled > 0 || highest > 1+0.5*math.Log(m) {
		found, in := r.those(func(s signs) bool { return over(s) >= min(highest, 0) })
		s := found[0]
		if c, ok := findChange(s.errors); ok && len(found) == 1 {
			how := "drifts,"
			if c.at > 0 {
				how = "breaks near " + s.errorTime(c.at) + ","
			}
			return warn(fmt.Sprintf("The spread%s %s to about %s times what it was. %s", in, how, number(c.ratio, 2), changing))
		}
		if cause := fmt.Sprintf("Large values%s %s", in, bursts); !r.claim.Clusters && tailed != nil {
			return warn(cause + ", with heavy tails")
		} else if !r.claim.Clusters {
			return warn(cause)
		}
	}
	if tailed != nil {
		return warn(fmt.Sprintf("The noise%s %s", tailedIn, heavyTailed))
	}
	return nil
}
