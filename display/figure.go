package display

// Figure describes one chart for both renderers.
type Figure struct {
	Title  string
	Alt    string // what the figure shows, for readers who cannot see it
	X, Y   Axis
	Layers []Layer // drawn in order
	Rules  []Rule
	Spans  []Span
	Heat   *Heat // if set, it lies under all else
	Half   bool  // may share a row with a neighbour that is also Half
}

// Axis describes one direction of a figure.
type Axis struct {
	Label    string
	Scale    Scale
	Min, Max float64  // both zero: fit the data
	Names    []string // if set, the values 0, 1, ... are these categories
	Period   string   // X only: if set, the label of a second axis that shows 1/x

	// Periods are ticks for the second axis that carry their own unit, best first.
	// Where three or more fit they stand in for numbers, and the axis is labelled just "period".
	Periods []Tick
}

// Tick is a place on an axis with its text.
type Tick struct {
	At    float64
	Label string
}

// Scale says how values map to an axis and how they are written.
type Scale int

// The scales of an axis.
const (
	Linear  Scale = iota
	Log           // values that are not positive leave a gap
	Integer       // whole ticks with no digit grouping: lags, orders, years
	Time          // seconds since 1970 in UTC, written as dates
)

// Layer is one set of values. NaN leaves a gap. Layers that share a name share
// a legend entry, and a layer with no name has none. Long layers are thinned
// so that their peaks survive.
type Layer struct {
	Name         string
	Kind         Kind
	Color        Color
	X, Y         []float64 // X ascends, except for Points and Path
	Lower, Upper []float64 // for Band and Intervals
}

// Kind is the way a layer is drawn.
type Kind int

// The kinds of layer.
const (
	Line      Kind = iota
	Thin           // a fine line, for raw values behind a smooth one
	Dashed         // a reference line
	Points         // markers
	Bars           // a histogram: touching bars centred on evenly spaced X
	Stems          // a spike from zero to each Y
	Band           // a translucent area from Lower to Upper
	Intervals      // a marker at Y with a whisker from Lower to Upper
	Path           // a line through the points in the order given, such as an outline
)

// Color is an entry of a palette that is safe for colour-blind readers and
// holds on light and dark pages. Values past the last wrap round.
type Color int

// The palette.
const (
	Blue Color = iota
	Orange
	Green
	Purple
	Red
	Sky
	Grey
)

// Rule is a labelled line across a figure: vertical at X = At unless Horizontal.
type Rule struct {
	Name       string
	At         float64
	Horizontal bool
	Dashed     bool
	Color      Color
}

// Span shades the range of X from From to To.
type Span struct {
	Name     string
	From, To float64
	Color    Color
}
