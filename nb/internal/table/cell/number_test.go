package cell

import (
	"fmt"
	"strings"
	"testing"
)

func TestSpellingsOfNumbers(t *testing.T) {
	for want, cells := range map[float64][]string{
		1234567.5: {"1,234,567.5", "1.234.567,5", "1 234 567,5", "1\u00a0234\u202f567.5", "1'234'567.5", "1’234’567.5", "12,34,567.5", "1.2345675E+06", "1,2345675e6"},
		-12.5:     {"-12.5", "−12,5", "(12.5)", "12.5-", "-$12.50", "$-12.50", "($12.50)", "-12,50 €", "EUR -12.5", "－１２．５", "-12.5%"},
		0.31:      {".31", "+0.31", "0,310", "£.31"},
	} {
		for _, cell := range cells {
			if n, ok := ParseNumber(cell); !ok || n.Likely() != want {
				t.Errorf("%q is read as %v, %v; want %v", cell, n.Likely(), ok, want)
			}
		}
	}
	for _, cell := range strings.Split("1,2,3|1.2.3|1234,567.5|12 34|1e|1e999|0x10|1_000|Inf|NaN|--1|-(1)|1 2|$|1.5 p|<0.1|2001-03|12,-|5k", "|") {
		if n, ok := ParseNumber(cell); ok {
			t.Errorf("%q is read as %v", cell, n)
		}
	}
}

func FuzzThePlainParserAgreesWithTheGeneralOne(f *testing.F) {
	for _, text := range []string{"0", "-0", "-0.0", "12.5", "1.234", "-123.456", "0.123", "1234.567", "1.", "-", "-.5", "0.1000000000001", "999999999999999", "012.345"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		quick, ok := parsePlain(text)
		if general, known := parseSigned(text); ok && (!known || fmt.Sprint(quick) != fmt.Sprint(general)) {
			t.Errorf("%q is %v, and not %v", text, general, quick)
		}
	})
}
