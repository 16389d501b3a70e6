package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb"
	_ "github.com/specnb/specnb/nb/parquet" // the command is linked once, and so takes every format
)

var reportCommand = command{
	name:     "report",
	operands: "FILE",
	summary:  "Fit a model to a column of a file, and say whether and where it fails",
	define: func(flags *flag.FlagSet) action {
		chain := defineChain(flags)
		page := flags.String("o", "", "also write the figures to this self-contained HTML `page`")
		asJSON := flags.Bool("json", false, "print JSON in place of text")
		return func(ctx context.Context, c call) error {
			if len(c.operands) != 1 {
				return usageError("name one file, or - for standard input")
			}
			if err := checkPage(*page, c.operands[0]); err != nil {
				return err
			}
			diagnosis, err := chain.analysis(c.operands[0])
			if err != nil {
				return err
			}
			result, err := evaluate(ctx, diagnosis)
			if err != nil {
				return err
			}
			if *asJSON {
				err = result.WriteJSON(c.stdout)
			} else {
				_, err = fmt.Fprintln(c.stdout, strings.TrimRight(result.String(), "\n"))
			}
			if err != nil || *page == "" {
				return err
			}
			return display.SaveStatic(*page, result.Report)
		}
	},
}

// checkPage refuses, before any work, a page that would be misnamed or replace the data.
func checkPage(page, file string) error {
	if page == "" {
		return nil
	}
	if !strings.EqualFold(filepath.Ext(page), ".html") {
		return usageError(fmt.Sprintf("-o names an HTML page, and %q does not end in .html", page))
	}
	if a, err := os.Stat(page); err == nil {
		if b, err := os.Stat(file); err == nil && os.SameFile(a, b) {
			return usageError("-o names the file that holds the data")
		}
	}
	return nil
}

// evaluate runs the diagnosis until it ends or the user interrupts it. Its
// advice names flags in place of Go methods.
func evaluate(ctx context.Context, diagnosis nb.Chain) (nb.Page, error) {
	var (
		page nb.Page
		err  error
		done = make(chan struct{})
	)
	go func() {
		defer close(done)
		page, err = nb.Evaluate(diagnosis)
	}()
	select {
	case <-ctx.Done():
		return nb.Page{}, ctx.Err()
	case <-done:
	}
	if err != nil {
		return page, errors.New(advice.Say("%v", err).Flags)
	}
	for i, w := range page.Advice {
		page.Report.Warnings[i] = w.Flags()
	}
	return page, nil
}
