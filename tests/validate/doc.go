// Command validate simulates the level and power of every test, and writes
// docs/validation.md and the tables of docs/choosing.md. Run it from the root of the checkout:
//
//	go run ./tests/validate
//
// Arguments name the parts to write, such as rough. With -only it prints just the tables whose
// titles match, and writes nothing.
package main
