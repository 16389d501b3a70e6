package model

import (
	"math"
	"slices"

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
// kurtosis (Box and Andersen 1955). Of those that differ clearly and by enough to matter, the shortest
// speaks for the present, and the clearest says when the change came.
func (f *Fit) presentSpread() (found advice.List) {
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
	n, usual := len(squares), stat.Mean(squares, nil)
	clearest, from := math.Inf(1), 0
	for m := n / 2; m >= shortestPresent; m /= 2 {
		before, pastSwing := stat.MeanVariance(squares[:n-m], nil)
		now, swing := stat.MeanVariance(squares[n-m:], nil)
		kurtosis := 1 + (float64(n-m)*pastSwing/(before*before)+float64(m)*swing/(now*now))/float64(n)
		if math.IsNaN(kurtosis) {
			continue // a stretch has no errors at all
		}
		worth := min(2/(kurtosis-1), 1) // of each error, in normal ones
		larger := distuv.F{D1: worth * float64(n-m), D2: worth * float64(m)}.CDF(before / now)
		smaller := distuv.F{D1: worth * float64(m), D2: worth * float64(n-m)}.CDF(now / before)
		ratio := math.Sqrt(now / usual)
		if ratio > tooLarge && larger < presentLevel || ratio < tooSmall && smaller < presentLevel {
			if chance := min(larger, smaller); chance <= clearest {
				clearest, from = chance, places[n-m]
			}
			harm := "narrow"
			if ratio < 1 {
				harm = "wide"
			}
			w := advice.Warn(advice.PresentSpread,
				"The last %d errors are %.2g times the usual size. While that lasts, the intervals are too %s by as much.", m, ratio, harm)
			w.At = []int{from}
			found = advice.List{w}
		}
	}
	return found
}
