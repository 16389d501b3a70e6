package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/advice"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// delimited is text whose cells are separated by a character or by blanks.
type delimited struct{}

func (delimited) Sniff(string) bool { return true }

func (delimited) Read(text string, options Options, _ *message.Log) (_ grid.Grid, description string, err error) {
	t := textReader{grid.Grid{Text: text, Noun: "line"}, options}
	switch hint := strings.ToLower(strings.Trim(t.Line(0), `"`)); {
	case options.Delimiter != "":
		t.Delimiter = options.Delimiter[0]
	case len(hint) == 5 && strings.HasPrefix(hint, "sep="): // Excel's own way to say it
		t.Delimiter = hint[4]
	default:
		if t.Delimiter, err = t.findDelimiter(); err != nil {
			return grid.Grid{}, "", err
		}
	}
	description = describeDelimiter(t.Delimiter)
	if t.Delimiter == grid.Blanks {
		t.Text = partCodes(t.Text)
	}
	t.unfoldList()
	return t.Grid, description, nil
}

// textReader is a text on its way to a grid.
type textReader struct {
	grid.Grid
	options Options
}

// delimiters are the candidates, the least likely to occur inside a cell first.
var delimiters = []byte{'\t', ';', '|', ',', grid.Blanks}

func describeDelimiter(d byte) string {
	if d == grid.OneColumn {
		return "text in one column"
	}
	names := map[byte]string{'\t': "tabs", ';': "semicolons", ',': "commas", grid.Blanks: "spaces"}
	return "text separated by " + cmp.Or(names[d], message.Quote(string(d)))
}

// findDelimiter returns the delimiter under which the most digits fall into
// cells that are numbers or dates.
func (t *textReader) findDelimiter() (byte, error) {
	from := t.Offset(t.options.FirstLine - 1)
	best, bestRows, bestScore := byte(grid.OneColumn), []grid.Row(nil), 0
	for _, d := range delimiters {
		g := grid.Grid{Text: t.Text, Delimiter: d}
		rows := g.Sample(from, len(g.Text))
		if score := t.legibleDigits(rows, d); score > bestScore {
			best, bestRows, bestScore = d, rows, score
		}
	}
	whole := t.legibleDigits(t.Sample(from, len(t.Text)), grid.OneColumn)
	if whole < bestScore || best == grid.OneColumn {
		return best, nil
	}
	return t.splitOrNot(best, bestRows, whole > bestScore)
}

func (t *textReader) legibleDigits(rows []grid.Row, delimiter byte) (total int) {
	for _, r := range rows {
		if len(r.Cells) < 2 && delimiter != grid.OneColumn {
			continue
		}
		digits := 0
		for _, text := range r.Cells {
			if _, span := cell.ParseSpan(text); span && delimiter != grid.OneColumn || t.options.Marks.KindOf(text).Typed() {
				digits += cell.CountDigits(text)
			} else if delimiter == grid.Blanks && strings.ContainsAny(text, ",;|") {
				digits = 0 // the spaces are part of a text
				break
			}
		}
		total += digits
	}
	return total
}

// splitOrNot decides lines such as 12,5 that are as good one number as two.
func (t *textReader) splitOrNot(delimiter byte, rows []grid.Row, ragged bool) (byte, error) {
	first := slices.IndexFunc(rows, func(r grid.Row) bool { return t.options.Marks.KindOf(r.Cells[0]).Typed() && len(r.Cells) > 1 })
	if first < 0 {
		return grid.OneColumn, nil
	}
	var header []string
	for _, r := range rows[:first] {
		if t.options.Marks.KindOf(r.Cells[0]) == cell.Text {
			header = r.Cells
		}
	}
	leading := grid.NumbersIn(rows[first:], 0)
	counting := leading.Steady()
	switch {
	case len(header) == len(rows[first].Cells) && (delimiter != grid.Blanks || !ragged):
		return delimiter, nil
	case ragged, delimiter == ',' && t.options.Decimal != "":
		return grid.OneColumn, nil
	case counting && (leading.WholeBetween(1000, 2999) || header == nil && len(leading) > 5):
		return delimiter, nil
	case header != nil && !counting, t.options.Decimal != "":
		return grid.OneColumn, nil
	}
	at := rows[first].At
	return 0, message.Advise(advice.Say("use %v for several columns, or %v or %v for one",
		advice.Delimiter.With(string(delimiter)), advice.Decimal.With(","), advice.Decimal.With(".")),
		"%s: %s could be one number or several", t.Place(at), message.Quote(t.Line(at)))
}

// unfoldList turns a file that is one line of numbers into a column.
func (t *textReader) unfoldList() {
	rows := t.Sample(0, len(t.Text))
	if len(rows) != 1 || len(rows[0].Cells) < 3 {
		return
	}
	for _, text := range rows[0].Cells {
		if kind := t.options.Marks.KindOf(text); kind > cell.Numeric {
			return
		}
	}
	line := strings.TrimRight(cell.Trim(t.Line(rows[0].At)), string(t.Delimiter))
	items := strings.SplitSeq(line, string(t.Delimiter))
	if t.Delimiter == grid.Blanks {
		items = strings.FieldsSeq(line)
	}
	var column strings.Builder
	column.Grow(len(line) + 1)
	for item := range items {
		column.WriteString(item)
		column.WriteByte('\n')
	}
	t.Grid = grid.Grid{Text: column.String(), Noun: "item", Bare: true}
}

// partCodes puts a space before a code for missing values that fills its column
// of fixed width, and so touches the number before it, as in 0.3-999.9-999.9.
func partCodes(text string) string {
	var parted strings.Builder
	done := 0
	for at := 1; at < len(text); at++ {
		i := strings.Index(text[at:], "-99")
		if i < 0 {
			break
		}
		at += i
		if rest := strings.TrimLeft(text[at+1:], "9"); cell.IsDigit(text[at-1]) && strings.HasPrefix(rest, ".9") {
			parted.WriteString(text[done:at])
			parted.WriteByte(' ')
			done = at
		}
	}
	if done == 0 {
		return text
	}
	parted.WriteString(text[done:])
	return parted.String()
}
