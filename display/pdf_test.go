package display

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/specnb/specnb/internal/near"
)

// poppler runs one of Poppler's commands on a PDF. They read it as any viewer would, and may not complain.
func poppler(t *testing.T, file []byte, command string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(command); err != nil && os.Getenv("CI") == "" {
		t.Skipf("there is no %s: install Poppler", command)
	}
	var complaints bytes.Buffer
	cmd := exec.Command(command, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(file), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%.500s", command, err, &complaints)
	}
	return out
}

func pdfText(t *testing.T, file []byte) string {
	t.Helper()
	return string(poppler(t, file, "pdftotext", "-layout", "-", "-"))
}

func savedFigure(t *testing.T, name string, f Figure, width, height float64) []byte {
	t.Helper()
	return saved(t, func(path string, _ Report) error { return SaveFigure(path, f, width, height) }, name, Report{})
}

func decoded(t *testing.T, file []byte) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestAPDFLooksLikeThePNG(t *testing.T) {
	x, y := []float64{1, 2, 3, 4}, []float64{1, 3, 2, 4}
	f := Figure{
		Title: "Quick brown foxes: φ, χ², é, Ж", X: Axis{Label: "time"}, Y: Axis{Label: "level"},
		Heat: &Heat{X: []float64{5, 6}, Y: []float64{1, 2}, Values: [][]float64{{0, 9}, {math.NaN(), 4}}},
		Rules: []Rule{
			{Name: "here", At: 2.5, Dashed: true, Color: Red}, {At: 2.55, Dashed: true}, {At: 2.6, Dashed: true},
		},
		Layers: []Layer{
			{Name: "band", Kind: Band, X: x, Lower: []float64{0, 1, 1, 2}, Upper: y},
			{Name: "line", Color: Green, X: x, Y: y},
			{Name: "points", Kind: Points, Color: Purple, X: x, Y: []float64{3, 4, 0.5, 1}},
		},
	}
	want := decoded(t, savedFigure(t, "f.png", f, 90, 60))
	got := decoded(t, poppler(t, savedFigure(t, "f.pdf", f, 90, 60), "pdftoppm", "-png", "-r", "600", "-"))
	for _, img := range []image.Image{got, want} {
		if off := img.Bounds().Size().Sub(image.Pt(2126, 1417)); off.X*off.X+off.Y*off.Y > 2 {
			t.Fatalf("there are %v dots, want 90 by 60 mm at 600 an inch", img.Bounds().Size())
		}
	}
	// Squares of 3 mm forgive the smoothing of edges, but no wrong outline, pen or place.
	const side = 72
	for top := 0; top+side < 1417; top += side {
		for left := 0; left+side < 2126; left += side {
			var sum [3]float64
			for i := range side * side {
				r0, g0, b0, _ := want.At(left+i%side, top+i/side).RGBA()
				r1, g1, b1, _ := got.At(left+i%side, top+i/side).RGBA()
				for j, gap := range []int{int(r1) - int(r0), int(g1) - int(g0), int(b1) - int(b0)} {
					sum[j] += float64(gap)
				}
			}
			if !near.All(sum[:], []float64{0, 0, 0}, 0.04*side*side*0xffff) {
				t.Errorf("at (%d, %d) the colours differ by %.0f in all", left, top, sum)
			}
		}
	}
}

// longReport has a table that is too wide and too long for a page.
func longReport(rows int) Report {
	r := everywhere(`a) Tj (b \ % {nb}`)
	r.Notes = []string{"The last note, 小."}
	table := Table{Header: []string{"name", "remark", "value"}}
	for i := range rows {
		remark := strings.Repeat("wordy ", 30) + "end"
		table.Rows = append(table.Rows, []string{fmt.Sprintf("row%d.", i), remark, "1.5 to 2.5"})
	}
	r.Tables = append(r.Tables, table)
	return r
}

