package cli

import (
	"flag"

	"github.com/specnb/specnb/nb"
)

// defineMany adds the flags that make report diagnose every series of a file.
func (c *chain) defineMany(flags *flag.FlagSet) {
	flags.Func("group-by", "diagnose a series for each value of this `column`, and rank them; --model ar:0 asks which are not noise", func(column string) error {
		c.group = func(f nb.File) nb.Group { return f.GroupBy(column) }
		return nil
	})
	switchFlag(flags, "all-columns", "diagnose every column of numbers, and rank them", func() { c.group = nb.File.AllColumns })
}

// analysis returns the diagnosis of one series, or the ranking of many.
func (c *chain) analysis(path string) (nb.Chain, error) {
	diagnose, err := c.diagnoser()
	if err != nil {
		return nil, err
	}
	file, code := c.file(path)
	if c.group == nil {
		return diagnose(c.column.apply(file), code+c.column.code), nil
	}
	return c.values(c.group(file)).Test(func(s nb.Series) nb.Test { return diagnose(s, "") }).Seed(*c.seed), nil
}
