package browser_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"

	"github.com/specnb/specnb/display"
	"github.com/specnb/specnb/tests/internal/harness"
)

// A stage shows figures with no kernel, on a page that holds ECharts as an export does.
type stage struct {
	browser *rod.Browser
	head    string
}

func newStage(t *testing.T) stage {
	browser, specnb, dir := chromium(t), harness.Specnb(t), t.TempDir()
	specnb.Must(t, "setup")
	notebook, export := filepath.Join(dir, "lynx.ipynb"), filepath.Join(dir, "lynx.html")
	harness.WriteNotebook(t, notebook, harness.Import+"\n%%\nnb.Lynx().Show()")
	specnb.Must(t, "run", notebook, "-o", export)
	head, _, _ := strings.Cut(harness.Read(t, export), "</head>")
	return stage{browser, head + "</head>"}
}

// output returns the markup of a report of the figures.
func output(t *testing.T, figures ...display.Figure) string {
	path := filepath.Join(t.TempDir(), "report.html")
	harness.Check(t, display.Save(path, display.Report{Figures: figures}))
	_, body, _ := strings.Cut(harness.Read(t, path), "<body>")
	body, _, _ = strings.Cut(body, "</body>")
	return body
}

// show opens the outputs at the width of their pictures, and waits for the charts.
func (s stage) show(t *testing.T, outputs ...string) tab {
	path, body := filepath.Join(t.TempDir(), "page.html"), strings.Join(outputs, "")
	harness.Write(t, path, s.head+`<body style="color:black"><div style="width:900px">`+body)
	p := newTab(t, s.browser)
	p.open("file://" + path)
	p.wantLiveCharts(strings.Count(body, `class="specnb-figure"`))
	return p
}

func TestChartsInChromium(t *testing.T) {
	s := newStage(t)
	t.Run("each kind of layer", s.testKinds)
	t.Run("the wheel", s.testWheel)
	t.Run("text stays text", s.testText)
	t.Run("the ticks of the picture", s.testTicks)
	t.Run("beside the outputs of a release", s.testRelease)
}

func (s stage) testKinds(t *testing.T) {
	type values = []float64
	type at = [2]float64
	nan := math.NaN()
	p := s.show(t, output(t, display.Figure{
		X: display.Axis{Label: "x", Max: 20}, Y: display.Axis{Min: -10, Max: 10},
		Layers: []display.Layer{
			{Name: "bars", Kind: display.Bars, X: values{1, 2}, Y: values{5, -5}},
			{Name: "stems", Kind: display.Stems, X: values{4}, Y: values{7}},
			{Name: "fit", Kind: display.Band, X: values{6, 7, 8, 9, 10, 11},
				Lower: values{-7, -7, nan, 3, 3, 3}, Upper: values{-3, -3, nan, 7, 7, 7}},
			{Name: "fit", X: values{6, 7, 8, 9, 10, 11}, Y: values{-6, -6, nan, nan, 6.25, nan}},
			{Name: "intervals", Kind: display.Intervals, X: values{13},
				Y: values{1}, Lower: values{-7}, Upper: values{7}},
			{Name: "points", Kind: display.Points, X: values{14}, Y: values{3}},
		},
		Spans: []display.Span{{Name: "span", From: 15, To: 16}},
		Rules: []display.Rule{{At: 18.125}},
	}))
	p.scrollTo(0)
	want := func(what string, least, most int, places ...at) {
		t.Helper()
		for _, place := range places {
			p.await(fmt.Sprint(what, " at ", place), "(opacity => opacity >= %d && opacity <= %d)(%s[3])",
				least, most, pixel(0, place[0], place[1]))
		}
	}
	want("a bar", 130, 150, at{1.4, 3}, at{1.6, -3})
	want("a band", 45, 55, at{6.5, -4}, at{9.5, 4})
	want("a span", 33, 43, at{15.5, 9})
	want("a line or a marker", 120, 255, at{4, 3}, at{6.5, -6}, at{10, 6.25}, at{13, -3}, at{14, 3}, at{18.125, 9})
	want("nothing", 0, 0, at{1, -3}, at{6.5, -2}, at{8, 4}, at{9.5, 2}, at{13, 8})

	for share, text := range map[float64]string{
		0.11: "x: 1\nbars\n5", 0.52: "x: 10\nfit\n6.25 (3 to 7)", 0.66: "1 (−7 to 7)",
	} {
		p.pointAt(0, share)
		p.await("a tooltip of "+text, "%s.innerText.includes(%q)", figure(0), text)
	}
	p.pointAt(0, 0)

	for _, name := range []string{"fit", "span"} {
		p.eval("%s.specnbChart.dispatchAction({type: 'legendToggleSelect', name: %q})", figure(0), name)
	}
	want("nothing once it is hidden", 0, 0, at{6.5, -4}, at{10, 6.25}, at{15.5, 9})

	p.eval("%s.specnbChart.dispatchAction({type: 'dataZoom', start: 5, end: 25})", figure(0))
	p.await("finer ticks", "%s.includes('2.5')", drawn(0))
	want("a zoomed bar", 130, 150, at{1.1, 3})
	want("nothing beyond the axis", 0, 0, at{0.97, 3})
}