func TestAPDFHoldsTheWholeReportAsText(t *testing.T) {
	const rows = 70
	file := saved(t, Save, "r.pdf", longReport(rows))
	text := pdfText(t, file)
	for want, times := range map[string]int{
		"row": rows, "wordy": 30 * rows, "end": rows, "1.5 to 2.5": rows,
		`Warning: a) Tj (b \ % {nb}`: 1, "The last note, □.": 1,
	} {
		if n := strings.Count(text, want); n != times {
			t.Errorf("%q is there %d times, want %d", want, n, times)
		}
	}
	if info := string(poppler(t, file, "pdfinfo", "-")); !strings.Contains(info, "(A4)") {
		t.Errorf("the pages are not A4:\n%s", info)
	}
	fonts := strings.Join(strings.Fields(string(poppler(t, file, "pdffonts", "-"))), " ")
	if !strings.Contains(fonts, "liberationsans CID TrueType Identity-H yes") || len(file) > 40_000 {
		t.Errorf("the font is not embedded, or with %d bytes not as a subset: %s", len(file), fonts)
	}
}

func TestAnOutputCarriesTheWholeReportForExports(t *testing.T) {
	const rows = 70
	outputs := longReport(rows).outputs()
	if n := containing(svgTexts(t, []byte(outputs[0]["image/svg+xml"].(string))), "row"); n != rows {
		t.Errorf("the SVG has %d rows", n)
	}
	var text string
	for i, output := range outputs {
		text += pdfText(t, output[mimePDF].([]byte))
		if i > 0 && (output["text/html"] != "" || output["image/svg+xml"] != nil) {
			t.Errorf("output %d shows the report again", i)
		}
	}
	if n := strings.Count(text, "row"); n != rows || len(outputs) != 3 {
		t.Errorf("%d pages hold %d rows", len(outputs), n)
	}
	if outputs := (Report{Title: "words alone"}).outputs(); len(outputs) != 1 || len(outputs[0]) != 2 {
		t.Errorf("a report with no figure gives %v", outputs)
	}
}

func TestUnitsNeedNoOtherFont(t *testing.T) {
	text := pdfText(t, savedFigure(t, "f.pdf", Figure{Title: "℃ d⁻¹ xₘ"}, 85, 60))
	if text = strings.Join(strings.Fields(text), ""); !strings.Contains(text, "°Cd−¹xm") {
		t.Errorf("the figure reads %q", text)
	}
}

// marks returns the boxes of the dark shapes, from left to right, that blank columns divide within a strip.
func marks(img image.Image, strip image.Rectangle) (boxes []image.Rectangle) {
	var box image.Rectangle
	for x := strip.Min.X; x < strip.Max.X; x++ {
		for y := strip.Min.Y; y < strip.Max.Y; y++ {
			if red, _, _, _ := img.At(x, y).RGBA(); red < 0x8000 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if !box.Empty() && box.Max.X <= x {
			boxes, box = append(boxes, box), image.Rectangle{}
		}
	}
	return boxes
}

func TestAMinusSurvivesTheKerningBeforeIt(t *testing.T) {
	f := Figure{Title: "Total Wave Power, Tay Valley (W m⁻²)"}
	for format, file := range map[string][]byte{
		"PNG": savedFigure(t, "f.png", f, 85, 60),
		"PDF": poppler(t, savedFigure(t, "f.pdf", f, 85, 60), "pdftoppm", "-png", "-r", "600", "-"),
	} {
		title := marks(decoded(t, file), image.Rect(0, 0, 2000, 110))
		m, minus, two := title[len(title)-4], title[len(title)-3], title[len(title)-2]
		if minus.Dx() < 3*minus.Dy() || minus.Min.X-m.Max.X > 12 || two.Min.X-minus.Max.X > 12 {
			t.Errorf("%s: the title ends in %v, and not in an m, a minus and a 2", format, title[len(title)-4:])
		}
	}
	if texts := svgTexts(t, savedFigure(t, "f.svg", f, 85, 60)); containing(texts, f.Title) != 1 {
		t.Errorf("the SVG does not leave the whole title to its viewer: %q", texts)
	}
}

func TestAFigureKnowsItsSizeInPrint(t *testing.T) {
	if file := savedFigure(t, "f.svg", Figure{}, 85, 60); !bytes.Contains(file, []byte(`width="85mm" height="60mm"`)) {
		t.Errorf("the SVG starts %.120s", file)
	}
	// 23622 dots a metre are 600 an inch.
	file := savedFigure(t, "f.png", Figure{}, 85, 60)
	if !bytes.Contains(file, []byte("pHYs\x00\x00\x5c\x46\x00\x00\x5c\x46\x01")) {
		t.Errorf("the PNG starts %q", file[:60])
	}
}
