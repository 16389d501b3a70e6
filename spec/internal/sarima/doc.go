// Package sarima works out the one-step predictions of a seasonal ARIMA model,
// from which its exact Gaussian likelihood follows. The innovations have variance 1.
//
// A complete series is differenced, and filtered by the recursions of Morf, Sidhu
// and Kailath (1974): a step costs as much as the state is long. A series with
// missing values takes Kalman's filter, whose step costs the square of that.
// Neither solves a system for its starting covariance.
package sarima
