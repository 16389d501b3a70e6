// Package portmanteau holds the classical tests that sum squared
// autocorrelations and judge the sum by a χ² distribution.
//
// [LjungBox] and [BoxPierce] hold for independent values, and [Robust] for
// martingale differences, such as returns whose volatility comes in bursts.
// For any other uncorrelated series, see the package proxy.
package portmanteau
