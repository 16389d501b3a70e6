// Command validate simulates the level and power of every test, and writes
// docs/validation.md and the tables of docs/choosing.md. Run it from the root of the checkout:
//
//	go run ./tests/validate
//
// With -only it prints just the parts whose titles match, and writes nothing.
package main
