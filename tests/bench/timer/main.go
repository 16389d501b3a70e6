// Command timer prints the seconds that one call takes on 10,000 values. The
// benchmark builds it against an earlier release too, so it uses only what that has.
package main

import (
	"fmt"
	"log"
	"math"
	"os"
	"time"

	"github.com/specnb/specnb/nb"
)

func main() {
	values, err := nb.ARMAProcess([]float64{0.5}, nil).Simulate(10_000, 0).Values()
	if err != nil {
		log.Fatal(err)
	}
	x := nb.New(values)
	fit := x.Fit(nb.AR(1))
	test := map[string]nb.Test{
		"GoodnessOfFit": fit.GoodnessOfFit(), "CompareShape": x.CompareShape(x.Between(0, 9000)), "GLR": fit.GLR(),
		"ResidualGLR": fit.ResidualGLR(), "ResidualGLR of AR(3)": x.Fit(nb.AR(3)).ResidualGLR(),
		"Diagnose": fit.Diagnose(), "Diagnose of AutoAR": x.Diagnose(),
	}[os.Args[len(os.Args)-1]]
	if test == nil {
		log.Fatal("name a call")
	}
	least := math.Inf(1)
	for start := time.Now(); time.Since(start) < time.Second/2; {
		began := time.Now()
		if _, err := test.Result(); err != nil {
			log.Fatal(err)
		}
		least = min(least, time.Since(began).Seconds())
	}
	fmt.Println(least)
}
