package table

import (
	"encoding/json"
	"errors"
	"iter"
	"slices"
	"strings"
)

// looksLikeJSON tells JSON from a title or header in brackets, such as [Data].
func looksLikeJSON(text string) bool {
	text = strings.TrimSpace(text)
	for strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```") {
		_, text, _ = strings.Cut(text, "\n") // not valid, but better refused as JSON than as text
	}
	rest := strings.TrimSpace(text[min(1, len(text)):])
	if rest == "" || text[0] != '[' && text[0] != '{' {
		return false
	}
	return strings.IndexByte(`"{[]}-0123456789`, rest[0]) >= 0 ||
		strings.HasPrefix(rest, "null") || strings.HasPrefix(rest, "NaN")
}

// openJSON rewrites a JSON document, or one document a line, as a grid. Once
// encoding/json has vouched for the syntax, the values are sliced from the
// text in place: decoding them would take many times the size of the file.
func (t *Table) openJSON(text string) error {
	t.Format = "JSON"
	text = nanToNull(text)
	value := jsonValue(strings.TrimSpace(text))
	if data := []byte(text); !json.Valid(data) {
		first, _, _ := strings.Cut(string(value), "\n")
		if !json.Valid([]byte(first)) {
			return jsonError(data, 1)
		}
		line := 0
		for rest := range strings.Lines(text) {
			if line++; strings.TrimSpace(rest) != "" && !json.Valid([]byte(rest)) {
				return jsonError([]byte(strings.TrimSpace(rest)), line)
			}
		}
		t.Format, value = "JSON lines", "["+value+"]" // members needs no commas
	}
	w := jsonWriter{columns: map[string]int{}, limit: min(maxBytes, 1<<20+10*len(text))}
	for depth := 0; !w.write(value); depth++ {
		var key string
		if key, value = value.largest(); value == "" || depth == 8 {
			return refuse("give an array of numbers, of rows or of records, or an object of arrays", "the JSON holds no table")
		}
		if key != "" {
			t.note("The data are under the key %s.", quote(key))
		}
	}
	t.grid = w.grid("record")
	t.names, t.bare = w.names, !w.mayHaveHeader
	if t.width = max(t.width, len(w.names)); t.width > maxColumns {
		return tooWide()
	}
	return w.err
}

func jsonError(data []byte, line int) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line += strings.Count(string(data[:max(0, syntax.Offset-1)]), "\n")
	}
	return refuse("correct it, or export the file again", "line %d: the JSON is not valid: %v", line, err)
}

// nanToNull mends the NaN that Python writes in JSON.
func nanToNull(text string) string {
	if !strings.Contains(text, "NaN") {
		return text
	}
	var mended strings.Builder
	mended.Grow(len(text) + len(text)/8)
	for text != "" {
		start := strings.IndexByte(text, '"')
		if start < 0 {
			start = len(text)
		}
		end := start + stringLength(text[start:])
		mended.WriteString(strings.ReplaceAll(text[:start], "NaN", "null"))
		mended.WriteString(text[start:end])
		text = text[end:]
	}
	return mended.String()
}

// jsonValue is the text of one valid value.
type jsonValue string

func stringLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

// cutValue splits off the first value of a sequence.
func cutValue(text string) (value jsonValue, rest string) {
	between := func(c byte) bool { return c == ',' || c == ':' || c <= ' ' }
	for text != "" && between(text[0]) {
		text = text[1:]
	}
	i := 0
	for depth := 0; i < len(text) && (depth > 0 || !between(text[i])); i++ {
		switch text[i] {
		case '"':
			i += stringLength(text[i:]) - 1
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		}
	}
	return jsonValue(text[:i]), text[i:]
}

func (v jsonValue) nested() bool { return v != "" && (v[0] == '[' || v[0] == '{') }

// members yields the keys and values of an object, or the values of an array.
func (v jsonValue) members() iter.Seq2[string, jsonValue] {
	return func(yield func(string, jsonValue) bool) {
		if !v.nested() {
			return
		}
		rest := string(v[1 : len(v)-1])
		for {
			var key, value jsonValue
			if v[0] == '{' {
				key, rest = cutValue(rest)
			}
			if value, rest = cutValue(rest); value == "" || !yield(key.text(), value) {
				return
			}
		}
	}
}

func (v jsonValue) first() (key string, value jsonValue) {
	for key, value = range v.members() {
		break
	}
	return key, value
}

// largest returns the longest member that is an array or an object.
func (v jsonValue) largest() (key string, value jsonValue) {
	for k, member := range v.members() {
		if member.nested() && len(member) > len(value) {
			key, value = k, member
		}
	}
	return key, value
}

// text returns a string without its quotes, and any other value as written.
func (v jsonValue) text() string {
	if v == "" || v[0] != '"' {
		return string(v)
	}
	if strings.Contains(string(v), `\`) {
		var text string
		if json.Unmarshal([]byte(v), &text) == nil {
			return text
		}
	}
	return string(v[1 : len(v)-1])
}

// keyedByTime reports whether the value is an object whose keys are dates or numbers.
func (v jsonValue) keyedByTime() bool {
	key, _ := v.first()
	_, isNumber := parseNumber(key)
	_, isDate := parseDate(key)
	return isNumber || isDate
}

// jsonWriter writes the tables that JSON can hold as a grid.
type jsonWriter struct {
	gridBuilder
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
		for _, cell := range record.members() {
			if len(w.cells) <= maxColumns {
				w.cells = append(w.cells, cell)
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
			w.setFields(prefix+shorten(key, 200)+".", field, depth+1)
		} else {
			w.set(prefix+key, field)
		}
	}
}

func (w *jsonWriter) set(name string, cell jsonValue) {
	column, ok := w.columns[name]
	if !ok {
		if column = len(w.names); column == maxColumns {
			w.err = tooWide()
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
			w.err = refuse("keep one", "a record has the key %s twice", quote(name))
		}
		w.cells[column] = cell
	}
}

func (w *jsonWriter) flush() {
	switch {
	case len(w.cells) > maxColumns:
		w.err = tooWide()
	case w.text.Len() > w.limit:
		w.err = beyondLimit("the records have so few keys in common that their table is beyond the limit of ten times their size")
	case w.err == nil:
		for column, cell := range w.cells {
			if cell != "" {
				w.put(column, cell.text(), cell[0] == '-' || isDigit(cell[0]))
			}
		}
		w.endRow()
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
		if member[0] == largest[0] && isColumn(member) && len(names) <= maxColumns {
			names, rests = append(names, name), append(rests, string(member[1:len(member)-1]))
		}
	}
	for w.err == nil && slices.ContainsFunc(rests, func(rest string) bool { return strings.TrimSpace(rest) != "" }) {
		var index, key, cell jsonValue
		for i, name := range names {
			if largest[0] == '{' {
				if key, rests[i] = cutValue(rests[i]); i == 0 {
					index = key
					w.set("", key)
				}
			}
			if cell, rests[i] = cutValue(rests[i]); cell == "" || key != index {
				w.err = refuse("give every column the same rows", "the columns %s and %s differ in their length or keys",
					quote(names[0]), quote(names[max(i, min(1, len(names)-1))]))
			}
			w.set(name, cell)
		}
		w.flush()
	}
	return true
}
