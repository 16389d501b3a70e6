package format

import (
	"errors"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
	"github.com/specnb/specnb/spec"
)

// xlsx is a workbook, of which one sheet is read.
type xlsx struct{}

func (xlsx) Sniff(data string) bool { return strings.HasPrefix(data, zipMagic) }

func (xlsx) takesSheet() {}

// Read takes the sheet that is named, or else the visible one that holds numbers.
func (xlsx) Read(data string, options Options, _ *message.Log) (chosen grid.Grid, description string, err error) {
	book, err := newWorkbook(data)
	if err != nil {
		return chosen, "", damaged(err)
	}
	var all, full []string
	var best int
	for _, s := range book.sheets {
		all = append(all, s.name)
		if options.Sheet == "" && s.hidden || options.Sheet != "" && !strings.EqualFold(cell.Trim(s.name), cell.Trim(options.Sheet)) {
			continue
		}
		g, err := book.readSheet(s)
		if err != nil {
			return chosen, "", damaged(err)
		}
		// A cover sheet has a date or two, but no run of numbers.
		rows := 1
		for _, r := range g.Sample(0, len(g.Text)) {
			if slices.ContainsFunc(r.Cells, func(text string) bool { return options.Marks.KindOf(text) == cell.Numeric }) {
				rows++
			}
		}
		if rows > 4 {
			full = append(full, s.name)
		}
		if rows > best {
			best, chosen, description = rows, g, "xlsx, sheet "+message.Quote(s.name)
		}
	}
	switch {
	case best == 0 && options.Sheet != "":
		return chosen, "", message.Refuse("the sheets are "+message.Quotes(all),
			"there is no sheet %s", message.Quote(options.Sheet))
	case best == 0:
		return chosen, "", message.NoNumbers()
	case len(full) > 1:
		return chosen, "", message.Advise(advice.Say("choose one with %v", advice.Sheet.With(full[0])),
			"%d sheets hold numbers: %s", len(full), message.Quotes(full))
	}
	return chosen, description, nil
}

func damaged(err error) error {
	if _, ok := errors.AsType[*spec.Error](err); ok {
		return err
	}
	return message.Refuse("open it in a spreadsheet and save it again", "the workbook is damaged: %v", err)
}
