package format

import (
	"slices"
	"strings"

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
	limit         int // of the text, which records with ever new keys would square
	err           error
}

// write writes a value if it is a table.
func (w *jsonWriter) write(v jsonValue) bool {
	_, first := v.first()
	switch {
	case first == "":
		return false
	case v[0] == '[':
		if _, largest := v.largest(); first[0] == '{' && largest[0] == '[' {
			return false // a description, then the data
		}
		w.mayHaveHeader = first[0] == '['
		for _, member := range v.members() {
			w.addRecord(member)
		}
		return true
	case w.writeSplit(v), w.writeColumns(v):
		return true
	case v.keyedByTime():
		for key, member := range v.members() {
			w.set("time", jsonValue(`"`+strings.ReplaceAll(key, `\`, " ")+`"`))
			w.addRecord(member)
		}
		return true
	}
	return false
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
	column, ok := w.columns[name]
	if !ok {
		if column = len(w.names); column == grid.MaxColumns {
			w.err = grid.TooWide()
		}
		if w.err != nil {
			return
		}
		w.columns[name], w.names = column, append(w.names, name)
	}
	for len(w.cells) <= column && w.err == nil {
		w.cells = append(w.cells, "")
	}
	if w.err == nil {
		if w.cells[column] != "" {
			w.err = message.Refuse("keep one", "a record has the key %s twice", message.Quote(name))
		}
		w.cells[column] = value
	}
}

func (w *jsonWriter) flush() {
	switch {
	case len(w.cells) > grid.MaxColumns:
		w.err = grid.TooWide()
	case w.Len() > w.limit:
		w.err = message.BeyondLimit("the records have so few keys in common that their table is beyond the limit of ten times their size")
	case w.err == nil:
		for column, value := range w.cells {
			if value != "" {
				w.Put(column, value.text(), value[0] == '-' || cell.IsDigit(value[0]))
			}
		}
		w.EndRow()
	}
	w.cells = w.cells[:0]
}

// writeSplit writes an object that keeps the names, the rows and perhaps their
// index apart, as pandas can.
func (w *jsonWriter) writeSplit(v jsonValue) bool {
	parts := map[string]jsonValue{"index": "[]"}
	for key, member := range v.members() {
		if member[0] == '[' && (key == "columns" || key == "data" || key == "index") {
			parts[key] = member
		}
	}
	if _, first := parts["data"].first(); parts["columns"] == "" || first == "" || first[0] != '[' {
		return false
	}
	index := string(parts["index"][1 : len(parts["index"])-1])
	if strings.TrimSpace(index) != "" {
		w.names = append(w.names, "")
	}
	for _, name := range parts["columns"].members() {
		w.names = append(w.names, name.text())
	}
	for _, row := range parts["data"].members() {
		var label jsonValue
		if label, index = cutValue(index); label != "" {
			w.cells = append(w.cells, label)
		}
		w.addRecord(row)
	}
	return true
}

// writeColumns writes an object whose members are columns: arrays of scalars,
// or objects keyed by time, as pandas writes them.
func (w *jsonWriter) writeColumns(v jsonValue) bool {
	isColumn := func(member jsonValue) bool {
		_, first := member.first()
		return first != "" && !first.nested() && (member[0] == '[' || member.keyedByTime())
	}
	_, largest := v.largest()
	if !isColumn(largest) {
		return false
	}
	var names, rests []string
	for name, member := range v.members() {
		if member[0] == largest[0] && isColumn(member) && len(names) <= grid.MaxColumns {
			names, rests = append(names, name), append(rests, string(member[1:len(member)-1]))
		}
	}
	for w.err == nil && slices.ContainsFunc(rests, func(rest string) bool { return strings.TrimSpace(rest) != "" }) {
		var index, key, value jsonValue
		for i, name := range names {
			if largest[0] == '{' {
				if key, rests[i] = cutValue(rests[i]); i == 0 {
					index = key
					w.set("", key)
				}
			}
			if value, rests[i] = cutValue(rests[i]); value == "" || key != index {
				w.err = message.Refuse("give every column the same rows", "the columns %s and %s differ in their length or keys",
					message.Quote(names[0]), message.Quote(names[max(i, min(1, len(names)-1))]))
			}
			w.set(name, value)
		}
		w.flush()
	}
	return true
}
