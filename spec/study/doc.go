// Package study measures how often tests reject on simulated series: their
// level where the null hypothesis holds, and their power where it does not.
//
// A [Process] makes the series, a [Test] judges each one, and [Run] counts.
// Every series has its own stream and its own bootstrap seed, so a study gives
// the same counts on any number of cores, in memory that does not grow with the
// number of series.
package study
