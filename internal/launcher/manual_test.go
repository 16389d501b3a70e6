package launcher

import (
	"bytes"
	"os"
	"strings"
	"testing"
)

func TestMovedPagesHoldTheirSections(t *testing.T) {
	checkout := os.DirFS("../..")
	pages, err := manualPages(checkout, examplesFolder)
	check(t, err)
	for old, section := range movedPages {
		if exists("../../docs/" + old) {
			t.Errorf("docs/%s exists, and movedPages hides it", old)
		}
		_, anchor, _ := strings.Cut(section, "#")
		if !bytes.Contains(pages["docs/"+old], []byte(`id="`+anchor+`"`)) {
			t.Errorf("%s has moved to %s, which is no section", old, section)
		}
	}
}
