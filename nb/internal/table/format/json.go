package format

import (
	"encoding/json"
	"errors"
	"strings"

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
func (jsonText) Read(text string, _ Options, log *message.Log) (g grid.Grid, description string, err error) {
	description = "JSON"
	text = nanToNull(text)
	value := jsonValue(strings.TrimSpace(text))
	if data := []byte(text); !json.Valid(data) {
		first, _, _ := strings.Cut(string(value), "\n")
		if !json.Valid([]byte(first)) {
			return g, "", jsonError(data, 1)
		}
		line := 0
		for rest := range strings.Lines(text) {
			if line++; strings.TrimSpace(rest) != "" && !json.Valid([]byte(rest)) {
				return g, "", jsonError([]byte(strings.TrimSpace(rest)), line)
			}
		}
		description, value = "JSON lines", "["+value+"]" // members needs no commas
	}
	w := jsonWriter{columns: map[string]int{}, limit: min(grid.MaxBytes, 1<<20+10*len(text))}
	for depth := 0; !w.write(value); depth++ {
		var key string
		if key, value = value.largest(); value == "" || depth == 8 {
			return g, "", message.Refuse("give an array of numbers, of rows or of records, or an object of arrays", "the JSON holds no table")
		}
		if key != "" {
			log.Note("The data are under the key %s.", message.Quote(key))
		}
	}
	g = w.Grid("record")
	g.Names, g.Bare = w.names, !w.mayHaveHeader
	if g.Width = max(g.Width, len(w.names)); g.Width > grid.MaxColumns {
		return g, "", grid.TooWide()
	}
	return g, description, w.err
}

func jsonError(data []byte, line int) error {
	err := json.Unmarshal(data, new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line += strings.Count(string(data[:max(0, syntax.Offset-1)]), "\n")
	}
	return message.Refuse("correct it, or export the file again", "line %d: the JSON is not valid: %v", line, err)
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
