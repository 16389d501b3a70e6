package display

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// fullWidth is the width of a row of figures in CSS pixels.
const fullWidth = 900

// chart is a Figure made safe to draw, which both renderers start from: text
// is printable, the slices of a layer have one length, and the axes have ranges.
type chart struct {
	title, alt string
	width      float64
	baseline   float64 // how far the x axis lies below the top
	x, y       axis
	layers     []Layer
	rules      []Rule
	spans      []Span
	legend     []entry
	heat       *shading
}

// entry is an item of the legend.
type entry struct {
	name  string
	kind  Kind
	color Color
	under int // the bands that this one lies on, which darken it
}

// opacity is that of the entry's layer of n values, with the bands under it.
func (e entry) opacity(n int) float64 {
	_, opacity := e.kind.pen(n)
	if e.under == 0 {
		return opacity
	}
	return math.Round(100*(1-math.Pow(1-opacity, float64(1+e.under)))) / 100
}

// A horizontal rule whose name is longer than this has it in the legend, not in the margin.
const marginCells = 14

// layout puts the figures in rows of the given width: two neighbours that are both Half share one.
func layout(figures []Figure, width float64) [][]*chart {
	var rows [][]*chart
	for i := 0; i < len(figures); i++ {
		if i+1 < len(figures) && figures[i].Half && figures[i+1].Half {
			rows = append(rows, []*chart{newChart(figures[i], width/2, 236), newChart(figures[i+1], width/2, 236)})
			i++
		} else {
			rows = append(rows, []*chart{newChart(figures[i], width, 270)})
		}
	}
	return rows
}

func newChart(f Figure, width, baseline float64) *chart {
	c := &chart{title: printable(f.Title), width: width, baseline: baseline, x: newAxis(f.X), y: newAxis(f.Y)}
	c.alt = cmp.Or(printable(f.Alt), c.title, "Figure")
	marginX, floor := 0.0, false
	for _, l := range f.Layers {
		l = regular(l)
		e := entry{name: l.Name, kind: l.Kind, color: l.Color}
		for _, earlier := range c.layers {
			if earlier.holds(l) {
				e.under++
			}
		}
		c.layers = append(c.layers, l)
		c.addEntry(e)
		c.x.include(l.X...)
		c.y.include(l.Y...)
		c.y.include(l.Lower...)
		c.y.include(l.Upper...)
		if l.Kind == Bars && len(l.X) > 0 {
			half := barWidth(l.X) / 2
			c.x.include(l.X[0]-half, l.X[len(l.X)-1]+half)
		}
		if l.Kind == Bars || l.Kind == Stems {
			c.y.include(0)
			floor = true
		}
		if l.Kind.marks() || l.Kind == Path {
			marginX = 0.025
		}
	}
	for _, r := range f.Rules {
		along := &c.x
		if r.Horizontal {
			along = &c.y
		}
		if !along.shows(r.At) {
			continue
		}
		if at := along.forward(r.At); !r.Horizontal && (at <= along.lo || at >= along.hi) {
			marginX = 0.04
		}
		along.include(r.At)
		r.Name = clip(r.Name)
		c.rules = append(c.rules, r)
	}
	if f.Heat == nil {
		c.x.settle(marginX, false)
		c.y.settle(0.05, floor)
	} else {
		c.x.includeCells(f.Heat.X)
		c.y.includeCells(f.Heat.Y)
		c.x.settle(0, false)
		c.y.settle(0, false)
		c.heat = newShading(f.Heat, &c.x, &c.y)
	}
	c.keepRulesInRange()
	lo, hi := c.x.ends()
	for _, s := range f.Spans {
		s.Name, s.From, s.To = clip(s.Name), max(min(s.From, s.To), lo), min(max(s.From, s.To), hi)
		if s.From <= s.To {
			c.spans = append(c.spans, s)
			c.addEntry(entry{name: s.Name, kind: Band, color: s.Color})
		}
	}
	return c
}

