package cli

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb"
)

// chain is the calls of package nb that the flags of report stand for, each kind in the order given.
type chain struct {
	settings  []func(nb.File) nb.File
	column    func(nb.File) nb.Series
	steps     []func(nb.Series) nb.Series
	tolerant  int // how many of the first steps accept gaps
	model     *string
	resamples *int
	seed      *uint64
}

func defineChain(flags *flag.FlagSet) *chain {
	c := &chain{column: nb.File.Series}
	flags.Func("column", "the `name` of the column, if the file has several", func(name string) error {
		c.column = func(f nb.File) nb.Series { return f.Column(name) }
		return nil
	})
	flags.Func("column-at", "the `position` of the column, from 0", func(text string) error {
		position, err := numbers(text, 1, strconv.Atoi)
		c.column = func(f nb.File) nb.Series { return f.ColumnAt(position[0]) }
		return err
	})
	c.model = flags.String("model", "auto", "the `model`: "+modelForms)
	c.resamples = flags.Int("resamples", 2000, "the `number` of replicates of each simulated test")
	c.seed = flags.Uint64("seed", 0, "the `seed` of the replicates")
	c.defineSettings(flags)
	c.defineSteps(flags)
	return c
}

func (c *chain) defineSettings(flags *flag.FlagSet) {
	setting := func(name, usage string, apply func(nb.File, string) nb.File) {
		flags.Func(name, usage, func(value string) error {
			c.settings = append(c.settings, func(f nb.File) nb.File { return apply(f, value) })
			return nil
		})
	}
	setting("sheet", "the `name` of the sheet of a workbook", nb.File.Sheet)
	setting("delimiter", "the `character` between cells", nb.File.Delimiter)
	setting("decimal", "the decimal `mark`: . or ,", nb.File.Decimal)
	setting("date-order", "the `order` of a date's parts: dmy, mdy or ymd", nb.File.DateOrder)
	setting("missing", "one more `mark` that means missing, such as -99.99; may be repeated", func(f nb.File, mark string) nb.File { return f.Missing(mark) })
	setting("time-column", "the `names` of the columns that hold the time, with commas between", func(f nb.File, names string) nb.File {
		split := strings.Split(names, ",")
		return f.TimeColumn(split[0], split[1:]...)
	})
	flags.Func("lines", "read only the lines `first,last`", func(text string) error {
		ends, err := numbers(text, 2, strconv.Atoi)
		c.settings = append(c.settings, func(f nb.File) nb.File { return f.Lines(ends[0], ends[1]) })
		return err
	})
	switchFlag(flags, "no-time", "take the rows as evenly spaced, in the order of the file", func() { c.settings = append(c.settings, nb.File.NoTime) })
}

