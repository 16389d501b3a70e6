package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/specnb/specnb/spec"
	"github.com/specnb/specnb/spec/ratio"
)

func TestPiecesMakeTheTextOfTheWhole(t *testing.T) {
	numbers := []float64{1, 2.5, -3e-9, 4e30, 0, 6, 7}
	document := Document{Kind: "<&>", Result: []any{
		spec.Result{Replicates: numbers, Warnings: []string{}, Evidence: []spec.Evidence{{Curves: []spec.Curve{{X: numbers}}}}},
		spec.Result{Replicates: numbers, Reference: spec.Normal()},
		&ratio.Result{Intervals: []ratio.Interval{{Replicates: numbers}, {}}, Region: &ratio.Region{Replicates: numbers}},
		Nullable{1, math.NaN(), 3, 4, math.Inf(1)}, [][]float64{numbers, nil, {}}, nil, map[string]int{"a": 1},
		struct{ Times Strings }{Strings{7, func(i int) string { return fmt.Sprint("<", i) }}},
	}}
	want, err := json.MarshalIndent(document, "", " ")
	if err != nil {
		t.Fatal(err)
	}
	for piece := 1; piece < 80; piece++ {
		var got strings.Builder
		s := stream{Writer: bufio.NewWriter(&got), piece: piece}
		if s.value(reflect.ValueOf(document), ""); s.Flush() != nil || s.err != nil || got.String() != string(want) {
			t.Fatalf("in pieces of %d: %v and\n%s\nwant\n%s", piece, s.err, &got, want)
		}
	}
}

// longestWrite is a writer that keeps only that.
type longestWrite int

func (l *longestWrite) Write(p []byte) (int, error) {
	*l = max(*l, longestWrite(len(p)))
	return len(p), nil
}

func TestLongResultIsNeverHeldAsText(t *testing.T) {
	var longest longestWrite
	r := spec.Result{Replicates: make([]float64, 200_000)}
	if err := JSON(&longest, "test", nil, r); err != nil || longest > 200_000 {
		t.Errorf("%v, with %d bytes at once", err, longest)
	}
	r.Replicates[150_000] = math.NaN()
	if JSON(&longest, "test", nil, r) == nil {
		t.Error("NaN was written")
	}
}
