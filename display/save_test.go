package display

import (
	"bytes"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func saved(t *testing.T, save func(string, Report) error, name string, r Report) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := save(path, r); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSavePNG(t *testing.T) {
	bar := Figure{Layers: []Layer{{Kind: Bars, Color: Red, X: []float64{0}, Y: []float64{1}}}}
	img, err := png.Decode(bytes.NewReader(saved(t, Save, "r.PNG", Report{Title: "φ₁ 小麦", Figures: []Figure{bar}})))
	if err != nil {
		t.Fatal(err)
	}
	size := img.Bounds().Size()
	if r, g, _, _ := img.At(size.X/2, size.Y/2).RGBA(); r < g+0x3000 {
		t.Errorf("the middle is %v, want the red bar", img.At(size.X/2, size.Y/2))
	}
	if corner := color.Gray16Model.Convert(img.At(2, 2)); corner != color.White {
		t.Errorf("the corner is %v, want white", corner)
	}
}

func TestSaveSVG(t *testing.T) {
	r := Report{Title: hostile, Verdict: strings.Repeat("word ", 100)}
	r.Figures = []Figure{{Title: "first"}, {Title: "second"}}
	texts := svgTexts(t, saved(t, Save, "r.svg", r))
	for text, lines := range map[string]int{hostile: 1, "word": 4, "first": 1, "second": 1} {
		if n := containing(texts, text); n != lines {
			t.Errorf("%q is on %d lines, want %d", text, n, lines)
		}
	}
}

func TestStaticPageAsksForNothing(t *testing.T) {
	page := string(saved(t, SaveStatic, "r.html", everywhere("x")))
	d := parse(t, page)
	if len(d.elements["script"]) > 0 || strings.Contains(page, "://") || strings.Contains(page, "url(") {
		t.Error("the page has a script or an address")
	}
	if src := attribute(d.elements["img"][0], "src"); !strings.HasPrefix(src, "data:") {
		t.Errorf("the picture is at %s", src)
	}
}

func TestSameReportSameBytes(t *testing.T) {
	r := everywhere("x")
	for ridge := range 6 { // images of one size, which a PDF could hold in any order
		r.Figures = append(r.Figures, noisyHeat(10, 10, ridge))
	}
	for _, name := range []string{"r.html", "r.svg", "r.pdf"} {
		first := saved(t, Save, name, r)
		for range 3 {
			if !bytes.Equal(first, saved(t, Save, name, r)) {
				t.Errorf("%s differs between two saves", name)
			}
		}
	}
}

func TestSaveRefusals(t *testing.T) {
	dir := t.TempDir()
	for name, want := range map[string]string{
		"r.eps": ".html, .pdf, .png or .svg", "r.png": "no figure", "none/r.html": "create its folder",
	} {
		if err := Save(filepath.Join(dir, name), Report{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("refusals left %v", left)
	}
}

func TestPNGMarksCharactersThatItLacks(t *testing.T) {
	image := func(title string) []byte { return saved(t, Save, "r.png", Report{Title: title, Figures: []Figure{{}}}) }
	if bytes.Equal(image("小麦"), image("")) {
		t.Error("the title is dropped without a trace")
	}
}
