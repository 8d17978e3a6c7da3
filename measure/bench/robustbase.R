# Times one robustbase function, with its defaults, on each data set in a file. Prints milliseconds and the objective.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
input <- file(args[1], "rb")
task <- args[2]
n <- as.integer(args[3])
p <- as.integer(args[4])

fit <- switch(task,
  LTS = function(x, y) ltsReg(x, y, mcd = FALSE),
  MM = function(x, y) lmrob(y ~ x),
  MCD = function(x, y) covMcd(x))
# lmrob rounds its tuning constant and stops early, so the scale of its S fit is solved again in full.
sScale <- function(r, near) uniroot(function(s) sum(Mchi(r / s, 1.54764498092823, "bisquare")) / (n - p - 1) - 0.5,
  near * c(0.5, 2), tol = 1e-13)$root
objective <- switch(task,
  LTS = function(m, x, y) sum(sort(drop(y - cbind(1, x) %*% m$raw.coefficients)^2)[1:m$quan]),
  MM = function(m, x, y) sScale(m$init.S$residuals, m$scale),
  MCD = function(m, x, y) exp(m$crit))

set.seed(1)
for (set in seq_len(as.integer(args[5]))) {
  x <- matrix(readBin(input, "double", n * p), n, byrow = TRUE)
  y <- readBin(input, "double", n)
  time <- system.time(m <- try(suppressWarnings(fit(x, y)), silent = TRUE))
  value <- if (inherits(m, "try-error")) NaN else objective(m, x, y)
  cat(1000 * (time[[1]] + time[[2]]), format(value, digits = 15), "\n")
}
