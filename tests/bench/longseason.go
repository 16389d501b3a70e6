package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"github.com/specnb/specnb/nb"
)

// mostPeerSeconds is where tests/peers/seasonal.py stops a fit.
const mostPeerSeconds = 60

// longFit is our fit of a long season, and the file of its series.
type longFit struct {
	period, length int
	file           string
	seconds, bytes float64
	coefficients   []float64
}

// fitLongSeasons fits each series in a process of its own, whose peak memory is then that of the fit.
func fitLongSeasons(dir string) []longFit {
	fits := []longFit{{period: 288, length: 10_000}, {period: 1440, length: 40_000}}
	for i := range fits {
		f := &fits[i]
		f.file = filepath.Join(dir, fmt.Sprint(f.period))
		check(os.WriteFile(f.file, longSeason(f.period, f.length), 0o644))
		cmd := exec.Command(must(os.Executable()), "long", f.file, fmt.Sprint(f.period))
		cmd.Stderr = os.Stderr
		printed := numbers(string(must(cmd.Output())))[0]
		f.seconds, f.coefficients, f.bytes = printed[0], printed[1:], peakMemory(cmd)
	}
	return fits
}

// peakMemory is the resident size, in bytes, of a process that has ended.
func peakMemory(cmd *exec.Cmd) float64 {
	size := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		size *= 1024
	}
	return size
}

// longSeason draws ARIMA(1,0,1)(0,1,1) with the coefficients 0.7, 0.3 and −0.6, a value a line.
func longSeason(period, length int) (text []byte) {
	rng := rand.New(rand.NewPCG(0, 0))
	short, y := make([]float64, 2*period+length), make([]float64, 2*period+length)
	var last float64
	for t := 1; t < len(y); t++ {
		e := rng.NormFloat64()
		if short[t], last = 0.7*short[t-1]+e+0.3*last, e; t >= period {
			y[t] = y[t-period] + short[t] - 0.6*short[t-period]
		}
	}
	for _, v := range y[2*period:] {
		text = fmt.Appendln(text, v)
	}
	return text
}

// fitLongSeason is that process. It prints the CPU seconds and the coefficients.
func fitLongSeason(file, period string) {
	s := nb.New(numbers(strings.ReplaceAll(string(must(os.ReadFile(file))), "\n", " "))[0])
	began := cpu()
	fit := must(s.Fit(nb.ARIMA(1, 0, 1).Seasonal(0, 1, 1, must(strconv.Atoi(period)))).Result())
	fmt.Println(cpu()-began, fit.Coefficients[0].Value, fit.Coefficients[1].Value, fit.Coefficients[2].Value)
}

func writeLongSeasons(w io.Writer, interpreter string, fits []longFit) {
	fmt.Fprint(w, `
## Long seasons

ARIMA(1,0,1)(0,1,1), simulated with the coefficients 0.7, 0.3 and −0.6, and fitted by exact likelihood with standard errors. specnb approximates nothing here;
docs/models.md says where it does. statsmodels is stopped at a minute or at 4 GB of
address space, and then counts as a minute.
Memory is the peak resident size of the whole process. The targets are 20 times the speed, in under 200 MB.

`)
	header(w, "period", "values", "specnb", "its memory", "its estimates", "statsmodels", "specnb is faster by")
	for _, f := range fits {
		var seconds float64
		var end string
		must(fmt.Sscan(command(interpreter, seasonalPeers, "long", f.file, fmt.Sprint(f.period)), &seconds, &end))
		theirs := duration(seconds)
		if end != "done" {
			theirs, seconds = fmt.Sprintf("out of %s after %s", end, theirs), mostPeerSeconds
		}
		row(w, fmt.Sprint(f.period), fmt.Sprint(f.length), duration(f.seconds), judged("%.0f MB", f.bytes/1e6, f.bytes < 2e8),
			fmt.Sprintf("%.3f, %.3f, %.3f", f.coefficients[0], f.coefficients[1], f.coefficients[2]), theirs, judged("%.0f", seconds/f.seconds, seconds >= 20*f.seconds))
	}
}
