package series

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/spec/screen"
)

// manySeasons is the number from which each cell of the test for changes holds two, and so averages them away.
const manySeasons = 200

// HidingChanges returns the screens' warnings of what can hide a change: a trend, a unit root or a strong season.
func (d Data) HidingChanges() (warnings []string) {
	known := slices.DeleteFunc(slices.Clone(d.Values), math.IsNaN)
	for _, w := range screen.Warnings(screen.Claim{Passed: true}, screen.Series{Values: known}) {
		var period int
		_, err := fmt.Sscanf(w, "There is a strong season of %d", &period)
		switch {
		case strings.Contains(screen.Doubt([]string{w}), "steady level"):
			warnings = append(warnings, w)
		case err == nil && len(known) < manySeasons*period:
			warnings = append(warnings, strings.Replace(w, "which a short model cannot follow", "which can hide a small step in the level", 1))
		}
	}
	return warnings
}
