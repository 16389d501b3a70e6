package export

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

func TestTextCannotBecomeAFormula(t *testing.T) {
	for given, want := range map[string]string{
		"=1+1": "'=1+1", "+cmd": "'+cmd", "-2+3": "'-2+3", "@SUM(A1)": "'@SUM(A1)", "\t=1": "\t'=1", " =1": " '=1",
		"a;=1": "a;'=1", "a\r-b": "a\r'-b", "-Inf": "'-Inf",
		"-12.5": "-12.5", "a-b = c": "a-b = c", "1999-03": "1999-03",
	} {
		if got := text(given); got != want {
			t.Errorf("%q became %q, want %q", given, got, want)
		}
	}
}

func TestCSVKeepsEveryDigitAndQuotesText(t *testing.T) {
	var out strings.Builder
	third := 1.0 / 3
	err := CSV(&out, Rows([]string{"=a", `b,"c"`}, [][]any{{third, -2}, {math.NaN(), uint64(math.MaxUint64)}}))
	if want := "'=a,\"b,\"\"c\"\"\"\n0.3333333333333333,-2\nNA,18446744073709551615\n"; err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}

func TestMissingValuesAreNullInJSON(t *testing.T) {
	got, err := json.Marshal(Nullable{1.5, math.NaN(), 1e300})
	if want := "[1.5,null,1e+300]"; err != nil || string(got) != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
}
