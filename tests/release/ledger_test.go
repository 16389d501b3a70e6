package release_test

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/specnb/specnb/internal/near"
)

// A ledger holds the numbers of calls, by the name of the call. As text it is
//
//	[test/GLR]
//	PValue 0.25
//	Replicates[] 2000 values, rms 1.5, digest 0a1b2c3d4e5f
//
// and a line that starts with # is a comment.
type ledger map[string]entries

// entries are the numbers of one result, by their key in its JSON.
type entries map[string]string

const (
	mostListed = 6      // more numbers than this are summarised
	gone       = "gone" // the entry of a key that a result no longer has
)

// read adds the entries of a text, in place of any under the same call and key.
func (l ledger) read(text string) {
	var call string
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case line[0] == '[' && !strings.Contains(line, " "):
			if call = strings.Trim(line, "[]"); l[call] == nil {
				l[call] = entries{}
			}
		default:
			key, entry, _ := strings.Cut(line, " ")
			l[call][key] = entry
		}
	}
}

func (l ledger) String() string {
	var text strings.Builder
	for _, call := range slices.Sorted(maps.Keys(l)) {
		fmt.Fprintf(&text, "[%s]\n", call)
		for _, key := range slices.Sorted(maps.Keys(l[call])) {
			fmt.Fprintln(&text, key, l[call][key])
		}
	}
	return text.String()
}

// entriesOf returns the numbers in decoded JSON, and none of its text. The
// elements of a list share a key. True and false count as 1 and 0, and a null in a list as NaN.
func entriesOf(result any) entries {
	numbers := map[string][]float64{}
	var gather func(key string, value any)
	gather = func(key string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for name, member := range value {
				gather(key+"."+name, member)
			}
		case []any:
			for _, element := range value {
				if element == nil {
					element = math.NaN()
				}
				gather(key+"[]", element)
			}
		case bool:
			gather(key, map[bool]float64{true: 1}[value])
		case float64:
			numbers[key] = append(numbers[key], value)
		}
	}
	gather("", result)
	all := entries{}
	for key, values := range numbers {
		all[strings.TrimPrefix(key, ".")] = entryOf(values)
	}
	return all
}

// entryOf lists a few numbers in full. Of many it gives the count, a size that a
// reader can compare, and a digest of their bits.
func entryOf(values []float64) string {
	if len(values) <= mostListed {
		return strings.Trim(fmt.Sprint(values), "[]")
	}
	var bits []byte
	var squares float64
	for _, v := range values {
		if bits = binary.BigEndian.AppendUint64(bits, math.Float64bits(v)); !math.IsNaN(v) {
			squares += v * v
		}
	}
	rms, digest := math.Sqrt(squares/float64(len(values))), sha256.Sum256(bits)
	return fmt.Sprintf("%d values, rms %.9g, digest %x", len(values), rms, digest[:6])
}

// alike reports whether two entries differ by no more than other rounding explains.
// It passes over their digests. A search for a maximum stops at a slightly different
// point under other rounding, so four digits are asked for, as a report prints them.
func alike(a, b string) bool {
	const share, least = 1e-4, 1e-9
	words := func(entry string) []string {
		entry, _, _ = strings.Cut(entry, ", digest")
		return strings.Fields(entry)
	}
	return slices.EqualFunc(words(a), words(b), func(a, b string) bool {
		x, errX := strconv.ParseFloat(a, 64)
		y, errY := strconv.ParseFloat(b, 64)
		return a == b || errX == nil && errY == nil && near.Equal(x, y, least+share*math.Abs(y))
	})
}

// moved returns the present entry under each recorded key where the two are not the same.
// A key that was never recorded is a new field, which is no change.
func moved(recorded, present entries, same func(a, b string) bool) entries {
	changed := entries{}
	for key, was := range recorded {
		is, ok := present[key]
		if !ok {
			is = gone
		}
		if !same(is, was) {
			changed[key] = is
		}
	}
	return changed
}

func identical(a, b string) bool { return a == b }
