package launcher

import (
	"regexp"
	"strings"

	"github.com/specnb/specnb/internal/echarts"
)

// A Fact is one line of "specnb version".
type Fact struct{ Name, Value string }

// Describe tells which source the binary holds, what it pins and where it
// keeps its files.
func (l *Launcher) Describe() ([]Fact, error) {
	library, err := l.libraryPart()
	if err != nil {
		return nil, err
	}
	cells := "use the library in this binary"
	if l.checkout != "" {
		cells = "use the checkout " + l.checkout
	}
	return []Fact{
		{"library", strings.TrimPrefix(library.name, "library-")},
		{"GoNB", pinned("gonb.mod", `/gonb v(\S+)`)},
		{"goimports", pinned("gonb.mod", `/x/tools v(\S+)`)},
		{"gopls", pinned("gopls.mod", `/gopls v(\S+)`)},
		{"JupyterLab", pinned("requirements.in", `jupyterlab==(\S+)`)},
		{"ECharts", echarts.Version},
		{"home", l.home},
		{"cells", cells},
	}, nil
}

// pinned returns the version that the pattern's group finds in a file of pins.
func pinned(file, pattern string) string {
	return string(regexp.MustCompile(pattern).FindSubmatch(asset("pins/" + file))[1])
}
