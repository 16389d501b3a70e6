package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/specnb/specnb/internal/atomicfile"
)

// paper is what one paper contributes.
type paper struct {
	tables []table // its printed simulations
	grids  []grid  // the level of its tests at their defaults
	rough  []roughTest
}

func papers() []paper {
	return []paper{hainzDahlhaus(), dahlhausJanas(), detteKinsvaterVetter(), fanZhang(), subbaRao(), overall()}
}

func main() {
	log.SetFlags(0)
	debug.SetGCPercent(1000) // the heap is a few megabytes of short-lived series
	only := flag.String("only", "", "print only the tables and grids whose titles match this `regexp`; a row of the rough grid is \"Rough\" and its name")
	share := flag.Float64("share", 1, "simulate this share of the series, for a quick look with -only")
	flag.Parse()
	match, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	var all paper
	for _, p := range papers() {
		all.tables, all.grids = append(all.tables, p.tables...), append(all.grids, p.grids...)
	}
	all.rough = slices.DeleteFunc(roughTests(), func(t roughTest) bool { return !match.MatchString("Rough " + t.name) })
	all.tables = slices.DeleteFunc(all.tables, func(t table) bool { return !match.MatchString(t.title) })
	all.grids = slices.DeleteFunc(all.grids, func(g grid) bool { return !match.MatchString(g.title) })

	report, err := measure(simulator{context.Background(), *share}, all)
	if err != nil {
		log.Fatal(err)
	}
	if *only != "" || *share != 1 {
		fmt.Print(report.validation(), report.guide())
	} else if err := save(report); err != nil {
		log.Fatal(err)
	}
}

// guideMark ends the part of docs/choosing.md that is written by hand.
const guideMark = "<!-- go run ./tests/validate writes the rest. -->\n"

func save(r report) error {
	write := func(path, content string) error {
		return atomicfile.Write(path, func(w io.Writer) error {
			_, err := io.WriteString(w, content)
			return err
		})
	}
	if err := write("docs/validation.md", r.validation()); err != nil {
		return err
	}
	guide, err := os.ReadFile("docs/choosing.md")
	if err != nil {
		return err
	}
	advice, _, _ := strings.Cut(string(guide), guideMark)
	return write("docs/choosing.md", advice+guideMark+r.guide())
}

func measure(sim simulator, all paper) (r report, err error) {
	start := time.Now()
	timed := func(title string, work func() error) {
		if err != nil {
			return
		}
		began := time.Now()
		if err = work(); err != nil {
			err = fmt.Errorf("%s: %w", title, err)
		}
		log.Printf("%6.1f s  %s", time.Since(began).Seconds(), title)
	}
	for _, t := range all.tables {
		timed(t.title, func() error {
			cells, err := t.measure(sim)
			r.tables = append(r.tables, measuredTable{t, cells})
			return err
		})
	}
	for _, g := range all.grids {
		timed(g.title, func() error {
			rows, err := g.measure(sim)
			r.grids = append(r.grids, measuredGrid{g, rows})
			return err
		})
	}
	for _, t := range all.rough {
		timed("Rough "+t.name, func() error {
			row, err := t.row(sim)
			r.rough = append(r.rough, row)
			return err
		})
	}
	r.elapsed = time.Since(start)
	return r, err
}
