package main

import (
	"embed"
	"os"

	"github.com/specnb/specnb/internal/cli"
)

// bundle lets an installed binary work with no checkout: cells are compiled
// against this copy of the library, and the lab shows this copy of the manual.
//
// The examples are named one by one because lab opens their folder. What a user
// saves there must stay out, and a name such as "Bob's.ipynb" would not compile.
//
//go:embed go.mod go.sum LICENSE display internal nb spec
//go:embed docs/*.md docs/methods/*.md
//go:embed tests/validate/tables.md tests/bench/tables.md tests/bench/seasonal.md
//go:embed notebooks/tour.ipynb notebooks/beveridge.ipynb notebooks/lynx.ipynb
//go:embed notebooks/intervals.ipynb notebooks/several-series.ipynb notebooks/study.ipynb
//go:embed notebooks/airline.ipynb notebooks/files.ipynb notebooks/data/reservoir.csv notebooks/data/co2.csv
//go:embed notebooks/server.ipynb notebooks/pump.ipynb notebooks/fleet.ipynb
var bundle embed.FS

func main() {
	os.Exit(cli.Main(bundle, os.Args[1:], os.Stdout, os.Stderr))
}
