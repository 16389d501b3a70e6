// Package cross tests whether two series are related, and says at which
// frequencies and with what delay. Value t of each must belong to the same time,
// and NaN marks one that is missing.
//
// Each series first loses its steady cycles, since any two cycles of one period
// keep in step, related or not. An autoregression chosen by AIC then takes out its own
// correlation. Replicates give each value of the second series a random sign, which
// keeps any bursts of variance that the two share. If both lie to one side, as
// counts do, replicates permute it instead.
package cross
