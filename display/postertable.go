package display

import (
	"slices"
	"strings"
)

// The space on either side of a cell's text, and the height of a line of it.
const (
	cellPadding = 8
	cellLine    = 15
)

// table adds t, a block for each row. If it is too wide its text wraps, and then shrinks.
func (p *poster) table(t Table) {
	header, rows, right := t.cells()
	widths, total := columnWidths(append([][]string{header}, rows...), right, p.width)
	shrink := min(1, p.width/total)
	add := func(row []string, rule float64, stressed bool) {
		cells, most := make([][]string, len(row)), 1
		for j, cell := range row {
			cells[j] = wrap(cell, widths[j])
			most = max(most, len(cells[j]))
		}
		height := shrink * float64(most*cellLine+6)
		p.blocks = append(p.blocks, block{height: height, draw: func(s sheet) {
			if stressed {
				s.fill(Blue.rgba(0.13), s.rectangle(0, 0, shrink*total, height))
			}
			left := float64(cellPadding)
			for j, lines := range cells {
				for i, line := range lines {
					x := left
					if right[j] {
						x += widths[j] - textWidth(line)
					}
					s.write(line, shrink*x, shrink*float64((i+1)*cellLine), shrink*fontSize, posterHeading)
				}
				left += widths[j] + 2*cellPadding
			}
			s.stroke(Grey.rgba(rule), 0.7, false, s.segment(0, height, shrink*total, height))
		}})
	}
	first := len(p.blocks)
	p.paragraph(t.Title, titleSize, posterHeading)
	if header != nil {
		add(header, 1, false)
	}
	for i := first; i < len(p.blocks); i++ {
		p.blocks[i].heads = true
	}
	for i, row := range rows {
		add(row, 0.3, slices.Contains(t.Highlight, i))
	}
}

// columnWidths returns the room for the text of each column, and the width of the whole table.
// It narrows the widest columns until the table fits, but breaks no number and no word of a usual length.
func columnWidths(rows [][]string, numbers []bool, room float64) (widths []float64, total float64) {
	const longestWord = 160
	whole, least := make([]float64, len(numbers)), make([]float64, len(numbers))
	for i, row := range rows {
		for j, cell := range row {
			width := textWidth(cell) + 2 // its words are measured apart, with no kerning at the spaces
			if whole[j] = max(whole[j], width); numbers[j] && i > 0 {
				least[j] = max(least[j], width)
			}
			for word := range strings.FieldsSeq(cell) {
				least[j] = max(least[j], min(textWidth(word), longestWord))
			}
		}
	}
	for limit := room; ; limit -= 10 {
		widths, total = widths[:0], 0
		for j := range whole {
			widths = append(widths, max(least[j], min(whole[j], limit)))
			total += widths[j] + 2*cellPadding
		}
		if total <= room || limit <= 0 {
			return widths, total
		}
	}
}
