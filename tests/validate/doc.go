// Command validate simulates the level and power of every test, and writes
// tests/validate/tables.md. Run it from the root of the checkout:
//
//	go run ./tests/validate
//
// Arguments name the parts to write, such as rough. With -only it prints just the tables whose
// titles match, and writes nothing. Afterwards, go test ./tests/docs names each figure that the
// manual quotes and that has changed.
package main
