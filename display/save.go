package display

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/specnb/specnb/internal/atomicfile"
)

// Save writes r in the format that the extension of path names. An .html page
// holds the whole report, with pictures that become live charts where ECharts
// can be loaded. A .png or .svg image holds the title, the verdict, the
// warnings and all figures. A failed write leaves an existing file whole.
func Save(path string, r Report) error {
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".html", ".htm":
		return saveText(path, r.page(true))
	case ".png", ".svg":
		if len(r.Figures) == 0 {
			return fmt.Errorf("cannot save %q: there is no figure to draw; end the name in .html", path)
		}
		if ext == ".png" {
			return atomicfile.Write(path, newPoster(r).writePNG)
		}
		return atomicfile.Write(path, newPoster(r).writeSVG)
	}
	return fmt.Errorf("cannot save %q: its extension names no format of a report; end the name in .html, .png or .svg", path)
}

// SaveStatic writes r as an HTML page that has no script and makes no request.
func SaveStatic(path string, r Report) error {
	return saveText(path, r.page(false))
}

func saveText(path, text string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
