package browser_test

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/go-rod/rod/lib/proto"

	"github.com/specnb/specnb/tests/internal/harness"
)

const hostileName = "</script><img src=x onerror=alert(1)>__f__1__f__"

// figure is the JavaScript for the i-th figure of the page.
func figure(i int) string { return "$$('.specnb-figure')[" + strconv.Itoa(i) + "]" }

// drawn is the JavaScript for the lines of text in the i-th chart.
func drawn(i int) string {
	return figure(i) + ".specnbChart.getZr().storage.getDisplayList().flatMap(e => e.style?.text || [])"
}

// pixel is the JavaScript for the red, green, blue and opacity of the i-th chart at two coordinates.
func pixel(i int, x, y float64) string {
	return fmt.Sprintf(`(c => c.getDom().querySelector('canvas').getContext('2d')
		.getImageData(...c.convertToPixel('grid', [%g, %g]), 1, 1).data)(%s.specnbChart)`, x, y, figure(i))
}

// eachFigure scrolls to each of the n figures, and waits for the condition on
// it, in which the figure is f. JupyterLab lays out only the cells in view.
func (p tab) eachFigure(n int, what, condition string) {
	p.t.Helper()
	p.await(strconv.Itoa(n)+" figures", "$$('.specnb-figure').length === %d", n)
	for i := range n {
		p.await(what+" in figure "+strconv.Itoa(i+1),
			"(f => (f.scrollIntoView({block: 'center'}), %s))(%s)", condition, figure(i))
	}
}

func (p tab) wantPictures(n int) {
	p.t.Helper()
	p.eachFigure(n, "a picture", `!f.hasAttribute('data-live') &&
		(img => img.naturalWidth > 100 && img.clientWidth > 100 && img.clientHeight > 100 && img.alt)
		(f.querySelector('img'))`)
}

func (p tab) wantLiveCharts(n int) {
	p.t.Helper()
	// A chart that drew only its grey axes has no coloured pixel.
	p.eachFigure(n, "a live chart", `f.hasAttribute('data-live') && !f.querySelector('img').clientHeight &&
		[...f.querySelectorAll('canvas')].some(c => c.width > 100 &&
			c.getContext('2d').getImageData(0, 0, c.width, c.height).data
				.some((red, i, d) => i % 4 === 0 && Math.abs(red - d[i+2]) > 60))`)
}

// pointAt moves the mouse to a share of the width of the i-th chart.
func (p tab) pointAt(i int, share float64) {
	p.t.Helper()
	var at proto.Point
	harness.Check(p.t, json.Unmarshal([]byte(p.eval(
		"(r => JSON.stringify({x: r.x + %g * r.width, y: r.y + 150}))(%s.specnbChart.getDom().getBoundingClientRect())",
		share, figure(i))), &at))
	harness.Check(p.t, p.Mouse.MoveLinear(at, 4))
}

// scrollTo brings the i-th figure into view, and waits for it to stand still.
func (p tab) scrollTo(i int) {
	p.t.Helper()
	p.await("the figure to stand still", `(f => {
		const top = f.getBoundingClientRect().top, still = f.lastTop === top;
		f.scrollIntoView({block: 'center'});
		f.lastTop = top;
		return still && f.hasAttribute('data-live');
	})(%s)`, figure(i))
}

// wantZoom drags across the first chart, then double-clicks it.
func (p tab) wantZoom() {
	p.t.Helper()
	span := "(z => z.end - z.start)(" + figure(0) + ".specnbChart.getOption().dataZoom[0])"
	p.scrollTo(0)
	p.await("the whole axis", "%s === 100", span)
	p.pointAt(0, 0.4)
	harness.Check(p.t, p.Mouse.Down(proto.InputMouseButtonLeft, 1))
	p.pointAt(0, 0.6)
	harness.Check(p.t, p.Mouse.Up(proto.InputMouseButtonLeft, 1))
	p.await("a drag to zoom in", "%s < 50", span)
	harness.Check(p.t, p.Mouse.Click(proto.InputMouseButtonLeft, 1))
	harness.Check(p.t, p.Mouse.Click(proto.InputMouseButtonLeft, 2))
	p.await("a double click to zoom out", "%s === 100", span)
}

// wantNameAsText looks for the hostile name in the last outputs of the page.
func (p tab) wantNameAsText(outputs int) {
	p.t.Helper()
	name := strconv.Quote(hostileName)
	for i := range outputs {
		p.await("the name in the text of an output",
			"(o => (o.scrollIntoView(), o.innerText.includes(%s)))($$('.specnb').at(%d))", name, -1-i)
	}
	p.await("the name in a picture's description", "$$('.specnb-figure img').some(img => img.alt.includes(%s))", name)
	if n := p.eval("$$('img[src=x], [onerror]').length"); n != "0" {
		p.t.Errorf("the name became %s elements", n)
	}
}

// wantNameInChart looks for it in the legend and the tooltip of the last
// chart that has a series of that name.
func (p tab) wantNameInChart() {
	p.t.Helper()
	name := strconv.Quote(hostileName)
	i, err := strconv.Atoi(p.eval(
		"$$('.specnb-figure').findLastIndex(f => f.specnbChart?.getOption().series.some(s => s.name === %s))", name))
	if err != nil || i < 0 {
		p.t.Fatal("no chart has a series of that name")
	}
	p.scrollTo(i)
	p.await("the name drawn in the chart", "%s.includes(%s)", drawn(i), name)
	p.pointAt(i, 0.5)
	p.await("the name in a tooltip", "%s.specnbChart.getDom().innerText.includes(%s)", figure(i), name)
}
