package main

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/specnb/specnb/internal/atomicfile"
)

func main() {
	log.SetFlags(0)
	only := flag.String("only", "", "print only the parts that match this `regexp`: "+
		"peers, spectra, cycles, scaling, cores, many, pairs, changes, notebook")
	flag.Parse()
	switch flag.Arg(0) {
	case "":
	case "seasonal":
		write("tests/bench/seasonal.md", seasonalPage())
		return
	case "long": // a child of the seasonal part
		fitLongSeason(flag.Arg(1), flag.Arg(2))
		return
	case "fleet": // a child of the part on many series
		rankFleet(flag.Arg(1))
		return
	default:
		log.Fatalf("there is no part %q; give seasonal, or nothing", flag.Arg(0))
	}
	match := must(regexp.Compile(*only))

	var page strings.Builder
	fmt.Fprintf(&page, introduction, processor(), runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for _, part := range []struct {
		name  string
		write func(io.Writer)
	}{
		{"peers", writePeers}, {"spectra", writeSpectra}, {"cycles", writeCycles}, {"scaling", writeScaling},
		{"cores", writeCores}, {"many", writeMany}, {"pairs", writePairs}, {"changes", writeChanges},
		{"notebook", writeNotebook},
	} {
		if match.MatchString(part.name) {
			log.Printf("timing %s", part.name)
			part.write(&page)
		}
	}
	if *only != "" {
		fmt.Print(page.String())
		return
	}
	write("tests/bench/tables.md", page.String())
}

func write(path, page string) {
	check(atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, page)
		return err
	}))
}

const introduction = "# Performance: the full tables\n\n`go run ./tests/bench`" +
	` writes this page. It ran on %s, %d cores, %s/%s, with %s.
Each time is the least of the runs that fill three seconds: five at least, unless those would take half a minute.
On a shared machine the ratios move by a fifth or so from run to run. A figure in **bold** misses its target.
`

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if name := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); name != nil {
		return string(name[1])
	}
	return "an unnamed processor"
}

// cost is the least time of a job in seconds, and the bytes that one run allocates.
type cost struct{ seconds, bytes float64 }

// measure times jobs in turns, so that a change in the machine's load falls on all alike.
func measure(jobs ...func()) []cost {
	costs := make([]cost, len(jobs))
	var before, after runtime.MemStats
	for round, total := 0, 0.0; total < 3 || round < 5 && total < 30; round++ {
		for i, job := range jobs {
			runtime.ReadMemStats(&before)
			began := time.Now()
			job()
			seconds := time.Since(began).Seconds()
			runtime.ReadMemStats(&after)
			if total += seconds; round == 0 || seconds < costs[i].seconds {
				costs[i] = cost{seconds, float64(after.TotalAlloc - before.TotalAlloc)}
			}
		}
	}
	return costs
}

func duration(seconds float64) string {
	if seconds < 0.9995 {
		return fmt.Sprintf("%.3g ms", 1000*seconds)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

// judged writes a figure, in bold if it misses its target.
func judged(format string, value float64, met bool) string {
	if !met {
		format = "**" + format + "**"
	}
	return fmt.Sprintf(format, value)
}

func header(w io.Writer, cells ...string) {
	row(w, cells...)
	fmt.Fprintf(w, "|%s\n", strings.Repeat("---|", len(cells)))
}

func row(w io.Writer, cells ...string) { fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | ")) }
