package spec

import (
	"fmt"
	"strconv"

	"github.com/specnb/specnb/internal/advice"
)

// Level is the significance level of critical values, bands and verdicts.
const Level = 0.05

// Result is the outcome of a test, and the record of how it was made. It is
// plain data with no NaN or infinity in it, so JSON and gob keep every number and sentence.
type Result struct {
	Method string // the test's name
	Null   string // the null hypothesis, as a clause
	Symbol string // the statistic's name

	Statistic float64 // large values speak against the null hypothesis
	PValue    float64 // in (0, 1]
	Critical  float64 // the statistic must exceed this for a p-value of at most [Level]

	// The null distribution is Replicates, simulated or from proxies, or else Reference.
	// Beside replicates, a Reference is what the test would take on clean data.
	Replicates      []float64    `json:",omitempty"`
	MonteCarloError float64      `json:",omitempty"` // the standard error of a simulated p-value
	Reference       Distribution `json:",omitzero"`

	Lengths   []int   // of each series
	Taper     float64 // the proportion tapered
	Bandwidth float64 `json:",omitempty"` // in radians
	Seed      uint64
	Failed    int // replicates that gave no statistic and were left out

	// Scheme is how the innovations were drawn, where each replicate is a whole
	// series: "resampled", "flipped" or "permuted". Only such replicates allow
	// for filled gaps, and for an order that the data chose.
	Scheme string `json:",omitempty"`

	// Effect, if the test has one, is how far the data lie from the null hypothesis, free of units
	// and of the length. A ranking goes by it where p-values cannot tell series apart.
	Effect Estimate `json:",omitzero"`

	Estimates []Estimate `json:",omitempty"`
	Evidence  []Evidence `json:",omitempty"`
	Notes     []string   `json:",omitempty"` // further settings, in sentences
	Warnings  []string   `json:",omitempty"` // reasons to doubt the p-value, each with its cure

	// Advice is the same warnings as values, by which this module's own packages decide.
	// It is not saved, and what it holds may change in any release.
	Advice advice.List `json:"-"`
}

// Rejected reports whether the p-value is at most [Level]. It is false of the
// zero value, which comes with an error.
func (r Result) Rejected() bool { return r.PValue > 0 && r.PValue <= Level }

func (r Result) String() string {
	return fmt.Sprintf("%s: %s = %s, p = %.3g", r.Method, r.Symbol, strconv.FormatFloat(r.Statistic, 'g', 5, 64), r.PValue)
}

// Estimate is a named number with what is known of its uncertainty.
type Estimate struct {
	Name         string
	Value        float64
	StdErr       float64 `json:",omitempty"` // 0 if there is none
	Lower, Upper float64 `json:",omitempty"`
	Confidence   float64 `json:",omitempty"` // of Lower and Upper; 0 if there is no interval
}

// Evidence is a set of curves over one domain that explains a result: where a
// fit fails, or how a setting was chosen.
type Evidence struct {
	Title    string
	Domain   Domain
	Quantity string // what the curves measure
	Log      bool   `json:",omitempty"` // whether they are best read on a log scale
	Curves   []Curve
}

// Domain is what the X values of a [Curve] are. Any other text stands for itself.
type Domain string

// The domains that displays treat in a way of their own.
const (
	Frequency Domain = "frequency" // radians per observation
	Lag       Domain = "lag"
	Bandwidth Domain = "bandwidth" // radians
)

// Curve is a function of a [Domain]: Y at X, or a band from Lower to Upper, or both.
type Curve struct {
	Name         string
	Role         Role
	X            []float64
	Y            []float64 `json:",omitempty"`
	Lower, Upper []float64 `json:",omitempty"`
}

// Role is the part that a [Curve] plays.
type Role string

// The roles of a curve.
const (
	Raw      Role = "raw"      // unsmoothed values
	Observed Role = "observed" // what the data say, with its confidence band if it has one
	Expected Role = "expected" // what the null hypothesis says, with the band that the data should stay in
	Chosen   Role = "chosen"   // points to single out, such as the minimum of a criterion
)
