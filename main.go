// Specnb runs Go notebooks that test time series in the frequency domain.
//
// Run "specnb help" for the commands, and see docs/running.md.
package main

import (
	"embed"
	"os"

	"github.com/specnb/specnb/internal/cli"
)

// bundle lets an installed binary work with no checkout: cells are compiled
// against this copy of the library.
//
//go:embed go.mod go.sum LICENSE display internal nb spec notebooks
var bundle embed.FS

func main() {
	os.Exit(cli.Main(bundle, os.Args[1:], os.Stdout, os.Stderr))
}
