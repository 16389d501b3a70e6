package ratio

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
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

// warnings returns the reasons to doubt the intervals of r.
func warnings(r Result, p pilot, opts Options) (doubts []string) {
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
	switch {
	case effective < fewestEffective:
		doubts = append(doubts, fmt.Sprintf("The variance rests on only about %.0f of the periodogram's ordinates, too few for an interval to keep its level. "+
			"Use a longer series, or take out a trend or a fixed cycle first.", effective))
	case worst.StdErr > 0 && (opts.Gaps == nil || r.Scheme == ""): // whole series show all the bias of filling
		doubts = append(doubts, fmt.Sprintf("The bias for %s is %.1f standard errors. The bootstrap takes out only part of a bias this large, so the interval may miss too often. "+
			"Use a longer series, or difference a persistent one.", worst.Name, math.Abs(worst.Bias)/worst.StdErr))
	}
	if opts.ResampleResiduals && p.bandwidth < narrowestForResiduals*p.periodogram.Frequencies[0] {
		doubts = append(doubts, "The kernel is so narrow that the residuals vary too little, and the intervals are too short. Widen the bandwidth, or keep the exponential draws.")
	}
	return append(doubts, tooFew(r.Intervals[0])...)
}

func tooFew(i Interval) []string {
	if needed := math.Ceil(2/(1-i.Confidence) - 1 - 1e-9); float64(len(i.Replicates)) < needed {
		return []string{fmt.Sprintf("The replicates are too few to reach the tails that this confidence level needs, so the intervals are too short. Ask for at least %.0f resamples.", needed)}
	}
	return nil
}
