// Package stationary holds the statistics that tell a steady level from one that
// wanders, and their limit laws. The tests, the screens and the choice of differences share them.
package stationary
