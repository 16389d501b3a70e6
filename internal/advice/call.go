package advice

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Method is the name of a method or a model of package nb.
type Method string

// The settings of a file, and the ways to take series from it.
const (
	Ages          Method = "Ages"
	AllColumns    Method = "AllColumns"
	AlongRows     Method = "AlongRows"
	Column        Method = "Column"
	ColumnAt      Method = "ColumnAt"
	DateOrder     Method = "DateOrder"
	Decimal       Method = "Decimal"
	Delimiter     Method = "Delimiter"
	GroupBy       Method = "GroupBy"
	Lines         Method = "Lines"
	Missing       Method = "Missing"
	NoTime        Method = "NoTime"
	Sheet         Method = "Sheet"
	TextAsMissing Method = "TextAsMissing"
	TimeColumn    Method = "TimeColumn"
	Where         Method = "Where"
)

// The steps of a series.
const (
	Average         Method = "Average"
	Between         Method = "Between"
	BetweenDates    Method = "BetweenDates"
	Detrend         Method = "Detrend"
	Diff            Method = "Diff"
	DropMissing     Method = "DropMissing"
	FillGaps        Method = "FillGaps"
	Log             Method = "Log"
	Remainder       Method = "Remainder" // of Cycles
	RemoveSeason    Method = "RemoveSeason"
	ReplaceOutliers Method = "ReplaceOutliers"
	Sampled         Method = "Sampled"
	SeasonalDiff    Method = "SeasonalDiff"

	Apply          Method = "Apply"
	Log10          Method = "Log10"
	Minus          Method = "Minus"
	Plus           Method = "Plus"
	RelativeToMean Method = "RelativeToMean"
	Residuals      Method = "Residuals"
)

// The models. ARIMA takes its three orders, then any four of a season, then true for a drift.
// AutoARIMA may take the length of a season.
const (
	AR        Method = "AR"
	ARIMA     Method = "ARIMA"
	AutoAR    Method = "AutoAR"
	AutoARIMA Method = "AutoARIMA"
)

// The settings of a test that the command has too.
const (
	Resamples Method = "Resamples"
	Seed      Method = "Seed"
)

// The other tests and settings that advice names.
const (
	ADF               Method = "ADF"
	Bootstrap         Method = "Bootstrap"
	BootstrapACF      Method = "BootstrapACF"
	Calibrate         Method = "Calibrate"
	Changes           Method = "Changes"
	CompareBands      Method = "CompareBands"
	CompareShape      Method = "CompareShape"
	CompareSpectrum   Method = "CompareSpectrum"
	Cycles            Method = "Cycles"
	Diagnose          Method = "Diagnose"
	GLR               Method = "GLR"
	GoodnessOfFit     Method = "GoodnessOfFit"
	Lags              Method = "Lags"
	LjungBox          Method = "LjungBox"
	ProxyTest         Method = "ProxyTest"
	ResidualGLR       Method = "ResidualGLR"
	Robust            Method = "Robust"
	RobustPortmanteau Method = "RobustPortmanteau"
	Spacing           Method = "Spacing"
	StartingAt        Method = "StartingAt"
	Taper             Method = "Taper"
)

var (
	steps   = []Method{Average, Between, BetweenDates, Detrend, Diff, DropMissing, FillGaps, Log, Remainder, RemoveSeason, ReplaceOutliers, Sampled, SeasonalDiff}
	models  = []Method{AR, ARIMA, AutoAR, AutoARIMA}
	flagged = slices.Concat(steps, models, []Method{Resamples, Seed,
		Ages, AllColumns, AlongRows, Column, ColumnAt, DateOrder, Decimal, Delimiter, GroupBy, Lines, Missing, NoTime, Sheet,
		TextAsMissing, TimeColumn, Where})
)

// IsStep reports whether the method is a step that advice can add to a series.
func (m Method) IsStep() bool { return slices.Contains(steps, m) }

// IsModel reports whether the method makes a model.
func (m Method) IsModel() bool { return slices.Contains(models, m) }

// Flag is the name of the command's flag for the method, such as seasonal-diff, or "" if it has none.
func (m Method) Flag() string {
	switch {
	case !slices.Contains(flagged, m):
		return ""
	case m.IsModel():
		return "model"
	case m == Remainder:
		return "remove-cycles"
	}
	var name strings.Builder
	for i, r := range m {
		if i > 0 && unicode.IsUpper(r) {
			name.WriteByte('-')
		}
		name.WriteRune(unicode.ToLower(r))
	}
	return name.String()
}

// Call is a method with its arguments: numbers, strings and any [Blank].
type Call struct {
	Method Method
	Args   []any
}

// Blank stands for an argument that the user must supply, as in Column(name). Gob knows no such
// type, so it is for a [Text] that no result holds.
type Blank string

// ARIMAOf returns the call for an ARIMA model. With no seasonal order the period does not count.
func ARIMAOf(p, d, q, seasonalP, seasonalD, seasonalQ, period int, drift bool) Call {
	c := ARIMA.With(p, d, q)
	if seasonalP+seasonalD+seasonalQ > 0 {
		c.Args = append(c.Args, seasonalP, seasonalD, seasonalQ, period)
	}
	if drift {
		c.Args = append(c.Args, true)
	}
	return c
}

// With returns the call of the method with those arguments.
func (m Method) With(args ...any) Call { return Call{m, args} }

// Equal reports whether two calls are the same.
func (c Call) Equal(other Call) bool {
	return c.Method == other.Method && slices.Equal(c.Args, other.Args)
}

// String writes the call as Go. Text becomes a quoted literal, and so stays text.
func (c Call) String() string {
	call := func(name Method, args []any) string { return string(name) + "(" + join(args, ", ", literal) + ")" }
	switch c.Method {
	case Remainder:
		return "Cycles().Remainder()"
	case CompareBands, CompareShape, CompareSpectrum:
		return call(c.Method, []any{Blank("other")})
	case AutoARIMA:
		if len(c.Args) > 0 {
			return "AutoARIMA()." + call("Seasonal", c.Args)
		}
	case ARIMA:
		orders, drift := c.orders()
		code := call(ARIMA, orders[:3])
		if len(orders) > 3 {
			code += "." + call("Seasonal", orders[3:])
		}
		if drift {
			code += ".Drift()"
		}
		return code
	}
	return call(c.Method, c.Args)
}

// orders are the arguments of ARIMA, with the drift apart.
func (c Call) orders() (orders []any, drift bool) {
	if last := len(c.Args) - 1; c.Args[last] == true {
		return c.Args[:last], true
	}
	return c.Args, false
}

func literal(argument any) string {
	switch v := argument.(type) {
	case string:
		return strconv.Quote(v)
	case float64:
		if math.IsInf(v, 0) {
			return fmt.Sprintf("math.Inf(%.0f)", math.Copysign(1, v))
		}
	}
	return plain(argument)
}

func plain(argument any) string {
	if v, ok := argument.(float64); ok && math.Abs(v) >= 1 && math.Abs(v) < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return fmt.Sprint(argument)
}

func join[T any](items []T, between string, write func(T) string) string {
	written := make([]string, len(items))
	for i, item := range items {
		written[i] = write(item)
	}
	return strings.Join(written, between)
}
