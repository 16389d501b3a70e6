package display

import (
	"strings"
	"testing"
)

func ExampleShow() {
	Show(Report{
		Title:   "AR(2)",
		Verdict: "No evidence against the model.",
		Tables: []Table{{
			Header:    []string{"term", "estimate", "p"},
			Rows:      [][]string{{"φ₁", "0.73", "< 0.001"}, {"小麦", "−0.3"}},
			Highlight: []int{0},
		}},
		Warnings: []string{"the series is short"},
		Notes:    []string{"seed 1"},
	})
	// Output:
	// AR(2)
	// No evidence against the model.
	//
	// term  estimate        p
	// ----  --------  -------
	// φ₁        0.73  < 0.001  <-
	// 小麦      −0.3
	//
	// Warning: the series is short
	//
	// seed 1
}

func ExampleShowError() {
	ShowError("value 3 is NaN", "call FillGaps")
	ShowError("the series is empty", "")
	// Output:
	// Error: value 3 is NaN.
	// What to do: call FillGaps.
	// Error: the series is empty.
}

func TestTextCannotSteerATerminal(t *testing.T) {
	got := everywhere("a\x1b[2J\r\u009b\u202e\xff\nb").String()
	if strings.ContainsAny(got, "\x1b\r\u009b\u202e") {
		t.Errorf("control characters remain in %q", got)
	}
	if n := strings.Count(got, `a\x1b[2J\r\u009b\u202e`+"\ufffd b"); n != 7 {
		t.Errorf("the text is spelled out %d times, want 7:\n%s", n, got)
	}
}

func TestNumbersAndRangesAlignToTheRight(t *testing.T) {
	for cell, want := range map[string]bool{
		"−1.5e-3": true, "< 0.001": true, "0.1 to 0.3": true, "0,1 bis 0,3": true, "3 of 5": true,
		"12 months": false, "1 Jan 2020": false, "up to 3": false, "3 to 5 years": false,
	} {
		if _, _, right := (Table{Rows: [][]string{{cell}}}).cells(); right[0] != want {
			t.Errorf("%q aligns to the right: %v", cell, right[0])
		}
	}
}
