package screen

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/advice"
)

// report puts the signs of all the series into words.
type report struct {
	all     []signs
	claim   Claim
	cures   []advice.Cure // for rough data
	several bool

	steadiness bool // the claim is that the series is steady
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

func (s Series) taken(i int) float64 {
	if s.Taken == nil {
		return 0
	}
	return s.Taken[i]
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

func (r report) outliers() advice.List {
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
		at    []int // those of the first series, the worst first
		count int
	)
	for _, s := range found {
		miss := func(t int) float64 { return math.Abs(s.Values[t] - s.clean[t]) }
		worst := slices.SortedStableFunc(slices.Values(s.outliers), func(a, b int) int { return cmp.Compare(miss(b), miss(a)) })
		for _, t := range worst[:min(len(worst), mostListed+1)] {
			item := number(s.Values[t]+s.taken(t), 6) + " at " + s.time(t)
			if r.several {
				item += " in " + s.Name
			}
			items = append(items, item)
		}
		if count += len(worst); at == nil {
			at = worst
		}
	}
	first := found[0]
	said := fmt.Sprintf("There are %d outliers: %s. They make", count, listed(items, count))
	if count == 1 {
		said = fmt.Sprintf("There is an outlier: %s, where its neighbours predict %s. It makes", items[0], number(first.clean[at[0]]+first.taken(at[0]), 4))
	}
	cause, harm := advice.Outliers, "which distorts fits and tests"
	if first.share >= dominantShare {
		cause, harm = advice.DominantOutliers, "enough to decide the result"
	}
	w := advice.Warn(cause, "%s up %.0f%% of the noise, %s.", said, max(100*first.share, 1), harm)
	if !r.several {
		w.At = at
	}
	return advice.List{w.Offer(advice.Try("Check the data."), advice.Try("%v puts in what the neighbours predict.", advice.ReplaceOutliers.With()))}
}

// roughness warns of sparse data, or else of bursts and heavy tails. Those make
// a test reject too often, so a pass is told of them only if they are gross.
func (r report) roughness() advice.List {
	harm := "the p-value may be too small"
	switch {
	case r.claim.Rejected && !r.claim.Clusters:
	case r.claim.Passed || r.claim.Rejected:
		harm = "the p-value is rough"
	case r.claim.Clusters:
		harm = "intervals may be far too narrow or too wide"
	default:
		harm = "standard errors and intervals may be too narrow"
	}
	warn := func(cause advice.Cause, format string, args ...any) advice.List {
		return advice.List{advice.Warn(cause, format+", so %s.", append(args, harm)...).Offer(r.cures...)}
	}
	if found, in := r.those(func(s signs) bool { return s.sparse }); found != nil {
		return warn(advice.Sparse, "The data%s are sparse or discrete: most steps bring nothing new, or the same value", in)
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
			how := "changes,"
			if c.at > 0 {
				how = "breaks near " + s.errorTime(c.at) + ","
			} else if c.steady {
				how = "drifts,"
			}
			list := warn(advice.SpreadChange,
				"The spread%s %s to about %s times what it was. That acts like bursts of variance", in, how, number(c.ratio, 2))
			if c.at > 0 && !r.several && s.Source == nil {
				list[0].At = []int{len(s.Values) - len(s.errors) + c.at}
			}
			return list
		}
		if !r.claim.Clusters && tailed != nil {
			return warn(advice.Bursts, "Large values%s come in bursts, with heavy tails", in)
		} else if !r.claim.Clusters {
			return warn(advice.Bursts, "Large values%s come in bursts", in)
		}
	}
	if tailed != nil {
		return warn(advice.HeavyTails, "The noise%s has heavy tails", tailedIn)
	}
	return nil
}
