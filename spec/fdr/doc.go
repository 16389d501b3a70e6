// Package fdr runs one test on many series, and says which of them stand out.
//
// The false discovery rate is the expected share, among the series found, of
// those for which the null hypothesis holds. It is controlled by the step-up rule
// of Benjamini and Yekutieli (2001), which holds however the series depend on
// each other. Of m p-values in ascending order, the first k are found, where k
// is the last rank with
//
//	p(k) ≤ level·k / (m·c),  c = 1 + 1/2 + … + 1/m
//
// Without c this is the rule of Benjamini and Hochberg (1995). That one has no
// room for error, and the correction reads a p-value far out in its tail, where
// an approximation such as Ljung and Box's χ² is too small by half.
package fdr
