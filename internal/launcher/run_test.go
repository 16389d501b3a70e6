package launcher

import (
	"fmt"
	"strings"
	"testing"
)

func TestPlan(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, writeFiles(".", map[string][]byte{
		"a.ipynb": nil, "notes.txt": nil, "v1.2/notes.txt": nil,
		"more/a.ipynb": nil, "more/b.ipynb": nil, "more/.hidden.ipynb": nil, "more/c.csv": nil,
	}))
	for _, test := range []struct {
		inputs, outputs string
		inPlace         bool
		want            string // the jobs, or part of the error
	}{
		{"a.ipynb", "", false, "[{a.ipynb []}]"},
		{"a.ipynb", "x.html x.ipynb", true, "[{a.ipynb [x.html x.ipynb a.ipynb]}]"},
		{"a.ipynb", "v1.2", false, "[{a.ipynb [v1.2/a.html]}]"},
		{"more", "new", false, "[{more/a.ipynb [new/a.html]} {more/b.ipynb [new/b.html]}]"},
		{"more", "x.html", false, "would both be written to x.html"},
		{"a.ipynb more", "new", false, "would both be written to new/a.html"},
		{"a.ipynb", "x.pdf", false, "-o takes a .html file"},
		{"notes.txt", "", false, "is not a notebook"},
		{"v1.2", "", false, "holds no .ipynb file"},
		{"b.ipynb", "", false, "cannot read b.ipynb: no such file"},
	} {
		jobs, err := Plan(strings.Fields(test.inputs), strings.Fields(test.outputs), test.inPlace)
		if got := fmt.Sprint(jobs, err); !strings.Contains(got, test.want) {
			t.Errorf("run %s -o %s: got %s, want %s", test.inputs, test.outputs, got, test.want)
		}
	}
}
