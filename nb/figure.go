package nb

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/internal/unsaved"
	"github.com/specnb/specnb/nb/internal/view"
	"github.com/specnb/specnb/nb/internal/words"
)

// Figure is one figure of an output, on its way into a paper.
type Figure struct {
	of            Chain
	position      int
	title         *string
	x, y          string
	width, height float64
}

// FigureOf picks one of the figures that a chain shows. They count from 0, in reading order.
//
//	nb.FigureOf(nb.Lynx().Log10().Cycles(), 0).Titled("Lynx").Size(85, 60).Save("lynx.pdf")
func FigureOf(chain Chain, position int) Figure {
	return Figure{of: chain, position: position, width: 170, height: 80}
}

// Titled replaces the figure's title. An empty one leaves none, for a paper that has its own caption.
func (f Figure) Titled(title string) Figure {
	f.title = &title
	return f
}

// Labelled replaces the labels of the axes. An empty one stays as it is.
func (f Figure) Labelled(x, y string) Figure {
	f.x, f.y = x, y
	return f
}

// Size sets the width and the height that Save gives it, in millimetres. The default, 170 by 80,
// spans a page, and 85 by 60 a column. Its text has 8 points at any size.
func (f Figure) Size(width, height float64) Figure {
	f.width, f.height = width, height
	return f
}

// Show draws the figure as wide as the cell, under the warnings of its chain.
func (f Figure) Show() { show(f) }

// String returns those warnings, and what the figure shows in words.
func (f Figure) String() string { return text(f) }

// Save writes the figure alone as .pdf, .svg or .png, which has 600 dots an inch.
func (f Figure) Save(path string) error {
	built, err := f.page()
	if err == nil {
		err = display.SaveFigure(path, built.Report.Figures[0], f.width, f.height)
	}
	return unsaved.Tell(err)
}

func (f Figure) page() (view.Page, error) {
	whole, err := Evaluate(f.of)
	if err != nil {
		return view.Page{}, err
	}
	figures := whole.Report.Figures
	if len(figures) == 0 {
		return view.Page{}, mistake("this output has no figure", "save all of it, as .pdf or .html")
	}
	if f.position < 0 || f.position >= len(figures) {
		var choices []string
		for i, figure := range figures {
			choices = append(choices, fmt.Sprintf("%d for %q", i, cmp.Or(figure.Title, whole.Report.Title)))
		}
		return view.Page{}, mistake(fmt.Sprintf("there is no figure %d: this output has %s, counted from 0", f.position, words.Counted(len(figures), "figure")),
			"pass "+strings.Join(choices, ", "))
	}
	figure := figures[f.position]
	if f.title != nil {
		figure.Title = *f.title
	}
	figure.X.Label, figure.Y.Label = cmp.Or(f.x, figure.X.Label), cmp.Or(f.y, figure.Y.Label)
	whole.Report = display.Report{Figures: []display.Figure{figure}, Warnings: whole.Report.Warnings, Notes: []string{figure.Alt}}
	return whole.page()
}