func (s stage) testWheel(t *testing.T) {
	x := []float64{1, 2}
	const longPage = `<div style="height:3000px"></div>`
	p := s.show(t, output(t, display.Figure{Layers: []display.Layer{{X: x, Y: x}}}), longPage)
	start := figure(0) + ".specnbChart.getOption().dataZoom[0].start"
	p.pointAt(0, 0.5)
	harness.Check(t, p.Keyboard.Press(input.ControlLeft))
	harness.Check(t, p.Mouse.Scroll(0, -120, 1))
	harness.Check(t, p.Keyboard.Release(input.ControlLeft))
	p.await("Ctrl and the wheel to zoom", "%s > 0", start)
	zoomed := p.eval("%s", start)
	harness.Check(t, p.Mouse.Scroll(0, 60, 1))
	p.await("the wheel alone to scroll the page", "scrollY > 0 && %s === %s", start, zoomed)
}

func (s stage) testText(t *testing.T) {
	for _, text := range []string{
		"</script><!--", "<img src=x>", "__f__alert(1)__f__", "{a} {b} {c0}", "{a|b} {value}", "$& $1 &lt;",
		"__proto__", "hasOwnProperty",
	} {
		t.Run(text, func(t *testing.T) {
			x := []float64{1, 2}
			lines := display.Figure{
				X: display.Axis{Label: text, Period: text}, Y: display.Axis{Label: text, Names: []string{"", text}},
				Layers: []display.Layer{{Name: text, X: x, Y: []float64{0, 1}}},
				Rules:  []display.Rule{{Name: text, At: 1.5}},
			}
			heat := display.Figure{
				Heat:  &display.Heat{X: x, Y: x, Values: [][]float64{x, x}, Z: display.Axis{Label: text}},
				Spans: []display.Span{{Name: text, From: 1, To: 2}},
			}
			p := s.show(t, output(t, lines, heat))
			for i, times := range []int{6, 2} {
				// A name that every object has ends in a space of no width.
				p.await("the text in all its places", `%s.filter(s => s.replace(/\u200b$/, '') === %q).length === %d`,
					drawn(i), text, times)
				p.scrollTo(i)
				p.pointAt(i, 0.4)
				p.await("the text under the pointer", "%s.specnbChart.getDom().innerText.includes(%q)", figure(i), text)
			}
			if n := p.eval("$$('img[src=x]').length + Object.keys(Object.prototype).length"); n != "0" {
				t.Errorf("the text became %s elements or properties", n)
			}
		})
	}
}

// The script picks ticks anew for each width and zoom, by the rules that Go has for the picture.
func (s stage) testTicks(t *testing.T) {
	var figures []display.Figure
	for _, a := range []display.Axis{
		{Min: -0.3, Max: 0.7}, {Min: 1e-31, Max: 9e-31}, {Min: -4e300, Max: 4e300}, {Min: 1e9, Max: 1e9 + 0.075},
		{Scale: display.Log, Min: 1e-46, Max: 1e-40}, {Scale: display.Log, Min: 0.013, Max: 0.6},
		{Scale: display.Integer, Min: 0.5, Max: 3.5},
		{Scale: display.Time, Min: -3.7e8, Max: 1e9}, {Scale: display.Time, Min: 1.7e9, Max: 1.7e9 + 9e4},
		{Min: 0.01, Max: 0.5, Period: "period (days)"},
		{Min: 0.01, Max: 0.55, Period: "period (days)", Periods: []display.Tick{
			{At: 0.1, Label: "10 days"}, {At: 0.25, Label: "4 days"}, {At: 0.5, Label: "2 days"},
		}},
	} {
		ends := []float64{a.Min, a.Max}
		figures = append(figures, display.Figure{X: a, Y: a, Layers: []display.Layer{{X: ends, Y: ends}}})
	}
	p := s.show(t, output(t, figures...))
	for i := range figures {
		picture := p.eval(`[...new DOMParser().parseFromString(
			decodeURIComponent(escape(atob(%s.querySelector('img').src.split(',')[1]))),
			'image/svg+xml').querySelectorAll('text')].map(e => e.textContent).sort()`, figure(i))
		if live := p.eval("%s.sort()", drawn(i)); live != picture {
			t.Errorf("figure %d reads\n%s, and its picture\n%s", i, live, picture)
		}
	}
}

// Whichever script runs first watches the theme for all.
func (s stage) testRelease(t *testing.T) {
	x := []float64{1, 2}
	released := harness.Read(t, filepath.Join("testdata", "8b9f646.html"))
	current := output(t, display.Figure{Layers: []display.Layer{{Name: "current", X: x, Y: x}}})
	for _, outputs := range [][]string{{released, current, released}, {current, released, current}} {
		p := s.show(t, outputs...)
		p.eval("(document.body.style.color = 'white', document.body.dataset.jpThemeName = 'dark')")
		for i := range outputs {
			p.await("light ink in chart "+strconv.Itoa(i),
				"%s.specnbChart.getOption().legend[0].textStyle.color > '#a'", figure(i))
		}
		p.wantZoom()
	}
}
