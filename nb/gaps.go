package nb

import (
	"fmt"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/nb/internal/words"
)

// closedShare is the share of a series beyond which closing its gaps is warned of.
const closedShare = 0.05

// FillGaps interpolates linearly across missing values and skipped times, and
// puts uneven times on an even grid. Missing values at either end are left out.
// Results record it.
//
// Interpolation smooths. Simulated tests and intervals allow for that, by giving
// each replicate the same gaps; other results warn if it does them harm.
func (s Series) FillGaps() Series {
	return s.then(func(d series.Data) (series.Data, error) {
		m, err := d.Line.Fill(d.Values)
		if err != nil {
			return d, err
		}
		d = mended(d, m, "left out at the ends", "uneven times replaced by an even grid")
		if len(m.Made) == 0 {
			return d, nil
		}
		d = d.Did(words.Counted(len(m.Made), "value") + " interpolated")
		if m.Uneven {
			return d.Warn(fmt.Sprintf("%.0f%% of %s is interpolated between uneven times, which takes power from the high frequencies and can make a test reject. "+
				"If the times are nearly even, use DropMissing() instead.", 100*float64(len(m.Made))/float64(len(m.Values)), d.Name)), nil
		}
		return d.Interpolated(m.Made), nil
	})
}

// DropMissing leaves out the missing values, and takes the rest as consecutive
// even where times are skipped or uneven. That suits times when nothing
// happens, such as a market's holidays; elsewhere it shifts every frequency.
// Results record it.
func (s Series) DropMissing() Series {
	return s.then(func(d series.Data) (series.Data, error) {
		m, err := d.Line.Drop(d.Values)
		if err != nil {
			return d, err
		}
		d = mended(d, m, "dropped", "uneven times taken as consecutive")
		if m.Closed > 0 {
			d = d.Did("closed up over " + words.Counted(m.Closed, "time"))
		}
		if share := float64(m.Closed) / float64(m.Closed+len(m.Values)); share > closedShare {
			d = d.Warn(fmt.Sprintf("%s is closed up over %.0f%% of its times, so its cycles look shorter than they are; "+
				"FillGaps() keeps their length.", d.Name, 100*share))
		}
		if m.Uneven {
			d = d.Warn("The times of " + d.Name + " are uneven, so its frequencies are only roughly per " + d.Unit() + ".")
		}
		return d, nil
	})
}

// mended takes over the values and times, and records what both cures can do.
func mended(d series.Data, m timeline.Mended, dropped, uneven string) series.Data {
	if len(m.Values) != len(d.Values) || m.Uneven {
		d = d.Filled(nil) // earlier ones have lost their places
	}
	d.Values, d.Line = m.Values, m.Line
	if m.Dropped > 0 {
		d = d.Did(words.Counted(m.Dropped, "missing value") + " " + dropped)
	}
	if m.Uneven {
		d = d.Did(uneven)
	}
	return d
}
