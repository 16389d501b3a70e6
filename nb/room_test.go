package nb

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/specnb/specnb/nb/internal/series"
	"github.com/specnb/specnb/nb/internal/timeline"
	"github.com/specnb/specnb/spec"
)

var everyAppetite = flag.Bool("appetites", false, "measure the peak memory of every analysis, which takes a minute")

// analyses are those of two series, with two replicates. A fit has two coefficients.
var analyses = map[string]struct {
	appetite
	series int // that the appetite counts
	chain  func(s, other Series) Chain
}{
	"LjungBox":      {toScan, 1, func(s, _ Series) Chain { return s.LjungBox() }},
	"Portmanteau":   {toRegress, 1, func(s, _ Series) Chain { return s.Portmanteau() }},
	"FisherG":       {toTransform, 1, func(s, _ Series) Chain { return s.FisherG() }},
	"GLR":           {toTransform, 1, func(s, _ Series) Chain { return s.GLR().Resamples(2) }},
	"WhiteNoise":    {toRelate, 1, func(s, _ Series) Chain { return s.WhiteNoise() }},
	"EqualSpectra":  {toRelate, 2, func(s, other Series) Chain { return Join(s, other).EqualSpectra() }},
	"ADF":           {toRegress, 1, func(s, _ Series) Chain { return s.ADF() }},
	"Changes":       {toLocate, 1, func(s, _ Series) Chain { return s.Changes().Resamples(2) }},
	"BootstrapACF":  {toResample, 1, func(s, _ Series) Chain { return s.BootstrapACF(2).Resamples(2) }},
	"ProxyMean":     {toTransform, 1, func(s, _ Series) Chain { return s.ProxyAutocovariances(1) }},
	"CompareBands":  {toCompare, 1, func(s, other Series) Chain { return s.CompareBands(other).Resamples(2) }},
	"Correlation":   {toCorrelate, 1, func(s, o Series) Chain { return s.CrossCorrelation(o.Plus(s)).Resamples(20) }},
	"Coherence":     {toCohere, 1, func(s, o Series) Chain { return s.Coherence(o.Plus(s)).Resamples(20) }},
	"Bootstrap":     {toResample, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).Bootstrap().Resamples(2) }},
	"Diagnose":      {toDiagnose, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).Diagnose().Resamples(2) }},
	"Residuals":     {toFilter, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).Residuals() }},
	"Forecast":      {toFit, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).Forecast(5) }},
	"Fit":           {toDraw, 1, func(s, _ Series) Chain { return s.Fit(AR(2)) }},
	"GoodnessOfFit": {toTestFit, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).GoodnessOfFit().Resamples(2) }},
	"ProxyTest":     {toProxy, 1, func(s, _ Series) Chain { return s.Fit(AR(2)).ProxyTest() }},

	"Smoothed":        {toSmooth, 1, func(s, _ Series) Chain { return s.Periodogram() }},
	"Welch":           {toSmooth, 1, func(s, _ Series) Chain { return s.Periodogram().Welch(0) }},
	"Multitaper":      {toMultitaper, 1, func(s, _ Series) Chain { return s.Periodogram().Multitaper(3) }},
	"LocalLikelihood": {toSmooth, 1, func(s, _ Series) Chain { return s.Periodogram().LocalLikelihood() }},
	"SmoothLogs":      {toSmooth, 1, func(s, _ Series) Chain { return s.Periodogram().SmoothLogs() }},
}

func TestTooLongASeriesIsRefused(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(4e9))
	const length = 100_000_000 // of zeros, which take no memory until they are written
	long := fixed(series.Data{Values: make([]float64, length), Line: timeline.Regular(0, 1, length, "")})
	refused := func(name string, chain Chain) {
		if _, err := Evaluate(chain); !errors.Is(err, spec.ErrLimit) || !strings.Contains(err.Error(), "GOMEMLIMIT=") {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, c := range analyses {
		refused(name, c.chain(long, long))
	}
	refused("ScanAR", Beveridge().ScanAR(80).Resamples(10_000_000))
	noise := ARMAProcess(nil, nil)
	refused("JointProcess", JointProcess(0.5, noise, noise, noise, noise).SimulateJoined(length, 0))
}

// peakBytes returns the most memory that the process has held.
func peakBytes(t *testing.T) float64 {
	status, err := os.ReadFile("/proc/self/status")
	_, rest, found := strings.Cut(string(status), "VmHWM:")
	if err != nil || !found {
		t.Skip("this system does not tell")
	}
	kilobytes, _ := strconv.ParseFloat(strings.Fields(rest)[0], 64)
	return 1024 * kilobytes
}

// TestAppetitesCoverThePeaks runs each analysis in a process of its own. After a change to an engine, run
//
//	go test ./nb -run Appetites -appetites -v
func TestAppetitesCoverThePeaks(t *testing.T) {
	const length = 1_000_000
	before := peakBytes(t)
	if name := os.Getenv("SPECNB_ANALYSIS"); name != "" {
		c, p := analyses[name], ARMAProcess([]float64{0.5}, nil)
		var err error
		switch chain := c.chain(p.Simulate(length, 1), p.Simulate(length, 2)).(type) {
		case Periodogram: // without the search for cycles, which has a limit of its own
			_, err = chain.Smoothed()
		default:
			_, err = Evaluate(chain)
		}
		if err != nil {
			t.Fatal(err)
		}
		fmt.Println((peakBytes(t) - before) / float64(length*c.series))
		return
	}
	if !*everyAppetite {
		t.Skip("the peaks depend on the collector's timing, so they are measured only with -appetites")
	}
	for name, c := range analyses {
		t.Run(name, func(t *testing.T) {
			child := exec.Command(os.Args[0], "-test.run=^TestAppetitesCoverThePeaks$")
			child.Env = append(os.Environ(), "SPECNB_ANALYSIS="+name, "GOGC=10", "GOMAXPROCS=2")
			out, err := child.Output()
			var got float64
			if _, unread := fmt.Sscan(string(out), &got); err != nil || unread != nil {
				t.Fatalf("%v: %s", err, out)
			}
			allowed := c.each(length, 2)
			if t.Logf("%.0f bytes for each value, of %.0f", got, allowed); !(got <= allowed) {
				t.Fail()
			}
		})
	}
}
