package numeric

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/layout"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// Values is a column of numbers, oldest first, with NaN where one is missing.
type Values struct {
	Data     []float64
	Symbol   string // the currency or percent sign that its cells carry, or the unit below its name
	Warnings advice.List
}

// Read reads the column at a position as the values of a series. It refuses one
// that has none, and warns of numbers that look like codes for missing values.
func Read(l *layout.Layout, column int) (Values, error) {
	if column < 0 || column >= len(l.Columns) {
		return Values{}, message.Refuse(fmt.Sprintf("count from 0 to %d", len(l.Columns)-1), "there is no column at position %d", column)
	}
	v, err := Parse(l, column, l.Options.TextMissing)
	if err != nil {
		return v, err
	}
	v.Symbol = cmp.Or(v.Symbol, l.Columns[column].Unit)
	name := message.Quote(l.Columns[column].Name)
	if !slices.ContainsFunc(v.Data, func(x float64) bool { return !math.IsNaN(x) }) {
		return Values{}, message.Refuse("choose another", "the column %s holds no values", name)
	}
	for _, sign := range []float64{-1, 1} {
		if code, count := sentinel(v.Data, sign); count > 0 {
			v.Warnings = append(v.Warnings, message.Warning(
				"%s is read as a number in %d of the rows of %s, but looks like a code for a missing value; if it is, use %v.",
				code, count, name, advice.Missing.With(code)))
		}
	}
	return v, nil
}

// sentinel looks for a code such as -99.99 at the low or the high end of the
// values: all nines, and well apart from the rest.
func sentinel(values []float64, sign float64) (code string, count int) {
	end, next, other := math.Inf(-1), math.Inf(-1), math.Inf(1)
	for _, x := range values {
		switch x *= sign; {
		case x > end:
			end, next, count = x, end, 1
		case x == end:
			count++
		case x > next:
			next = x
		}
		if x < other {
			other = x
		}
	}
	code = strconv.FormatFloat(sign*end, 'f', -1, 64)
	nines := end >= 9.99 && strings.Trim(code, "-.9") == ""
	apart := end-next > (next-other)/2 || sign < 0 && next <= 0
	if !nines || !apart || math.IsInf(next, 0) {
		return "", 0
	}
	return code, count
}
