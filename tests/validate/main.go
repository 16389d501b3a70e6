package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/specnb/specnb/internal/atomicfile"
)

// paper is what one paper contributes.
type paper struct {
	tables []table // its printed simulations
	grids  []grid  // the level of its tests at their defaults
}

func papers() []paper {
	return []paper{hainzDahlhaus(), dahlhausJanas(), detteKinsvaterVetter(), fanZhang(), subbaRao(), overall()}
}

const tablesPath = "tests/validate/tables.md"

// part is a stretch of the tables that can be measured on its own.
type part struct {
	name string

	// measure returns its text, from the titles that match.
	measure func(sim simulator, match *regexp.Regexp) (text string, err error)
}

var parts = []part{
	{"rough", measureRough}, {"clean", measureClean}, {"seasonal", measureSeasonal}, {"automatic", measureAutomatic},
	{"cycles", measureCycles}, {"spectra", measureSpectra}, {"many", measureMany}, {"pairs", measurePairs},
	{"changes", measureChanges}, {"key", auditKey}, {"delays", auditDelays}, {"bands", auditBands},
	{"places", auditChanges}, {"periods", auditCycles}, {"densities", auditSpectra}, {"fits", auditFits},
	{"bootstraps", auditBootstraps},
}

func main() {
	log.SetFlags(0)
	debug.SetGCPercent(1000) // the heap is a few megabytes of short-lived series
	only := flag.String("only", "", "print only the tables, grids and rough rows whose titles match this `regexp`")
	share := flag.Float64("share", 1, "simulate this share of the series, for a quick look with -only")
	flag.Parse() // any arguments name the parts to measure
	match, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range parts {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), p.name) {
			continue
		}
		start := processorTime()
		text, err := p.measure(simulator{context.Background(), *share}, match)
		if *only != "" || *share != 1 {
			fmt.Print(text)
		} else if err == nil {
			text += fmt.Sprintf("\n`go run ./tests/validate %s` writes this part. It took %.0f minutes of processor time.\n", p.name, math.Ceil((processorTime() - start).Minutes()))
			err = replace(tablesPath, p.name, text)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

// processorTime is that of all cores so far. Unlike the clock, it does not count other programs' turns.
func processorTime() time.Duration {
	var used syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &used); err != nil {
		log.Fatal(err)
	}
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// replace puts text in a page, from the mark of a part up to the next mark.
func replace(path, part, text string) error {
	const opening = "<!-- go run ./tests/validate "
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	mark := opening + part + " -->\n"
	before, old, _ := strings.Cut(string(page), mark)
	if next := strings.Index(old, opening); next >= 0 {
		text += "\n" + old[next:]
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, before+mark+text)
		return err
	})
}

// timed does the work on each of the items whose title matches, and logs its time.
func timed[T any](items []T, title func(T) string, match *regexp.Regexp, work func(T) error) error {
	for _, item := range items {
		if began := time.Now(); match.MatchString(title(item)) {
			if err := work(item); err != nil {
				return fmt.Errorf("%s: %w", title(item), err)
			}
			log.Printf("%6.1f s  %s", time.Since(began).Seconds(), title(item))
		}
	}
	return nil
}

func measureClean(sim simulator, match *regexp.Regexp) (text string, err error) {
	var r report
	for _, p := range papers() {
		err := timed(p.tables, func(t table) string { return t.title }, match, func(t table) error {
			cells, err := t.measure(sim)
			r.tables = append(r.tables, measuredTable{t, cells})
			return err
		})
		if err == nil {
			err = timed(p.grids, func(g grid) string { return g.title }, match, func(g grid) error {
				rows, err := g.measure(sim)
				r.grids = append(r.grids, measuredGrid{g, rows})
				return err
			})
		}
		if err != nil {
			return "", err
		}
	}
	return r.text(), nil
}
