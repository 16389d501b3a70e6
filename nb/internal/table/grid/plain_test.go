package grid

import "testing"

func FuzzTheQuickReadersAgreeWithSplit(f *testing.F) {
	for _, text := range []string{"2024-01-01 10:00,web-1, 0.25\n1,2,3\n4,5,6\n", "a,\"b,c\",d\n\"e\nf\",,\n12345678\n", ",,,,,,,,,,,,\n\n\n\n\n\n\n\n\n", "1\t2  3 \t\n-\xac,\x8a,x\n4 5 6 7 8"} {
		for _, delimiter := range []byte{',', '\t', Blanks, OneColumn} {
			f.Add(text, delimiter)
		}
	}
	f.Fuzz(func(t *testing.T, text string, delimiter byte) {
		if delimiter == '"' || delimiter == '\n' || len(text) > 1000 {
			t.Skip()
		}
		g := Grid{Text: text, Delimiter: delimiter}
		for at := 0; at < len(text); {
			cells, next := g.Split(at, nil)
			for i := range len(cells) + 2 {
				if got := g.Cell(at, i); got != CellAt(cells, i) {
					t.Fatalf("cell %d of %q is %q", i, cells, got)
				}
			}
			if n, after := g.Plain(at); n != 0 && (n != len(cells) || after != next) {
				t.Fatalf("%q has %d cells and ends at %d", cells, n, after)
			}
			at = next
		}
	})
}
