package advice

// Cause is what a warning is about.
type Cause string

// What the screens find in a series.
const (
	Outliers         Cause = "outliers"
	DominantOutliers Cause = "dominant outliers"
	UnitRoot         Cause = "unit root"
	Trend            Cause = "trend"
	Season           Cause = "season"
	Cycle            Cause = "cycle"
	FaintCycle       Cause = "faint cycle that is not strict"
	Sparse           Cause = "sparse data"
	Bursts           Cause = "bursts"
	SpreadChange     Cause = "change of spread"
	HeavyTails       Cause = "heavy tails"
	LongMemory       Cause = "long memory"
)

// What an engine finds in its data.
const (
	Identical    Cause = "identical series"
	Noiseless    Cause = "no noise"
	Short        Cause = "short series"
	Concentrated Cause = "few frequencies that count"
	Biased       Cause = "bias"
	Persistent   Cause = "persistence"
	UnequalSizes Cause = "series of unequal sizes"
	Spike        Cause = "one high ordinate"
	Masking      Cause = "peak that hides the rest"
	Changed      Cause = "change"
	Induced      Cause = "cycle that a step made"
	Aliased      Cause = "alias"
	Unfinished   Cause = "search cut short"

	Transient     Cause = "power that dies away or is confined to a stretch"
	LastingBursts Cause = "bursts that may outlast what the series shows"
)

// What is wrong with a fit or its forecast.
const (
	ARRoot          Cause = "AR root on the unit circle"
	MARoot          Cause = "MA root on the unit circle"
	Explosive       Cause = "explosive fit"
	Unstable        Cause = "fit that cannot be simulated"
	Unidentified    Cause = "coefficient that is not pinned down"
	AtEdge          Cause = "fit at the edge of its parameters"
	Leakage         Cause = "leakage"
	OverDifferenced Cause = "a difference too many"
	FixedSeason     Cause = "a seasonal difference too many"
	Memory          Cause = "memory beyond the lags"
	FarAhead        Cause = "forecast longer than the series"
	PresentSpread   Cause = "present spread unlike the usual one"
	Irreversible    Cause = "step that cannot be undone"
	UnseenPlace     Cause = "place in the season with no value"
)

// What is wrong with a test or its replicates.
const (
	Lenient          Cause = "test that rejects too seldom"
	Strict           Cause = "test that rejects too often"
	Marginal         Cause = "weak evidence"
	Unspecific       Cause = "rejection that has other explanations"
	FewReplicates    Cause = "too few replicates"
	FailedReplicates Cause = "failed replicates"
)

// What the file or the steps of a series leave in doubt.
const (
	Misread    Cause = "file that may be misread"
	Refused    Cause = "series that a test refuses"
	MuchFilled Cause = "large share filled"
	Filled     Cause = "filling that does harm"
	Regridded  Cause = "uneven times filled"
	ClosedUp   Cause = "gaps closed up"
	Uneven     Cause = "uneven times"
	Weekends   Cause = "missing weekends"
	ThinMeans  Cause = "means of few values"
	FewSeasons Cause = "season that rests on few"
	Clocks     Cause = "clocks that may differ"
	ByPosition Cause = "values paired by position"
	StrayTimes Cause = "times far from the rest"

	Other Cause = "other" // a user's own
)

// undermining are the causes under which a pass says little, the gravest first.
var undermining = []struct {
	cause  Cause
	clause string
}{
	{DominantOutliers, "outliers hide what the other values would show"},
	{UnitRoot, "the series does not keep a steady level"},
	{Trend, "the series does not keep a steady level"},
	{Season, "the series has a strong season"},
	{Cycle, "the series has a strong cycle"},
}

// symptoms are the causes that any of those explains.
var symptoms = []Cause{Concentrated, Biased, ARRoot, Explosive, Memory}

// screened are the causes of which the screens are the better judge.
var screened = []Cause{Outliers, DominantOutliers, UnitRoot, Trend, Season, Cycle, FaintCycle, Sparse, Bursts, SpreadChange, HeavyTails}

// Doubt returns a clause that says why a pass with these warnings says little, or nothing if it stands.
func (l List) Doubt() string {
	for _, u := range undermining {
		if l.Has(u.cause) {
			return u.clause
		}
	}
	return ""
}

// Merge returns the screens' warnings, and then those of an engine's own that they neither replace nor explain.
func (l List) Merge(own List) List {
	if own = own.Without(screened...); l.Doubt() != "" {
		own = own.Without(symptoms...)
	}
	if l.Has(DominantOutliers) { // which pass for a change, and for a wider spread
		own = own.Without(Changed, PresentSpread)
	}
	merged, _ := l.With(own...)
	return merged
}
