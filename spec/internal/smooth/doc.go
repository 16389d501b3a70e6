// Package smooth averages evenly spaced values under Epanechnikov's weights, in
// time that does not depend on their width.
package smooth
