package format

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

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
		rest := v.inside()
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

func (v jsonValue) number() bool { return v != "" && (v[0] == '-' || cell.IsDigit(v[0])) }

// inside returns what lies between the brackets of an array or an object.
func (v jsonValue) inside() string { return string(v[1 : len(v)-1]) }

// count returns the number of members, and stops at the most.
func (v jsonValue) count(most int) (n int) {
	for range v.members() {
		if n++; n == most {
			break
		}
	}
	return n
}

// opensList reports whether the first array in a text has that many members. It reads no further
// than those, and the text need not be valid.
func (v jsonValue) opensList(members int) bool {
	start := strings.IndexByte(string(v), '[')
	if len(v) < members || start < 0 || strings.Count(string(v[:start]), `"`)%2 == 1 {
		return false
	}
	rest := string(v[start+1:])
	for range members {
		if _, rest = cutValue(rest); rest == "" {
			return false
		}
	}
	list, _ := cutValue(string(v[start : len(v)-len(rest)])) // which is shorter if the array has closed
	return start+len(list)+len(rest) == len(v)
}

// member returns the value of a key, or "".
func (v jsonValue) member(key string) jsonValue {
	for k, member := range v.members() {
		if k == key {
			return member
		}
	}
	return ""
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
	_, isNumber := cell.ParseNumber(key)
	_, isDate := cell.ParseDate(key)
	return isNumber || isDate
}
