package display

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"encoding/xml"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

const hostile = `</script><img src=x onerror=alert(1)>__f__1__f__ {a} {a|b} "$x$" &lt; <!--`

// everywhere returns a report with s in each place that takes text.
func everywhere(s string) Report {
	return Report{
		Title: s, Verdict: s, Warnings: []string{s}, Notes: []string{s},
		Tables: []Table{{Title: s, Header: []string{s}, Rows: [][]string{{s}}}},
		Figures: []Figure{{
			Title: s, Alt: s,
			X:      Axis{Label: s, Period: s, Names: []string{s}},
			Y:      Axis{Label: s},
			Layers: []Layer{{Name: s, Kind: Points, X: []float64{0}, Y: []float64{1}}},
			Rules:  []Rule{{Name: s}},
			Spans:  []Span{{Name: s, To: 0.2}},
		}},
	}
}

// document is what a browser would make of some markup.
type document struct {
	elements map[string][]*html.Node
	texts    []string // outside scripts
}

func parse(t *testing.T, markup string) document {
	t.Helper()
	root, err := html.Parse(strings.NewReader(markup))
	if err != nil {
		t.Fatal(err)
	}
	d := document{elements: map[string][]*html.Node{}}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode {
			d.elements[n.Data] = append(d.elements[n.Data], n)
		} else if n.Type == html.TextNode && n.Parent.Data != "script" {
			d.texts = append(d.texts, n.Data)
		}
	}
	return d
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// svgTexts returns the texts of an SVG document, which must be well formed.
func svgTexts(t *testing.T, data []byte) []string {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func containing(texts []string, s string) int {
	return len(slices.DeleteFunc(slices.Clone(texts), func(text string) bool { return !strings.Contains(text, s) }))
}

func TestTextStaysText(t *testing.T) {
	d := parse(t, everywhere(hostile).page(true))
	if images, scripts := len(d.elements["img"]), len(d.elements["script"]); images != 1 || scripts != 2 {
		t.Fatalf("got %d images and %d scripts, want 1 and 2", images, scripts)
	}
	if n := containing(d.texts, hostile); n != 9 {
		t.Errorf("the page shows the text %d times, want 9", n)
	}

	img := d.elements["img"][0]
	if alt := attribute(img, "alt"); alt != hostile {
		t.Errorf("alt text is %q", alt)
	}
	encoded := strings.TrimPrefix(attribute(img, "src"), "data:image/svg+xml;base64,")
	picture, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil {
		t.Fatal(err)
	}
	// The label of the y axis is the sixth, and is cut to fit.
	if texts := svgTexts(t, picture); containing(texts, hostile) != 5 || containing(texts, "</script>") != 6 {
		t.Errorf("the picture shows %q", texts)
	}

	if option := d.elements["script"][0].FirstChild.Data; !json.Valid([]byte(option)) {
		t.Errorf("the option of the live chart breaks off: %s", option)
	}
}

func TestBoxesKeepText(t *testing.T) {
	d := parse(t, errorHTML(hostile, hostile)+progressHTML(hostile, 5))
	if containing(d.texts, hostile) != 3 || len(d.elements["img"]) != 0 {
		t.Errorf("the boxes show %q", d.texts)
	}
}

func TestHalfFiguresShareARow(t *testing.T) {
	half := Figure{Half: true}
	var widths []float64
	for _, row := range layout([]Figure{half, {}, half, half, half}, fullWidth) {
		widths = append(widths, row[0].width)
	}
	if want := []float64{900, 900, 450, 900}; !slices.Equal(widths, want) {
		t.Errorf("rows have figures of widths %v, want %v", widths, want)
	}
}
