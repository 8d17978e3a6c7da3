# Writes test/support/fixtures/r-univariate.json. From the repository root: Rscript scripts/record-univariate.R
suppressMessages({ library(robustbase); library(MASS) })
set.seed(1)
cases <- lapply(c(2:15, 40, 41), function(n) {
  x <- round(rt(n, 3), if (n > 14) 1 else 3)
  list(values = x, MADN = mad(x), IQRN = IQR(x) / (2 * qnorm(0.75)), Qn = Qn(x), Sn = Sn(x), SD = sd(x),
    trimmed = mean(x, trim = 0.2), huber = huber(x, k = 1.34499750851314, tol = 1e-13)$mu)
})
about <- paste0("robustbase ", packageVersion("robustbase"), " and MASS ", packageVersion("MASS"), ", by scripts/record-univariate.R.")
field <- function(name, v) sprintf(if (name == "values") '"%s":[%s]' else '"%s":%s', name, paste(v, collapse = ","))
objects <- sapply(cases, function(case) sprintf("{%s}", paste(mapply(field, names(case), case), collapse = ",")))
write(sprintf('{"about":"%s","cases":[%s]}', about, paste(objects, collapse = ",")), "test/support/fixtures/r-univariate.json")
