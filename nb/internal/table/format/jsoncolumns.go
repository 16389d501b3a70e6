package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/table/cell"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// splitParts returns the "columns", "data" and "index" of an object that keeps
// the names apart from the rows, as pandas and InfluxDB do, or else nil.
func (v jsonValue) splitParts() map[string]jsonValue {
	parts := map[string]jsonValue{"index": "[]"}
	for key, member := range v.members() {
		switch _, first := member.first(); {
		case member[0] != '[' || first == "":
		case key == "columns" || key == "column_names":
			parts["columns"] = member
		case (key == "data" || key == "values") && first[0] == '[':
			parts["data"] = member
		case key == "index":
			parts[key] = member
		}
	}
	if len(parts) < 3 {
		return nil
	}
	return parts
}

func (w *jsonWriter) writeSplit(parts map[string]jsonValue) {
	index := parts["index"].inside()
	if index != "" {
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
		if w.addRecord(row); w.err != nil {
			return
		}
	}
}

// isColumn reports whether the value is an array of scalars, or an object of
// them keyed by time, as pandas writes it.
func (v jsonValue) isColumn() bool {
	_, first := v.first()
	return first != "" && !first.nested() && (v[0] == '[' || v.keyedByTime())
}

// columns returns the members that are columns and open with that bracket.
func (v jsonValue) columns(bracket byte) (columns []field) {
	for name, member := range v.members() {
		if member[0] == bracket && member.isColumn() && len(columns) <= grid.MaxColumns {
			columns = append(columns, field{name, member})
		}
	}
	return columns
}

func (w *jsonWriter) writeArrays(columns []field) {
	rests := make([]string, len(columns))
	for i, c := range columns {
		rests[i] = c.value.inside()
	}
	for w.err == nil && slices.ContainsFunc(rests, func(rest string) bool { return strings.TrimSpace(rest) != "" }) {
		for i, c := range columns {
			var value jsonValue
			if value, rests[i] = cutValue(rests[i]); value == "" {
				w.err = message.Refuse("give every column the same rows", "the columns %s and %s differ in their length",
					message.Quote(columns[0].name), message.Quote(columns[max(i, min(1, len(columns)-1))].name))
			}
			w.set(c.name, value)
		}
		w.flush()
	}
}

// writeKeyed matches the values of the columns by their keys, in whatever order.
func (w *jsonWriter) writeKeyed(columns []field) {
	var keys []string
	shuffled := false
	rows, values := map[string]int{}, make([][]jsonValue, len(columns))
	for i, c := range columns {
		if w.err = reserveCells(len(keys) * len(columns)); w.err != nil {
			return
		}
		values[i] = make([]jsonValue, len(keys))
		row := -1
		for key, value := range c.value.members() {
			// Mostly the order is the same, and then a key may even repeat.
			if row++; row >= len(keys) || keys[row] != key || values[i][row] != "" {
				shuffled = shuffled || i > 0
				var known bool
				if row, known = rows[key]; !known || values[i][row] != "" {
					row, rows[key] = len(keys), len(keys)
					keys, values[i] = append(keys, key), append(values[i], "")
				}
			}
			if values[i][row] = value; len(keys) > w.limit.rows {
				w.err = grid.TooLong()
				return
			}
		}
		if len(keys)*len(columns) > w.limit.bytes {
			w.err = tooSparse()
			return
		}
	}
	for _, row := range rowOrder(keys, shuffled) {
		w.set("", quoted(keys[row]))
		for i, c := range columns {
			var value jsonValue
			if row < len(values[i]) {
				value = values[i][row]
			}
			w.set(c.name, value)
		}
		w.flush()
	}
}

// reserveCells refuses keyed columns that cannot be held side by side, next to the file and its grid.
func reserveCells(cells int) error {
	const each = 16 + 12 // a value, and the least text with a key that it can come from and go to
	return room.Reserve(cells, "cells under keys", each, "save the table as CSV")
}

// rowOrder keeps the order of the keys, unless they are numbers and that order
// means nothing: the columns differ in it, or a writer has sorted them as text.
func rowOrder(keys []string, shuffled bool) []int {
	order, numbers := make([]int, len(keys)), make([]float64, len(keys))
	byNumber := shuffled || slices.IsSorted(keys)
	for i, key := range keys {
		n, ok := cell.ParseNumber(key)
		order[i], numbers[i], byNumber = i, n.Likely(), byNumber && ok
	}
	if byNumber {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	}
	return order
}
