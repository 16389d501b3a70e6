package grid

import (
	"encoding/binary"
	"math/bits"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// Most rows are plain: they have no quotes, and one character between their
// cells. Those are read eight bytes at a time.

// word returns the eight bytes at an offset, the first in the lowest place.
func word(text string, at int) uint64 { return binary.LittleEndian.Uint64([]byte(text[at : at+8])) }

// matches sets the top bit of each byte of a word that is c.
func matches(word uint64, c byte) uint64 {
	const ones, low = 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	x := word ^ ones*uint64(c)
	return ^((x&low + low) | x | low)
}

func (g *Grid) byCharacter() bool { return g.Delimiter != Blanks && g.Delimiter != OneColumn }

// Cell returns the cell that lies so many on from an offset, which is empty if the row ends before it.
func (g *Grid) Cell(at, cells int) string {
	text, start, left := g.Text, at, cells
	for next := at; next+8 <= len(text) && g.byCharacter(); next += 8 {
		w := word(text, next)
		if matches(w, '"') != 0 {
			break
		}
		for ends := matches(w, g.Delimiter) | matches(w, '\n'); ends != 0; ends &= ends - 1 {
			end := next + bits.TrailingZeros64(ends)/8
			if left == 0 {
				return cell.Trim(text[start:end])
			}
			if text[end] == '\n' {
				return ""
			}
			start, left = end+1, left-1
		}
	}
	field, _ := g.field(g.Skip(start, left))
	return cell.Trim(field)
}

// Plain returns the number of cells of the row at an offset, and the offset of
// the next row. The number is 0 unless the row is plain and some bytes follow it.
func (g *Grid) Plain(at int) (cells, next int) {
	text := g.Text
	for ; at+8 <= len(text) && g.byCharacter(); at += 8 {
		w := word(text, at)
		end := matches(w, '\n')
		before := (end - 1) &^ end
		if matches(w, '"')&before != 0 {
			break
		}
		if cells += bits.OnesCount64(matches(w, g.Delimiter) & before); end != 0 {
			return cells + 1, at + bits.TrailingZeros64(end)/8 + 1
		}
	}
	return 0, 0
}
