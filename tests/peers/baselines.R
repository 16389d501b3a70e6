# Times one job in R, for `go run ./tests/bench`. The arguments and the output
# are those of baselines.py.
args <- commandArgs(trailingOnly = TRUE)
x <- readBin(args[2], "double", file.size(args[2]) / 8)
job <- switch(args[1],
  arma = function() coef(arima(x, order = c(2, 0, 2)))[[1]],
  periodogram = function() {
    spec.pgram(x, taper = 0.05, detrend = FALSE, demean = TRUE, fast = FALSE, plot = FALSE)$spec[1] / (2 * pi)
  }
)
times <- c()
while (length(times) < 5 || sum(times) < 3) {
  times <- c(times, system.time(outcome <- job())[["elapsed"]])
}
cat(min(times), outcome, 0, "\n")
