package nb_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb"
	"github.com/specnb/specnb/spec"
)

func ExampleEvaluate() {
	page, err := nb.Evaluate(nb.New([]float64{3, 1, 4, 1, 5}))
	if err != nil {
		panic(err)
	}
	page.Report.Title = "Digits of π"
	page.Report.Notes = append(page.Report.Notes, "More to follow.")
	page.Show()
	// Output:
	// Digits of π
	//
	// Series: 5 values, 0 to 4.
	// More to follow.
}

func TestAPageSavesWhatItsChainDoes(t *testing.T) {
	chains := everyKind("lynx")
	chains["process"] = nb.ARCHProcess(0.5)
	chains["page"] = must(nb.Evaluate(nb.Lynx()))
	for kind, chain := range chains {
		page := must(nb.Evaluate(chain.(nb.Chain)))
		for _, extension := range []string{".html", ".csv", ".json"} {
			if !bytes.Equal(saved(t, page, extension), saved(t, chain, extension)) {
				t.Errorf("%s%s differs", kind, extension)
			}
		}
		var written bytes.Buffer
		if err := page.WriteJSON(&written); err != nil || !bytes.Equal(written.Bytes(), saved(t, chain, ".json")) {
			t.Errorf("WriteJSON of %s differs: %v", kind, err)
		}
	}
}

func TestEditsReachTheFiguresAndLeaveTheNumbers(t *testing.T) {
	for _, chain := range []saver{nb.New([]float64{3, 1, 4}), nb.Lynx().LjungBox(), everyKind("lynx")["file"]} {
		page := must(nb.Evaluate(chain.(nb.Chain)))
		before := map[string][]byte{}
		for _, extension := range []string{".html", ".svg", ".png", ".csv", ".json"} {
			before[extension] = saved(t, chain, extension)
		}
		page.Report.Title = "Edited"
		clear(page.Report.Warnings)
		clear(page.Report.Notes)
		for _, figure := range page.Report.Figures {
			for _, layer := range figure.Layers {
				clear(layer.Y)
			}
		}
		for _, table := range page.Report.Tables {
			clear(table.Header)
		}
		if !strings.HasPrefix(page.String(), "Edited") {
			t.Errorf("%T: got %q", chain, page)
		}
		for extension, want := range before {
			numbers := extension == ".csv" || extension == ".json"
			if same := bytes.Equal(saved(t, page, extension), want); same != numbers {
				t.Errorf("%T: the page's %s is unchanged: %v", chain, extension, same)
			}
		}
		if !bytes.Equal(saved(t, chain, ".html"), before[".html"]) {
			t.Errorf("%T: the chain changed", chain)
		}
	}
}

type foreign struct{}

func (foreign) Show() {}

func TestEvaluateRefusesWhatIsNoChain(t *testing.T) {
	for _, c := range []struct {
		chain nb.Chain
		says  string
	}{
		{nil, "is nil"}, {(*nb.Series)(nil), "is nil"}, {foreign{}, "not a chain"},
		{nb.Page{}, "never made"}, {nb.Lynx().ACF().Lags(0), "not a number of lags"},
	} {
		if _, err := nb.Evaluate(c.chain); !errors.Is(err, spec.ErrArgument) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%T: got %v, want an error with %q", c.chain, err, c.says)
		}
	}
	var zero nb.Page
	for _, got := range []any{zero.String(), zero.WriteJSON(io.Discard), zero.Save(filepath.Join(t.TempDir(), "zero.csv"))} {
		if !strings.Contains(fmt.Sprint(got), "start from nb.Evaluate") {
			t.Errorf("got %v", got)
		}
	}
}
