package format

import (
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// jsonWriter writes the tables that JSON can hold as a grid.
type jsonWriter struct {
	grid.Builder
	names         []string
	columns       map[string]int
	cells         []jsonValue
	mayHaveHeader bool
	limit         bounds
	rows          int
	err           error
}

// write writes a value that is a table.
func (w *jsonWriter) write(v jsonValue) {
	if v[0] == '[' {
		_, first := v.first()
		w.mayHaveHeader = first[0] == '['
		for _, member := range v.members() {
			if w.addRecord(member); w.err != nil {
				break
			}
		}
		return
	}
	switch _, largest := v.largest(); {
	case v.splitParts() != nil:
		w.writeSplit(v.splitParts())
	case largest.isColumn() && largest[0] == '[':
		w.writeArrays(v.columns('['))
	case largest.isColumn():
		w.writeKeyed(v.columns('{'))
	default:
		for key, member := range v.members() {
			w.set("time", quoted(key))
			if w.addRecord(member); w.err != nil {
				break
			}
		}
	}
}

func (w *jsonWriter) addRecord(record jsonValue) {
	switch record[0] {
	case '{':
		w.setFields("", record, 0)
	case '[':
		for _, value := range record.members() {
			if len(w.cells) <= grid.MaxColumns {
				w.cells = append(w.cells, value)
			}
		}
	default:
		if record != "null" {
			w.set("value", record)
		}
	}
	w.flush()
}

// setFields names the field b of a field a "a.b".
func (w *jsonWriter) setFields(prefix string, record jsonValue, depth int) {
	for key, field := range record.members() {
		if field[0] == '{' && depth < 3 {
			w.setFields(prefix+cell.Shorten(key, 200)+".", field, depth+1)
		} else {
			w.set(prefix+key, field)
		}
	}
}

func (w *jsonWriter) set(name string, value jsonValue) {
	column, known := w.columns[name]
	if !known && len(w.names) == grid.MaxColumns {
		w.err = grid.TooWide()
	}
	if w.err != nil {
		return
	}
	if !known {
		column = len(w.names)
		w.columns[name], w.names = column, append(w.names, name)
	}
	for len(w.cells) <= column {
		w.cells = append(w.cells, "")
	}
	if w.cells[column] != "" {
		w.err = message.Refuse("keep one", "a record has the key %s twice", message.Quote(name))
	}
	w.cells[column] = value
}

func (w *jsonWriter) flush() {
	switch {
	case len(w.cells) > grid.MaxColumns:
		w.err = grid.TooWide()
	case w.Len() > w.limit.bytes:
		w.err = tooSparse()
	case w.rows == w.limit.rows:
		w.err = grid.TooLong()
	case w.err == nil:
		w.rows++
		for column, value := range w.cells {
			if value != "" {
				w.Put(column, value.text(), value.number())
			}
		}
		w.EndRow()
	}
	w.cells = w.cells[:0]
}

func tooSparse() error {
	return message.BeyondLimit("the records have so few keys in common that their table is beyond the limit of ten times their size")
}
