package cli

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/advice"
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

func linked[From, To any](apply func(From) To, method advice.Method, arguments ...any) link[From, To] {
	return link[From, To]{apply, "." + method.With(arguments...).String()}
}

func defineChain(flags *flag.FlagSet) *chain {
	c := &chain{column: linked(nb.File.Series, "Series"), values: func(g nb.Group) nb.Group { return g }}
	flags.Func(advice.Column.Flag(), "the `name` of the column, if the file has several", func(name string) error {
		c.column = linked(func(f nb.File) nb.Series { return f.Column(name) }, advice.Column, name)
		c.values = func(g nb.Group) nb.Group { return g.Column(name) }
		return nil
	})
	numberFlag(flags, advice.ColumnAt.Flag(), "the `position` of the column, from 0", func(position int) {
		c.column = linked(func(f nb.File) nb.Series { return f.ColumnAt(position) }, advice.ColumnAt, position)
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
	set := func(apply func(nb.File) nb.File, method advice.Method, arguments ...any) {
		c.settings = append(c.settings, linked(apply, method, arguments...))
	}
	setting := func(method advice.Method, usage string, apply func(nb.File, string) nb.File) {
		flags.Func(method.Flag(), usage, func(value string) error {
			set(func(f nb.File) nb.File { return apply(f, value) }, method, value)
			return nil
		})
	}
	setting(advice.Sheet, "the `name` of the sheet of a workbook, or of the file in a zip archive", nb.File.Sheet)
	setting(advice.Delimiter, "the `character` between cells", nb.File.Delimiter)
	setting(advice.Decimal, "the decimal `mark`: . or ,", nb.File.Decimal)
	setting(advice.DateOrder, "the `order` of a date's parts: dmy, mdy or ymd", nb.File.DateOrder)
	setting(advice.Missing, "one more `mark` that means missing, such as -99.99; may be repeated", func(f nb.File, mark string) nb.File { return f.Missing(mark) })
	flags.Func(advice.TimeColumn.Flag(), "the `names` of the columns that hold the time, with commas between", func(text string) error {
		names := strings.Split(text, ",")
		var arguments []any
		for _, name := range names {
			arguments = append(arguments, name)
		}
		set(func(f nb.File) nb.File { return f.TimeColumn(names[0], names[1:]...) }, advice.TimeColumn, arguments...)
		return nil
	})
	flags.Func(advice.Where.Flag(), "keep the rows that have a value in a column, given as `column=value`; may be repeated", func(text string) error {
		column, value, found := strings.Cut(text, "=")
		if !found {
			return errors.New("it takes a column and a value with = between, as in host=web-1")
		}
		set(func(f nb.File) nb.File { return f.Where(column, value) }, advice.Where, column, value)
		return nil
	})
	flags.Func(advice.Lines.Flag(), "read only the lines `first,last`", func(text string) error {
		ends, err := numbers(text, 2, strconv.Atoi)
		if err == nil {
			set(func(f nb.File) nb.File { return f.Lines(ends[0], ends[1]) }, advice.Lines, ends[0], ends[1])
		}
		return err
	})
	switchFlag(flags, advice.NoTime.Flag(), "take the rows as evenly spaced, in the order of the file", func() { set(nb.File.NoTime, advice.NoTime) })
	switchFlag(flags, advice.Ages.Flag(), "the times count back from the present: put the oldest first", func() { set(nb.File.Ages, advice.Ages) })
	switchFlag(flags, advice.AlongRows.Flag(), "read the values along each row, as in a list wrapped over lines", func() { set(nb.File.AlongRows, advice.AlongRows) })
	switchFlag(flags, advice.TextAsMissing.Flag(), "take every cell that is no number as a missing value", func() { set(nb.File.TextAsMissing, advice.TextAsMissing) })
}

func (c *chain) defineSteps(flags *flag.FlagSet) {
	plain := func(method advice.Method, usage string, apply func(nb.Series) nb.Series, add func(step)) {
		switchFlag(flags, method.Flag(), usage, func() { add(linked(apply, method)) })
	}
	seasonal := func(method advice.Method, usage string, apply func(nb.Series, int) nb.Series, add func(step)) {
		numberFlag(flags, method.Flag(), usage, func(period int) {
			add(linked(func(s nb.Series) nb.Series { return apply(s, period) }, method, period))
		})
	}
	plain(advice.FillGaps, "interpolate missing values and skipped times", nb.Series.FillGaps, c.mend)
	plain(advice.DropMissing, "close the series up over missing values", nb.Series.DropMissing, c.mend)
	plain(advice.ReplaceOutliers, "replace each outlier by what its neighbours predict", nb.Series.ReplaceOutliers, c.addTolerant)
	plain(advice.Log, "take logarithms; transforms apply in the order given", nb.Series.Log, c.addTolerant)
	plain(advice.Diff, "take the change from each value to the next", nb.Series.Diff, c.add)
	plain(advice.Detrend, "take off a straight line", nb.Series.Detrend, c.add)
	plain(advice.Remainder, "take off the strict cycles", func(s nb.Series) nb.Series { return s.Cycles().Remainder() }, c.addTolerant)
	seasonal(advice.SeasonalDiff, "take the change over a season of this `length`", nb.Series.SeasonalDiff, c.add)
	seasonal(advice.RemoveSeason, "take off a fixed season of this `length`", nb.Series.RemoveSeason, c.addTolerant)
	flags.Func(advice.Between.Flag(), "keep the times `from,to`, which are numbers", func(text string) error {
		ends, err := numbers(text, 2, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
		if err == nil {
			c.addTolerant(linked(func(s nb.Series) nb.Series { return s.Between(ends[0], ends[1]) }, advice.Between, ends[0], ends[1]))
		} else if strings.Contains(text, "-") {
			err = fmt.Errorf("%w; dates go to --between-dates", err)
		}
		return err
	})
	flags.Func(advice.BetweenDates.Flag(), "keep the dates `from,to`, such as 2024-03,2024-06-15; either may be empty", func(text string) error {
		from, to, found := strings.Cut(text, ",")
		if !found {
			return errors.New("it takes two dates with a comma between")
		}
		c.addTolerant(linked(func(s nb.Series) nb.Series { return s.BetweenDates(from, to) }, advice.BetweenDates, from, to))
		return nil
	})
	measured := func(method advice.Method, usage string, apply func(nb.Series, float64, string) nb.Series) {
		flags.Func(method.Flag(), usage, func(text string) error {
			number, unit, _ := strings.Cut(text, ",")
			values, err := numbers(number, 1, func(s string) (float64, error) { return strconv.ParseFloat(s, 64) })
			if unit = strings.TrimSpace(unit); err == nil {
				c.mend(linked(func(s nb.Series) nb.Series { return apply(s, values[0], unit) }, method, values[0], unit))
			}
			return err
		})
	}
	measured(advice.Average, "take the mean over each interval of this `length,unit`, such as 15,minute or 1,month; it comes before any --diff or --detrend", nb.Series.Average)
	measured(advice.Sampled, "take the values as evenly spaced at this `rate,unit`, such as 250,Hz or 12,year", nb.Series.Sampled)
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