func (c *chain) defineSteps(flags *flag.FlagSet) {
	switchFlag(flags, "fill-gaps", "interpolate missing values and skipped times", func() { c.mend(nb.Series.FillGaps) })
	switchFlag(flags, "drop-missing", "close the series up over missing values", func() { c.mend(nb.Series.DropMissing) })
	switchFlag(flags, "replace-outliers", "replace each outlier by what its neighbours predict", func() { c.addTolerant(nb.Series.ReplaceOutliers) })
	switchFlag(flags, "log", "take logarithms; transforms apply in the order given", func() { c.addTolerant(nb.Series.Log) })
	switchFlag(flags, "diff", "take the change from each value to the next", func() { c.steps = append(c.steps, nb.Series.Diff) })
	switchFlag(flags, "detrend", "take off a straight line", func() { c.steps = append(c.steps, nb.Series.Detrend) })
	flags.Func("seasonal-diff", "take the change over a season of this `length`", func(text string) error {
		period, err := numbers(text, 1, strconv.Atoi)
		c.steps = append(c.steps, func(s nb.Series) nb.Series { return s.SeasonalDiff(period[0]) })
		return err
	})
	flags.Func("between", "keep the times `from,to`; dates count as decimal years", func(text string) error {
		ends, err := numbers(text, 2, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
		c.addTolerant(func(s nb.Series) nb.Series { return s.Between(ends[0], ends[1]) })
		return err
	})
}

// addTolerant appends a step that accepts gaps.
func (c *chain) addTolerant(step func(nb.Series) nb.Series) {
	if c.tolerant == len(c.steps) {
		c.tolerant++
	}
	c.steps = append(c.steps, step)
}

// mend puts a cure for gaps ahead of the first step that would refuse them,
// since people add the flag that an error names at the end of the line.
func (c *chain) mend(cure func(nb.Series) nb.Series) {
	c.steps = slices.Insert(c.steps, c.tolerant, cure)
	c.tolerant++
}

// switchFlag is a flag that acts each time that it is given.
func switchFlag(flags *flag.FlagSet, name, usage string, act func()) {
	flags.BoolFunc(name, usage, func(value string) error {
		on, err := strconv.ParseBool(value)
		if on {
			act()
		}
		return err
	})
}

// numbers reads exactly n numbers with commas between them.
func numbers[T any](text string, n int, parse func(string) (T, error)) ([]T, error) {
	fields := strings.Split(text, ",")
	if len(fields) != n {
		return nil, fmt.Errorf("it takes %d, with commas between, and was given %d", n, len(fields))
	}
	values := make([]T, n)
	for i, field := range fields {
		var err error
		if values[i], err = parse(strings.TrimSpace(field)); err != nil {
			return nil, fmt.Errorf("%q is not a number of the right kind", field)
		}
	}
	return values, nil
}

const modelForms = "auto, auto-arma, ar:P, ma:Q, arma:P,Q or tar:ORDER,DELAY"

func parseModel(text string) (nb.Model, error) {
	kind, rest, _ := strings.Cut(strings.ToLower(text), ":")
	orders, err := numbers(rest, strings.Count(rest, ",")+1, strconv.Atoi)
	if err != nil && rest != "" {
		kind = ""
	}
	switch fmt.Sprint(kind, len(orders)) {
	case "auto0":
		return nb.AutoAR(), nil
	case "auto-arma0":
		return nb.AutoARMA(), nil
	case "ar1":
		return nb.AR(orders[0]), nil
	case "ma1":
		return nb.MA(orders[0]), nil
	case "arma2":
		return nb.ARMA(orders[0], orders[1]), nil
	case "tar2":
		return nb.TAR(orders[0], orders[1]), nil
	}
	return nil, usageError(fmt.Sprintf("the model %q is not one of %s", text, modelForms))
}

func (c *chain) diagnosis(path string) (nb.Diagnosis, error) {
	model, err := parseModel(*c.model)
	if err != nil {
		return nb.Diagnosis{}, err
	}
	file := nb.Load(path)
	if path == "-" {
		file = nb.Load(os.Stdin)
	}
	for _, setting := range c.settings {
		file = setting(file)
	}
	series := c.column(file)
	for _, step := range c.steps {
		series = step(series)
	}
	return series.Fit(model).Diagnose().Resamples(*c.resamples).Seed(*c.seed), nil
}

var (
	methodCall = regexp.MustCompile(`\b(?:(Column|Sheet|Delimiter|Decimal|Missing|Lines|Log|Diff|Detrend)\(((?:"[^"]*"|[^()"])*)\)|` +
		`(ColumnAt|DateOrder|TimeColumn|NoTime|FillGaps|DropMissing|ReplaceOutliers|SeasonalDiff|Between)\b(?:\(((?:"[^"]*"|[^()"])*)\))?)`)
	innerCapital = regexp.MustCompile(`\B[A-Z]`)
)

// asFlags rewrites advice such as SeasonalDiff(12) as --seasonal-diff 12.
func asFlags(advice string) string {
	return methodCall.ReplaceAllStringFunc(advice, func(call string) string {
		parts := methodCall.FindStringSubmatch(call)
		name := "--" + strings.ToLower(innerCapital.ReplaceAllString(parts[1]+parts[3], "-$0"))
		arguments := parts[2] + parts[4]
		if strings.HasPrefix(arguments, `"`) {
			arguments = strings.ReplaceAll(arguments, `", "`, ",")
		} else {
			arguments = strings.ReplaceAll(arguments, ", ", ",")
		}
		return strings.TrimSpace(name + " " + arguments)
	})
}
