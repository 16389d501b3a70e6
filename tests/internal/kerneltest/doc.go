// Package kerneltest runs cells on a real GoNB kernel, for tests and for
// measuring how long a user waits.
package kerneltest
