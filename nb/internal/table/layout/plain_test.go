package layout

import (
	"testing"

	"github.com/specnb/specnb/nb/internal/table/grid"
	"github.com/specnb/specnb/nb/internal/table/message"
)

func FuzzTheQuickWaysToACellAgreeWithSplit(f *testing.F) {
	for _, text := range []string{"t,host,v\n1,web-1, 0.25\n2,,3\n3,\"b,c\",6\n4,x\n5,y,7", "1,2,3,4,5,6,7,8,9,10\n2,,,,,,,,,\n3,1,2,3,4,5,6,7,\"8\",9\n4,1\n", "1\t2\n2\t3 \n", "1 2  3\n4 5 6 \n"} {
		for _, delimiter := range []byte{',', '\t', grid.Blanks, grid.OneColumn} {
			f.Add(text, delimiter)
		}
	}
	f.Fuzz(func(t *testing.T, text string, delimiter byte) {
		if delimiter == '"' || delimiter == '\n' || text == "" {
			return
		}
		l, err := New(grid.Grid{Text: text, Delimiter: delimiter}, Options{}, new(message.Log))
		if err != nil || l.IndexRows(nil) != nil {
			return
		}
		for range 2 {
			for i, at := range l.Rows {
				cells, _ := l.Split(int(at), nil)
				for column := range l.Columns {
					if got := l.Cell(i, column); got != grid.CellAt(cells, column) {
						t.Fatalf("cell %d of %q is %q", column, cells, got)
					}
				}
			}
			l.IndexCells()
		}
	})
}
