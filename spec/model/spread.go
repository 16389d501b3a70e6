package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/specnb/specnb/internal/advice"
)

const (
	shortestPresent = 8    // errors
	presentLevel    = 0.01 // of the test on each stretch

	// Errors 1.19 times their usual size leave a 95% interval covering 90%. At half of it the interval is twice as wide as it need be.
	tooLarge, tooSmall = 1.19, 0.5
)

// presentSpread warns if the last errors of a fit are not of the usual size, on which a forecast's intervals rest.
// Bursts that lie in the past do them little harm.
//
// It sets the last half, quarter and so on against the rest, by an F test whose degrees of freedom allow for the
// kurtosis (Box and Andersen 1955). The clearest stretch that differs by enough to matter is then given its
// likeliest length.
func (f *Fit) presentSpread() advice.List {
	residuals, err := f.Residuals()
	if err != nil {
		return nil
	}
	var squares []float64
	var places []int // in the data
	for i, e := range residuals {
		if _, missing := slices.BinarySearch(f.missing, i+len(f.x)-len(residuals)); !missing {
			squares, places = append(squares, e*e), append(places, i+len(f.data)-len(residuals))
		}
	}
	n, sums := len(squares), floats.CumSum(make([]float64, len(squares)), squares)
	means := func(m int) (before, now float64) {
		return sums[n-m-1] / float64(n-m), (sums[n-1] - sums[n-m-1]) / float64(m)
	}
	ratio := func(m int) float64 {
		_, now := means(m)
		return math.Sqrt(now * float64(n) / sums[n-1])
	}
	clearest, least := 0, presentLevel
	for m := n / 2; m >= shortestPresent; m /= 2 {
		before, now := means(m)
		swing := float64(n-m)*stat.Variance(squares[:n-m], nil)/(before*before) + float64(m)*stat.Variance(squares[n-m:], nil)/(now*now)
		if !(before > 0 && now > 0) || ratio(m) <= tooLarge && ratio(m) >= tooSmall {
			continue
		}
		worth := min(2*float64(n)/swing, 1) // of each error, in normal ones
		past, present := worth*float64(n-m), worth*float64(m)
		if chance := min(distuv.F{D1: past, D2: present}.CDF(before/now), distuv.F{D1: present, D2: past}.CDF(now/before)); chance < least {
			clearest, least = m, chance
		}
	}
	if clearest == 0 {
		return nil
	}
	deviance := func(m int) float64 {
		before, now := means(m)
		return float64(n-m)*math.Log(before) + float64(m)*math.Log(now)
	}
	length, harm := clearest, "narrow"
	for m := max(clearest/2, shortestPresent); m <= min(2*clearest, n/2); m++ {
		if deviance(m) < deviance(length) {
			length = m
		}
	}
	if ratio(length) < 1 {
		harm = "wide"
	}
	w := advice.Warn(advice.PresentSpread,
		"The last %d errors are %.2g times the usual size. While that lasts, the intervals are too %s by as much.",
		length, ratio(length), harm)
	w.At = []int{places[n-length]}
	return advice.List{w}
}
