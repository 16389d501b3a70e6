package browser_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/specnb/specnb/tests/internal/harness"
)

// heatCell draws 100 seconds at 100 Hz. The middle 20 are missing, and a tone of 25 Hz starts at 70.
const heatCell = `%%
x, _ := nb.ARMAProcess(nil, nil).Simulate(10000, 0).Values()
for t := range x {
	if x[t] += 9 * float64(t/7000) * math.Sin(math.Pi*float64(t)/2); t >= 4000 && t < 6000 {
		x[t] = math.NaN()
	}
}
nb.New(x).Sampled(100, "second").Changes().Show()`

func TestHeatMapInChromium(t *testing.T) {
	browser, specnb, dir := chromium(t), harness.Specnb(t), t.TempDir()
	specnb.Must(t, "setup")
	notebook, export := filepath.Join(dir, "heat.ipynb"), filepath.Join(dir, "heat.html")
	harness.WriteNotebook(t, notebook, "import (\n\"math\"\n\"github.com/specnb/specnb/nb\"\n)", heatCell)
	specnb.Must(t, "run", notebook, "-o", export)

	for _, scheme := range []string{"light", "dark"} {
		t.Run(scheme, func(t *testing.T) {
			p := newTab(t, browser)
			p.prefer(scheme)
			p.open("file://" + export)
			p.wantLiveCharts(3)
			p.scrollTo(0)
			p.await("a yellow tone", "(([r, g, b]) => r > 200 && g > 200 && b < 80)(%s)", pixel(0, 85, 25))
			p.await("dark noise before it", "(([r, , , alpha]) => r < 100 && alpha === 255)(%s)", pixel(0, 20, 25))
			p.await("a blank gap", "%s[3] === 0", pixel(0, 50, 35))
			p.await("the colour bar's label", "%s.includes('spectral density')", drawn(0))
			for share, text := range map[float64]string{0.2: "frequency (Hz): ", 0.48: "no data"} {
				p.pointAt(0, share)
				p.await("a readout", "%s.specnbChart.getDom().innerText.includes(%s)", figure(0), strconv.Quote(text))
			}
			p.eval("%s.specnbChart.dispatchAction({type: 'dataZoom', dataZoomIndex: 0, start: 0, end: 30})", figure(0))
			p.await("a zoom to move the gap out of view", "%s[3] === 255", pixel(0, 15, 35))
		})
	}
	t.Run("scripts off", func(t *testing.T) {
		p := newTab(t, browser)
		harness.Check(t, proto.EmulationSetScriptExecutionDisabled{Value: true}.Call(p))
		p.open("file://" + export)
		p.wantPictures(3)
	})
}
