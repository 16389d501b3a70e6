// Command bench times specnb beside NumPy, statsmodels and R, in one run on the
// same cores, and writes tests/bench/tables.md. Run it from the root of the
// checkout, on an idle machine:
//
//	go run ./tests/bench
//
// It installs the Python peers into a private environment. R is left out where
// there is no Rscript. With -only it prints the parts that match, and writes nothing.
//
//	go run ./tests/bench seasonal
//
// writes tests/bench/seasonal.md instead, in about ten minutes of CPU time.
// It needs R with the package forecast. After either, go test ./tests/docs names
// each figure that the manual quotes and that has changed.
package main
