# Runs auto.arima at its defaults, for `go run ./tests/bench seasonal`. The input
# and the output are those of `seasonal.py forecast`.
suppressMessages(library(forecast))
cpu <- function() sum(proc.time()[c("user.self", "sys.self")])
answer <- function(x, horizon) {
  f <- forecast(auto.arima(ts(x, frequency = 12)), h = horizon, level = 95)
  c(f$mean, f$lower, f$upper)
}
invisible(answer(as.numeric(USAccDeaths), 12)) # loads what is loaded late
for (line in readLines(commandArgs(trailingOnly = TRUE)[1])) {
  numbers <- scan(text = line, quiet = TRUE)
  horizon <- numbers[1]
  began <- cpu()
  outcome <- tryCatch(answer(head(numbers[-1], -horizon), horizon), error = function(e) NULL)
  cat(sprintf("%.10g", c(cpu() - began, outcome)), "\n")
}
