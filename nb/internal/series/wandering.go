package series

import (
	"math"
	"slices"
	"strings"

	"github.com/specnb/specnb/spec/screen"
)

// Wandering returns the screens' warning of a trend or a unit root, if they give one, and none of their others.
func (d Data) Wandering() []string {
	known := slices.DeleteFunc(slices.Clone(d.Values), math.IsNaN)
	return slices.DeleteFunc(screen.Warnings(screen.Claim{Passed: true}, screen.Series{Values: known}), func(w string) bool {
		return !strings.Contains(screen.Doubt([]string{w}), "steady level")
	})
}
