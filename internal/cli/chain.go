package cli

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb"
)

// chain is the calls of package nb that the flags of report stand for, each kind in the order given.
type chain struct {
	settings  []link[nb.File, nb.File]
	column    link[nb.File, nb.Series]
	group     func(nb.File) nb.Group  // nil for one series
	values    func(nb.Group) nb.Group // the column, for a group
	steps     []step
	tolerant  int     // how many of the first steps accept gaps
	model     *string // nil leaves the model, and any further steps, to the data
	resamples *int    // nil for the default
	seed      *uint64
}

// link is one call of a chain, and the same as Go.
type link[From, To any] struct {
	apply func(From) To
	code  string
}

type step = link[nb.Series, nb.Series]

// linked writes out the call of a method. Text becomes a quoted literal, and so stays text.
func linked[From, To any](apply func(From) To, method string, arguments ...any) link[From, To] {
	literals := make([]string, len(arguments))
	for i, argument := range arguments {
		literals[i] = fmt.Sprintf("%#v", argument)
		if v, ok := argument.(float64); ok && math.IsInf(v, 0) {
			literals[i] = fmt.Sprintf("math.Inf(%.0f)", math.Copysign(1, v))
		}
	}
	return link[From, To]{apply, "." + method + "(" + strings.Join(literals, ", ") + ")"}
}

func defineChain(flags *flag.FlagSet) *chain {
	c := &chain{column: linked(nb.File.Series, "Series"), values: func(g nb.Group) nb.Group { return g }}
	flags.Func("column", "the `name` of the column, if the file has several", func(name string) error {
		c.column = linked(func(f nb.File) nb.Series { return f.Column(name) }, "Column", name)
		c.values = func(g nb.Group) nb.Group { return g.Column(name) }
		return nil
	})
	numberFlag(flags, "column-at", "the `position` of the column, from 0", func(position int) {
		c.column = linked(func(f nb.File) nb.Series { return f.ColumnAt(position) }, "ColumnAt", position)
		c.values = func(g nb.Group) nb.Group { return g.ColumnAt(position) }
	})
	flags.Func("model", "the `model`: "+modelForms+"; with none, the data decide on logs, season, differences and model", func(text string) error {
		c.model = &text
		return nil
	})
	numberFlag(flags, "resamples", "the `number` of replicates of each simulated test; 2000 by default, or fewer for a long series", func(n int) { c.resamples = &n })
	c.seed = flags.Uint64("seed", 0, "the `seed` of the replicates")
	c.defineSettings(flags)
	c.defineSteps(flags)
	c.defineMany(flags)
	return c
}

func (c *chain) defineSettings(flags *flag.FlagSet) {
	set := func(apply func(nb.File) nb.File, method string, arguments ...any) {
		c.settings = append(c.settings, linked(apply, method, arguments...))
	}
	setting := func(method, usage string, apply func(nb.File, string) nb.File) {
		flags.Func(flagName(method), usage, func(value string) error {
			set(func(f nb.File) nb.File { return apply(f, value) }, method, value)
			return nil
		})
	}
	setting("Sheet", "the `name` of the sheet of a workbook, or of the file in a zip archive", nb.File.Sheet)
	setting("Delimiter", "the `character` between cells", nb.File.Delimiter)
	setting("Decimal", "the decimal `mark`: . or ,", nb.File.Decimal)
	setting("DateOrder", "the `order` of a date's parts: dmy, mdy or ymd", nb.File.DateOrder)
	setting("Missing", "one more `mark` that means missing, such as -99.99; may be repeated", func(f nb.File, mark string) nb.File { return f.Missing(mark) })
	flags.Func("time-column", "the `names` of the columns that hold the time, with commas between", func(text string) error {
		names := strings.Split(text, ",")
		var arguments []any
		for _, name := range names {
			arguments = append(arguments, name)
		}
		set(func(f nb.File) nb.File { return f.TimeColumn(names[0], names[1:]...) }, "TimeColumn", arguments...)
		return nil
	})
	flags.Func("where", "keep the rows that have a value in a column, given as `column=value`; may be repeated", func(text string) error {
		column, value, found := strings.Cut(text, "=")
		if !found {
			return errors.New("it takes a column and a value with = between, as in host=web-1")
		}
		set(func(f nb.File) nb.File { return f.Where(column, value) }, "Where", column, value)
		return nil
	})
	flags.Func("lines", "read only the lines `first,last`", func(text string) error {
		ends, err := numbers(text, 2, strconv.Atoi)
		if err == nil {
			set(func(f nb.File) nb.File { return f.Lines(ends[0], ends[1]) }, "Lines", ends[0], ends[1])
		}
		return err
	})
	switchFlag(flags, "no-time", "take the rows as evenly spaced, in the order of the file", func() { set(nb.File.NoTime, "NoTime") })
	switchFlag(flags, "ages", "the times count back from the present: put the oldest first", func() { set(nb.File.Ages, "Ages") })
	switchFlag(flags, "along-rows", "read the values along each row, as in a list wrapped over lines", func() { set(nb.File.AlongRows, "AlongRows") })
	switchFlag(flags, "text-as-missing", "take every cell that is no number as a missing value", func() { set(nb.File.TextAsMissing, "TextAsMissing") })
}

