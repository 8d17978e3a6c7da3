# Times one robustbase function, with its defaults, on each data set in a file. Prints milliseconds and the objective.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
input <- file(args[1], "rb")
task <- args[2]
n <- as.integer(args[3])
p <- as.integer(args[4])
batch <- as.integer(args[6])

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
for (round in seq_len(as.integer(args[5]) / batch)) {
  sets <- lapply(seq_len(batch), function(set)
    list(x = matrix(readBin(input, "double", n * p), n, byrow = TRUE), y = readBin(input, "double", n)))
  time <- system.time(fits <- lapply(sets, function(set) try(suppressWarnings(fit(set$x, set$y)), silent = TRUE)))
  for (set in seq_len(batch)) {
    m <- fits[[set]]
    value <- if (inherits(m, "try-error")) NaN else objective(m, sets[[set]]$x, sets[[set]]$y)
    cat(1000 * (time[[1]] + time[[2]]) / batch, format(value, digits = 15), "\n")
  }
}