// keepRulesInRange drops the rules that Min and Max leave out, and gives the
// horizontal ones with long names their legend entries.
func (c *chart) keepRulesInRange() {
	c.rules = slices.DeleteFunc(c.rules, func(r Rule) bool { return !(math.Abs(c.ruleUnit(r)-0.5) <= 0.5+1e-9) })
	for _, r := range c.rules {
		if !r.labelled() {
			c.addEntry(entry{name: r.Name, kind: r.kind(), color: r.Color})
		}
	}
}

func (c *chart) ruleUnit(r Rule) float64 {
	if r.Horizontal {
		return c.y.unit(r.At)
	}
	return c.x.unit(r.At)
}

// labelled reports whether the rule's name stands at its end.
func (r Rule) labelled() bool {
	return r.Name != "" && (!r.Horizontal || terminalWidth(r.Name) <= marginCells)
}

func (r Rule) kind() Kind {
	if r.Dashed {
		return Dashed
	}
	return Line
}

// addEntry gives a name its legend entry. Where a band shares its name with
// another layer, the entry looks like that other.
func (c *chart) addEntry(e entry) {
	i := slices.IndexFunc(c.legend, func(other entry) bool { return other.name == e.name })
	switch {
	case e.name == "":
	case i < 0:
		c.legend = append(c.legend, e)
	case c.legend[i].kind == Band:
		c.legend[i] = e
	}
}

// holds reports whether both are bands of one colour, and inner lies within l.
func (l Layer) holds(inner Layer) bool {
	return l.Kind == Band && inner.Kind == Band && l.Color == inner.Color && slices.Equal(l.X, inner.X) &&
		slices.EqualFunc(l.Lower, inner.Lower, func(a, b float64) bool { return a <= b }) &&
		slices.EqualFunc(l.Upper, inner.Upper, func(a, b float64) bool { return a >= b })
}

// regular returns l with just the slices that its kind uses, all as long as X.
// Values that are lacking become gaps.
func regular(l Layer) Layer {
	fit := func(values []float64, used bool) []float64 {
		switch {
		case !used:
			return nil
		case len(values) >= len(l.X):
			return values[:len(l.X)]
		}
		return slices.Concat(values, slices.Repeat([]float64{math.NaN()}, len(l.X)-len(values)))
	}
	if l.Kind < Line || l.Kind > Path {
		l.Kind = Line
	}
	bounded := l.Kind == Band || l.Kind == Intervals
	l.Name, l.Y, l.Lower, l.Upper = clip(l.Name), fit(l.Y, l.Kind != Band), fit(l.Lower, bounded), fit(l.Upper, bounded)
	return l
}

// barWidth returns the spacing of the centres x, or 1 if they have none.
func barWidth(x []float64) float64 {
	if n := len(x); n > 1 {
		if w := x[n-1]/float64(n-1) - x[0]/float64(n-1); w > 0 && w <= math.MaxFloat64 {
			return w
		}
	}
	return 1
}

// ascends reports whether x has no gap and never falls.
func ascends(x []float64) bool {
	for i := 1; i < len(x); i++ {
		if !(x[i] >= x[i-1]) {
			return false
		}
	}
	return true
}

// clip makes a name printable, and no longer than any figure could show.
func clip(name string) string {
	return shorten(strings.TrimSpace(printable(name)), 200, func(s string) float64 { return float64(len([]rune(s))) })
}

// marks reports whether each value is drawn on its own, not joined to the next.
func (k Kind) marks() bool { return k == Points || k == Bars || k == Stems || k == Intervals }

// pen returns the line width and the opacity of a kind with n values.
func (k Kind) pen(n int) (width, opacity float64) {
	switch {
	case k == Thin:
		return 1, 0.75
	case k == Band:
		return 0, 0.2
	case k == Bars:
		return 0, 0.55
	case k == Points && n > 150:
		return 0, 0.65
	case n > 1000, k == Stems && n > 100:
		return 1, 1
	case n > 300, k == Dashed:
		return 1.4, 1
	}
	return 1.9, 1
}

// radius returns the size of the markers of a kind with n values, or 0 for none.
func (k Kind) radius(n int) float64 {
	switch {
	case k == Stems && n > 60:
		return 0
	case k == Stems:
		return 2.4
	case n > 500:
		return 1.6
	case n > 150:
		return 2.4
	}
	return 3.4
}

const spanOpacity = 0.15
