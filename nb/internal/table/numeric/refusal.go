package numeric

import (
	"fmt"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// notANumber refuses the cell of a row, and with it those below that are no numbers either.
func (s *numberScan) notANumber(row int, text string) error {
	at, kind := s.Rows[row], s.Columns[s.column].Kind
	switch {
	case strings.HasPrefix(text, "=") && s.Built():
		return s.CellError(at, s.column, "is a formula with no saved result", "open the workbook in a spreadsheet and save it again")
	case kind > cell.Numeric && kind != cell.Timed && len(s.ValueColumns()) > 0:
		return s.CellError(at, s.column, "is not a number", "the columns of numbers are %s", s.ListNames(s.ValueColumns()))
	}
	if kind == cell.Text {
		return s.CellError(at, s.column, "is not a number, nor are most of its cells",
			"write the numbers alone in a column, or name what separates them from the rest with %v", advice.Delimiter)
	}
	const mostNamed, longestMark = 5, 200
	var named []string
	more, alike := 0, true
	for i := row + 1; i < len(s.Rows); i++ {
		other := s.Cell(i, s.column)
		if k := s.Marks.KindOf(other); k <= cell.Numeric || k == cell.Timed && kind == cell.Timed {
			continue
		}
		if more, alike = more+1, alike && strings.EqualFold(other, text); len(named) < mostNamed {
			named = append(named, message.Quote(other)+" on "+s.Place(int(s.Rows[i])))
		}
	}
	mark := advice.Missing.With(cell.Plain(text))
	if len(text) > longestMark {
		mark = advice.TextAsMissing.With()
	}
	if more == 0 {
		return s.CellError(at, s.column, "is not a number",
			"correct it, use %v if it marks a missing value, or %v", mark, s.LinesCure(int(at)))
	}
	problem := "is not a number, nor is " + strings.Join(named, ", ")
	if more > len(named) {
		problem += fmt.Sprintf(" or any of %d more", more-len(named))
	}
	if alike {
		return s.CellError(at, s.column, problem, "correct them, or use %v if it marks a missing value", mark)
	}
	return s.CellError(at, s.column, problem,
		"correct them, or use %v to take every such cell as a missing value", advice.TextAsMissing.With())
}
