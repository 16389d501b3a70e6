package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"unsafe"

	"github.com/specnb/specnb/internal/room"
	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

// jsonText is a JSON document, or one document a line.
type jsonText struct{}

// Sniff tells JSON from a title or header in brackets, such as [Data].
func (jsonText) Sniff(text string) bool {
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

// Read slices the values from the text in place, once encoding/json has vouched
// for the syntax: decoding them would take many times the size of the file.
func (jsonText) Read(text string, options Options, log *message.Log) (g grid.Grid, description string, err error) {
	description = "JSON"
	text = nanToNull(text)
	value := jsonValue(strings.TrimSpace(text))
	rows := grid.MaxRows + headRows
	if options.FirstLine > 0 || options.LastLine > 0 {
		rows = math.MaxInt // the limit is on those that are kept
	}
	if value.opensList(rows) {
		return g, "", grid.TooLong()
	}
	if data := bytesOf(text); !json.Valid(data) {
		first, _, _ := strings.Cut(string(value), "\n")
		if !json.Valid(bytesOf(first)) {
			return g, "", jsonError(data, 1)
		}
		line := 0
		for rest := range strings.Lines(text) {
			if line++; strings.TrimSpace(rest) != "" && !json.Valid(bytesOf(rest)) {
				return g, "", jsonError(bytesOf(strings.TrimSpace(rest)), line)
			}
		}
		description, value = "JSON lines", "["+value+"]" // members needs no commas
	}
	g, err = readDocument(value, bounds{min(grid.MaxBytes, 1<<20+10*len(text)), rows}, log)
	return g, description, err
}

// headRows allows for rows that are names or titles, and no data.
const headRows = 1000

// bounds are those on the grid of each series.
type bounds struct {
	bytes int // which records with ever new keys would square
	rows  int
}

// bytesOf is for a function that only reads them. A copy would be as large as the file.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// readDocument finds the series in a document.
func readDocument(document jsonValue, limit bounds, log *message.Log) (grid.Grid, error) {
	steps, table := route(document)
	if table == "" {
		return grid.Grid{}, message.Refuse("give an array of numbers, of rows or of records, or an object of arrays", "the JSON holds no table")
	}
	var keys []string
	for _, s := range steps {
		if s.key != "" && !s.fans {
			keys = append(keys, s.key)
		}
	}
	if keys != nil {
		log.Note("The data are under the key %s.", message.Quote(strings.Join(keys, ".")))
	}
	var all []jsonSeries
	var tooMany error
	empty, parts := 0, 0
	jsonSeries{table: document}.follow(steps, func(s jsonSeries) {
		if !s.table.isTable() {
			empty++
		} else if tooMany == nil {
			const each = 200 // a series or a label of one, with its share of the file and of the grid
			all, parts = append(all, s), parts+1+len(s.labels)
			tooMany = room.Reserve(parts, "series and labels", each, "save the table as CSV")
		}
	})
	if tooMany != nil {
		return grid.Grid{}, tooMany
	}
	if empty > 0 {
		log.Warn("The file names %d series, of which it has values for %d.", len(all)+empty, len(all))
	}
	if len(all) > 1 {
		log.Note("Its %d series are put one below the other.", len(all))
		return stackSeries(all, limit)
	}
	if len(all) == 0 {
		all = []jsonSeries{{table: table}} // under a key that its object has twice
	}
	g, err := all[0].grid(limit)
	if err == nil && slices.ContainsFunc(steps, func(s step) bool { return s.fans }) {
		nameBareRows(&g)
		g.Bare = true
	}
	return g, err
}

func (s jsonSeries) grid(limit bounds) (grid.Grid, error) {
	w := jsonWriter{columns: map[string]int{}, limit: limit}
	w.write(s.withTimes())
	g := w.Grid("record")
	g.Names, g.Bare = w.names, !w.mayHaveHeader
	if g.Width = max(g.Width, len(w.names)); g.Width > grid.MaxColumns {
		return g, grid.TooWide()
	}
	return g, w.err
}

func jsonError(data []byte, line int) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line += bytes.Count(data[:max(0, syntax.Offset-1)], []byte("\n"))
	}
	return message.Refuse("correct it, or export the file again", "line %d: the JSON is not valid: %v", line, err)
}

// nanToNull mends the NaN that Python writes in JSON.
func nanToNull(text string) string {
	if !strings.Contains(text, "NaN") {
		return text
	}
	var mended strings.Builder
	mended.Grow(len(text) + strings.Count(text, "NaN"))
	for text != "" {
		start := strings.IndexByte(text, '"')
		if start < 0 {
			start = len(text)
		}
		end := start + stringLength(text[start:])
		between := ""
		for part := range strings.SplitSeq(text[:start], "NaN") {
			mended.WriteString(between)
			mended.WriteString(part)
			between = "null"
		}
		mended.WriteString(text[start:end])
		text = text[end:]
	}
	return mended.String()
}
