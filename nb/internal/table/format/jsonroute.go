package format

import (
	"slices"
	"strings"

	"github.com/specnb/specnb/nb/internal/table/cell"
)

// A list with fewer rows, or fewer bare values, is a detail of a record and no series.
const fewestRows, fewestValues = 3, 8

// step leads from a value to the one inside it that holds the data.
type step struct {
	key  string
	fans bool // it leads to every member that is like that one, and each is a series of its own
}

// route returns the steps from a document to its table, by way of the largest members.
func route(v jsonValue) (steps []step, table jsonValue) {
	const deepest = 10
	for v != "" && len(steps) <= deepest {
		key, largest := v.largest()
		fans := v.holdsSeries(largest)
		if !fans && v.isTable() {
			return steps, v
		}
		steps, v = append(steps, step{key, fans}), largest
	}
	return nil, ""
}

// isTable reports whether [jsonWriter.write] takes the value as it stands.
func (v jsonValue) isTable() bool {
	_, first := v.first()
	if first == "" || v[0] == '[' && (first[0] != '{' || v.count(fewestValues) == fewestValues) {
		return first != ""
	}
	_, largest := v.largest()
	if v[0] == '[' {
		return largest[0] != '[' // else a description, then the data
	}
	return v.splitParts() != nil || largest.isColumn() || v.keyedByTime()
}

// holdsSeries reports whether the members are series rather than records: an
// array of objects that each wrap a table, or an object with several tables alike.
func (v jsonValue) holdsSeries(largest jsonValue) bool {
	if largest == "" || v[0] == '[' && largest[0] != '{' || v[0] == '{' && v.isTable() {
		return false
	}
	if v[0] == '{' {
		kind, alike := largest.kind(), 0
		for _, member := range v.members() {
			if kind != "" && member.kind() == kind {
				alike++
			}
		}
		return alike > 1
	}
	several := v.count(fewestRows) == fewestRows
	for _, f := range appendLabels(nil, "", largest, 0) {
		timed := several && strings.Count(f.name, ".") == 1 && namesTimes(f.name, f.value)
		if timed || f.value.number() && !largest.wrapsTimes() {
			return false // records with times or values of their own, and a list in each
		}
	}
	return largest.wrapsTable(0)
}

// wrapsTimes reports whether there are times on the way down the largest members.
func (v jsonValue) wrapsTimes() bool {
	for depth := 0; v != "" && depth < 8; depth++ {
		if v[0] == '{' && v.keyedByTime() {
			return true
		}
		for key, member := range v.members() {
			if _, first := member.first(); isTime(member.text()) && v[0] == '[' || isTime(first.text()) || depth > 0 && namesTimes(key, member) {
				return true
			}
		}
		_, v = v.largest()
	}
	return false
}

// isTime reports whether a cell is a date, or a Unix time of our day in seconds or milliseconds.
func isTime(text string) bool {
	n, _ := cell.ParseNumber(text)
	_, dated := cell.ParseDate(text)
	return dated || n.Point > 1e9 && n.Point < 3e9 || n.Point > 1e11 && n.Point < 3e12
}

// wrapsTable reports whether the largest members lead to a run of times or values, and not just to a short list.
func (v jsonValue) wrapsTable(depth int) bool {
	_, first := v.first()
	rows, nested := v.count(fewestValues), first.nested()
	if v != "" && (v[0] == '[' || v.keyedByTime()) && (rows == fewestValues || rows >= fewestRows && (nested || v[0] == '{')) {
		return true
	}
	_, largest := v.largest()
	return largest != "" && depth < 6 && largest.wrapsTable(depth+1)
}

// kind is the same for values that wrap a table and have the same keys, or the same kind of row. For others it is "".
func (v jsonValue) kind() string {
	if !v.wrapsTable(0) {
		return ""
	}
	prefix := "."
	if v[0] == '[' || v.keyedByTime() {
		prefix = string(v[:1])
		_, v = v.first()
	}
	var keys []string
	for key := range v.members() {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return prefix + strings.Join(append(keys, ""), ",")
}

// field is a value that stands beside a table, under the path of its keys.
type field struct {
	name  string
	value jsonValue
}

// jsonSeries is one table of a document, and what stands beside it on the way there.
type jsonSeries struct {
	table  jsonValue
	labels []field
	times  field // an array of times that lies further out than the values
}

// follow takes the steps from s.table, and passes on each series that they lead to.
func (s jsonSeries) follow(steps []step, found func(jsonSeries)) {
	v, next := s.table, step{}
	if len(steps) > 0 {
		next = steps[0]
	}
	if s.labels = slices.Clip(s.labels); v != "" && v[0] == '{' && !next.fans && (len(steps) > 0 || !v.keyedByTime()) {
		for key, member := range v.members() {
			switch _, first := member.first(); {
			case len(steps) > 0 && key == next.key:
			case member[0] != '[':
				s.labels = appendLabels(s.labels, key, member, 0)
			case len(steps) > 0 && first != "" && !first.nested() && namesTimes(key, first):
				s.times = field{key, member}
			case len(steps) > 0 && first.nested() && len(member) < 1000:
				s.labels = appendLabels(s.labels, key, first, 0)
			}
		}
	}
	if len(steps) == 0 {
		found(s)
		return
	}
	_, largest := v.largest()
	kind := largest.kind()
	for key, member := range v.members() {
		inner := s
		switch inner.table = member; {
		case !next.fans && (key != next.key || v[0] == '[' && member != largest):
			continue
		case next.fans && v[0] == '{':
			if member.kind() != kind {
				continue
			}
			inner.labels = append(slices.Clip(s.labels), field{"key", quoted(key)})
		}
		inner.follow(steps[1:], found)
	}
}

func namesTimes(key string, first jsonValue) bool {
	_, dated := cell.ParseDate(first.text())
	return dated || cell.MeaningOf(key).Names != ""
}

// appendLabels adds a scalar, or those in an object, as "a.b".
func appendLabels(labels []field, name string, v jsonValue, depth int) []field {
	const most = 200
	switch {
	case len(labels) >= most:
	case !v.nested():
		labels = append(labels, field{name, v})
	case v[0] == '{' && depth < 3 && !v.keyedByTime():
		for key, member := range v.members() {
			labels = appendLabels(labels, name+"."+cell.Shorten(key, 200), member, depth+1)
		}
	}
	return labels
}

// withTimes returns the table, with the times from further out as its first column.
func (s jsonSeries) withTimes() jsonValue {
	_, first := s.table.first()
	if s.times.value == "" || first == "" {
		return s.table
	}
	_, largest := s.table.largest()
	times := "{" + quoted(s.times.name) + ":" + s.times.value + ","
	switch {
	case s.table[0] == '[' && !first.nested():
		return times + `"value":` + s.table + "}"
	case s.table[0] == '{' && largest.isColumn() && largest[0] == '[' && s.table.member(s.times.name) == "":
		return times + s.table[1:]
	}
	return s.table
}

var unescaped = strings.NewReplacer(`\`, " ", `"`, "'")

// quoted returns text as a JSON string, near enough for a label.
func quoted(text string) jsonValue {
	return jsonValue(`"` + unescaped.Replace(text) + `"`)
}
