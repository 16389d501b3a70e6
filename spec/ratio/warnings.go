package ratio

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/spec/screen"
)

// Where simulated coverage strays from the level by more than 3 points.
const (
	fewestEffective = 7 // ordinates that carry the variance

	// The estimated spectrum shares the statistic's bias, so replicates show only part of a large one.
	largestBias      = 0.55 // standard errors
	largestShortBias = 0.35 // the same, in a short series
	shortLength      = 100

	narrowestForResiduals = 3 // the kernel's half-width, in ordinates
)

// warnings returns the reasons to doubt the intervals of r. Inverted ones are those of a
// [tilted] family, which have the bias of each value that they hold.
func warnings(r Result, p pilot, inverted bool, opts Options) (doubts advice.List) {
	var worst Interval
	largest := largestBias
	if r.Length < shortLength {
		largest = largestShortBias
	}
	for _, i := range r.Intervals {
		if size := math.Abs(i.Bias) / i.StdErr; i.StdErr > 0 && size > largest {
			worst, largest = i, size
		}
	}
	// As many equal ordinates as this have a sum as steady as the estimated ones.
	effective := math.Pow(floats.Sum(p.density), 2) / floats.Dot(p.density, p.density)
	cures := []advice.Cure{advice.Try("Use a longer series."),
		advice.Try("If the level wanders or has a trend, try %v.", advice.Diff.With())}
	switch doubts = longMemory(p.x); {
	case doubts != nil:
	case effective < fewestEffective:
		doubts = append(doubts, advice.Warn(advice.Concentrated,
			"The variance rests on only about %.0f of the periodogram's ordinates, too few for an interval to keep its level.", effective).
			Offer(cures...))
	case worst.StdErr > 0 && !inverted && (opts.Gaps == nil || r.Scheme == ""):
		// Whole series show all the bias of filling.
		doubts = append(doubts, advice.Warn(advice.Biased,
			"The bias for %s is %.1f standard errors. The bootstrap takes out only part of a bias this large, so the interval may miss too often.",
			worst.Name, math.Abs(worst.Bias)/worst.StdErr).Offer(cures...))
	}
	if opts.ResampleResiduals && p.bandwidth < narrowestForResiduals*p.periodogram.Frequencies[0] {
		doubts = append(doubts, advice.Warn(advice.Strict, "The kernel is so narrow that the residuals vary too little, and the intervals are too short.").
			Offer(advice.Try("Use the default draws.")))
	}
	return append(doubts, tooFew(r.Intervals[0])...)
}

// longMemory warns of it. The mean takes with it a share of the variance that falls only as T^(2d−1).
func longMemory(x []float64) advice.List {
	return screen.LongMemory(x, "the estimates leave out a part of the variance that no interval here allows for")
}

func tooFew(i Interval) advice.List {
	if needed := math.Ceil(2/(1-i.Confidence) - 1 - 1e-9); float64(len(i.Replicates)) < needed {
		return advice.List{advice.Warn(advice.FewReplicates,
			"The replicates are too few to reach the tails that this confidence level needs, so the intervals are too short.").
			Offer(advice.Try("It takes at least %v.", advice.Resamples.With(int(needed))))}
	}
	return nil
}