func (c *chain) defineSteps(flags *flag.FlagSet) {
	plain := func(method, usage string, apply func(nb.Series) nb.Series, add func(step)) {
		switchFlag(flags, flagName(method), usage, func() { add(linked(apply, method)) })
	}
	seasonal := func(method, usage string, apply func(nb.Series, int) nb.Series, add func(step)) {
		numberFlag(flags, flagName(method), usage, func(period int) {
			add(linked(func(s nb.Series) nb.Series { return apply(s, period) }, method, period))
		})
	}
	plain("FillGaps", "interpolate missing values and skipped times", nb.Series.FillGaps, c.mend)
	plain("DropMissing", "close the series up over missing values", nb.Series.DropMissing, c.mend)
	plain("ReplaceOutliers", "replace each outlier by what its neighbours predict", nb.Series.ReplaceOutliers, c.addTolerant)
	plain("Log", "take logarithms; transforms apply in the order given", nb.Series.Log, c.addTolerant)
	plain("Diff", "take the change from each value to the next", nb.Series.Diff, c.add)
	plain("Detrend", "take off a straight line", nb.Series.Detrend, c.add)
	seasonal("SeasonalDiff", "take the change over a season of this `length`", nb.Series.SeasonalDiff, c.add)
	seasonal("RemoveSeason", "take off a fixed season of this `length`", nb.Series.RemoveSeason, c.addTolerant)
	flags.Func("between", "keep the times `from,to`, which are numbers", func(text string) error {
		ends, err := numbers(text, 2, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
		if err == nil {
			c.addTolerant(linked(func(s nb.Series) nb.Series { return s.Between(ends[0], ends[1]) }, "Between", ends[0], ends[1]))
		} else if strings.Contains(text, "-") {
			err = fmt.Errorf("%w; dates go to --between-dates", err)
		}
		return err
	})
	flags.Func("between-dates", "keep the dates `from,to`, such as 2024-03,2024-06-15; either may be empty", func(text string) error {
		from, to, found := strings.Cut(text, ",")
		if !found {
			return errors.New("it takes two dates with a comma between")
		}
		c.addTolerant(linked(func(s nb.Series) nb.Series { return s.BetweenDates(from, to) }, "BetweenDates", from, to))
		return nil
	})
	measured := func(method, usage string, apply func(nb.Series, float64, string) nb.Series) {
		flags.Func(flagName(method), usage, func(text string) error {
			number, unit, _ := strings.Cut(text, ",")
			values, err := numbers(number, 1, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
			if unit = strings.TrimSpace(unit); err == nil {
				c.mend(linked(func(s nb.Series) nb.Series { return apply(s, values[0], unit) }, method, values[0], unit))
			}
			return err
		})
	}
	measured("Average", "take the mean over each interval of this `length,unit`, such as 15,minute or 1,month; it comes before any --diff or --detrend", nb.Series.Average)
	measured("Sampled", "take the values as evenly spaced at this `rate,unit`, such as 250,Hz or 12,year", nb.Series.Sampled)
}

func (c *chain) add(s step) { c.steps = append(c.steps, s) }

// addTolerant appends a step that accepts gaps.
func (c *chain) addTolerant(s step) {
	if c.tolerant == len(c.steps) {
		c.tolerant++
	}
	c.add(s)
}

// mend puts a cure for gaps ahead of the first step that would refuse them,
// since people add the flag that an error names at the end of the line.
func (c *chain) mend(cure step) {
	c.steps = slices.Insert(c.steps, c.tolerant, cure)
	c.tolerant++
}

// numberFlag is a flag that acts on its whole number each time that it is given.
func numberFlag(flags *flag.FlagSet, name, usage string, act func(int)) {
	flags.Func(name, usage, func(text string) error {
		values, err := numbers(text, 1, strconv.Atoi)
		if err == nil {
			act(values[0])
		}
		return err
	})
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

// file returns the file with its settings, and the same as Go.
func (c *chain) file(path string) (nb.File, string) {
	file, code := nb.Load(path), fmt.Sprintf("nb.Load(%q)", path)
	if path == "-" {
		file, code = nb.Load(os.Stdin), "nb.Load(os.Stdin)"
	}
	for _, setting := range c.settings {
		file, code = setting.apply(file), code+setting.code
	}
	return file, code
}

// diagnoser returns what takes a series, which that code makes, through the steps to its diagnosis.
func (c *chain) diagnoser() (_ func(series nb.Series, code string) nb.Diagnosis, err error) {
	var model nb.Model
	if c.model != nil {
		if model, err = parseModel(*c.model); err != nil {
			return nil, err
		}
	}
	return func(series nb.Series, code string) nb.Diagnosis {
		for _, s := range c.steps {
			series, code = s.apply(series), code+s.code
		}
		diagnosis := series.Diagnose().Source(code)
		if c.model != nil {
			diagnosis = series.Fit(model).Diagnose()
		}
		if c.resamples != nil {
			diagnosis = diagnosis.Resamples(*c.resamples)
		}
		return diagnosis.Seed(*c.seed)
	}, nil
}
