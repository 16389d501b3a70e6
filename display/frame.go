package display

import (
	"math"

	"github.com/specnb/specnb/display/internal/ticks"
)

// frame is where the data of a chart lie, in pixels from its top left corner, in the picture and in the live chart.
type frame struct {
	left, top, right, bottom float64

	lane   float64      // the height of the names of vertical rules, between the data and the period axis
	yTicks []ticks.Tick // cut to fit
	yLabel []string     // its lines
}

func (c *chart) frame() frame {
	f := frame{top: 8, right: c.width - 18, bottom: c.baseline}
	for _, r := range c.rules {
		if r.labelled() && r.Horizontal {
			f.right = min(f.right, math.Floor(c.width-14-textWidth(r.Name)))
		} else if r.labelled() {
			f.lane = lineHeight
		}
	}
	if f.top += f.lane; c.x.Period != "" {
		f.top += 32
	}
	if c.heat != nil {
		f.right -= barRoom - 18
	}
	f.yTicks, f.yLabel = c.y.ticks(f.bottom-f.top, 42), twoLines(c.y.Label, f.bottom-f.top)
	widest := 20.0
	for i, t := range f.yTicks {
		f.yTicks[i].Label = shorten(t.Label, c.width/3.5, textWidth)
		widest = max(widest, textWidth(f.yTicks[i].Label))
	}
	f.left = math.Ceil(widest) + 18 + labelLine*float64(len(f.yLabel))
	return f
}

// twoLines breaks a label that is wider than room at a space near its middle, and cuts what still does not fit.
func twoLines(label string, room float64) []string {
	if width := textWidth(label); width > room {
		for i := len(label) - 1; i > 0; i-- {
			if label[i] == ' ' && textWidth(label[:i]) <= min(room, 0.6*width) {
				return []string{label[:i], shorten(label[i+1:], room, textWidth)}
			}
		}
	}
	return []string{shorten(label, room, textWidth)}
}
