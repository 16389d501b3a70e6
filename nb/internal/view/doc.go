// Package view turns results into pages: a report to show, a table for CSV and
// a value for JSON, in the units of the series.
//
// Each kind of result has a file, and in it one function that returns its
// [Page]. All tests share [Test], so a new one needs no code here.
package view
