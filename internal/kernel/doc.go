// Package kernel smooths evenly spaced values with the Epanechnikov kernel, in
// time that does not depend on its width.
package kernel
