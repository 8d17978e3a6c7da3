# Writes test/support/fixtures/r-weights.json. From the repository root: Rscript scripts/record-weights.R
suppressMessages(library(robustbase))
set.seed(1)
n <- 40
x <- round(matrix(runif(2 * n, 1, 20), n), 2)
weights <- round(c(50 / x[-n, 1]^2, 0), 3)
y <- round(drop(3 + x %*% c(2, -1)) + 0.1 * x[, 1] * (rnorm(n) + 12 * (1:n <= 3)), 2)
data <- data.frame(y, x)
new <- data.frame(X1 = c(2, 15), X2 = c(10, 4))
newWeights <- 50 / new$X1^2
ols <- lm(y ~ ., data, weights = weights)
mm <- lmrob(y ~ ., data, weights = weights,
  control = lmrob.control(nResample = 5000, refine.tol = 1e-12, rel.tol = 1e-12, k.max = 5000, max.it = 500))

json <- function(v) {
  if (is.list(v)) sprintf("{%s}", paste(sprintf('"%s":%s', names(v), sapply(v, json)), collapse = ","))
  else if (is.matrix(v)) sprintf("[%s]", paste(apply(v, 1, json), collapse = ","))
  else if (is.character(v)) sprintf('"%s"', v)
  else if (length(v) > 1) sprintf("[%s]", paste(v, collapse = ","))
  else paste(v)
}
write(json(list(
  about = paste0("lm and robustbase ", packageVersion("robustbase"), ", by scripts/record-weights.R."),
  x = x, y = y, weights = weights, newX = as.matrix(new), newWeights = newWeights,
  ols = list(table = coef(summary(ols)), scale = sigma(ols), rSquared = summary(ols)$r.squared,
    f = summary(ols)$fstatistic[[1]], fitted = fitted(ols), residuals = residuals(ols),
    prediction = predict(ols, new, interval = "prediction", weights = newWeights)),
  # summary.lmrob leaves the prior weights out of its R squared, so that is compared without them.
  unweightedRSquared = summary(update(mm, weights = NULL))$r.squared,
  mm = list(table = coef(summary(mm)), scale = mm$scale, fitted = fitted(mm),
    weights = weights(mm, type = "robustness")[weights > 0])
)), "test/support/fixtures/r-weights.json")
