# Rscript tools/r_values.R > tests/interfaces/r-values.csv

laws <- list(
  beta = c("2, 3", "0.5, 40", "2, 3, ncp=4"), binom = c("10, 0.3", "5000, 0.9"),
  chisq = c("3", "4, ncp=2"), exp = c("", "4"), f = c("3, 8", "3, 8, ncp=2", "3, Inf"),
  gamma = c("3", "3, 2", "0.5, scale=2"), geom = "0.25", lnorm = c("", "1, 2"),
  nbinom = c("4, 0.3", "2.5, mu=7"), norm = c("", "10, 2"), pois = c("3", "2000"),
  t = c("5", "Inf", "5, ncp=1"), unif = c("", "2, 6"), cauchy = c("", "2, 3"),
  hyper = c("10, 20, 10", "5000, 300, 1000"), logis = c("", "2, 3"), weibull = c("2", "0.5, 3")
)
calls <- c(
  "dnorm(1:6, c(0, 1), c(1, 2, 3))", "ppois(c(0, 1.5), 1:4)", "qbinom(0.5, 1:4, c(0.2, 0.7))",
  "dnorm(0, 0, 0)", "dpois(0:1, 0)", "dgeom(0:1, 1)", "qpois(1, 0)", "dbinom(2.5, 9, 0.5)",
  "qnorm(c(-1, 2))", "qpois(ppois(0:12, 3), 3)", "qgeom(pgeom(0:12, 0.2), 0.2)",
  "pnorm(c(-1000, -50, 9), log.p=TRUE)", "pnorm(50, lower.tail=FALSE, log.p=TRUE)",
  "pgamma(1e-200, 3, log.p=TRUE)", "pchisq(5000, 3, lower.tail=FALSE, log.p=TRUE)",
  "pt(-1e100, 5, log.p=TRUE)", "pbeta(0.9, 2, 900, lower.tail=FALSE, log.p=TRUE)",
  "pexp(1000, lower.tail=FALSE, log.p=TRUE)", "plnorm(1e-30, log.p=TRUE)",
  "ppois(900, 3, lower.tail=FALSE, log.p=TRUE)", "ppois(5, 2000, log.p=TRUE)",
  "pgeom(1e6, 0.001, lower.tail=FALSE, log.p=TRUE)", "qnorm(-1000, log.p=TRUE)",
  "qexp(-1000, lower.tail=FALSE, log.p=TRUE)", "qpois(-1000, 3, lower.tail=FALSE, log.p=TRUE)",
  "dpois((0.1 + 0.2) * 10, 3)", "pbinom(0.29 * 100, 100, 0.3)", "dbinom(3, 0.29 * 100, 0.5)"
)
for (name in names(laws)) for (given in laws[[name]]) {
  with <- function(prefix, first, more = "") {
    arguments <- c(first, given, more)
    sprintf("%s%s(%s)", prefix, name, paste(arguments[arguments != ""], collapse = ", "))
  }
  x <- deparse(signif(eval(parse(text = with("q", "c(0.01, 0.4, 0.95)"))), 4))
  calls <- c(
    calls, with("d", x), with("d", x, "log=TRUE"), with("d", "-1"), with("p", x),
    with("p", "c(-Inf, Inf)"), with("p", x, "lower.tail=FALSE, log.p=TRUE"),
    with("q", "c(0, 0.001, 0.37, 0.99, 1)"), with("q", "c(0, 0.02, 0.8, 1)", "lower.tail=FALSE"),
    with("q", "c(-7, -0.01)", "log.p=TRUE")
  )
}
# Parameters and arguments at the edges. Cases in which R gives NaN are left out.
edges <- list(
  beta = c("0, 1", "1, 0", "0, 0", "Inf, 2", "2, Inf", "Inf, Inf", "1, 1", "0.5, 1", "2, 1, ncp=1",
           "1, 2, ncp=1"),
  binom = c("0, 0.5", "3, 0", "3, 1", "1, 0.5"), cauchy = c("0, Inf", "Inf, 1", "1, 0"),
  chisq = c("0", "1", "2", "Inf", "0, ncp=2", "2, ncp=1", "1, ncp=1"), exp = c("0", "Inf"),
  f = c("1, 3", "2, 3", "Inf, 3", "2, Inf", "Inf, Inf", "2, 3, ncp=1", "3, Inf, ncp=1"),
  gamma = c("0", "1", "0.5", "Inf", "2, 0", "2, Inf"), geom = c("1", "0.5"),
  hyper = c("0, 0, 0", "3, 0, 2", "0, 3, 2", "2, 2, 3"), lnorm = c("0, 0", "0, Inf", "Inf, 1"),
  logis = c("0, Inf", "Inf, 1", "1, 0"), nbinom = c("0, 0.5", "2, 1", "0, mu=2", "2, mu=0", "Inf, mu=2"),
  norm = c("1, 0", "0, Inf", "Inf, 1", "-Inf, 1"), pois = c("0", "Inf"), t = c("1", "Inf, ncp=1"),
  unif = c("1, 1", "0, 2"), weibull = c("1", "0.5", "2, Inf")
)
for (name in names(edges)) for (given in edges[[name]]) {
  x <- c("-Inf", "-1", "0", "1e-08", "0.3", "1", "1.99999999", "2.5", "Inf")
  calls <- c(
    calls, sprintf("d%s(%s, %s)", name, x, given), sprintf("p%s(%s, %s)", name, x, given),
    sprintf("q%s(%s, %s)", name, c("0", "0.3", "0.75", "1"), given),
    sprintf("q%s(%s, %s, lower.tail=FALSE, log.p=TRUE)", name, c("-Inf", "-2", "0"), given)
  )
}
values <- sapply(calls, function(call) {
  paste(sprintf("%.15g", suppressWarnings(eval(parse(text = call)))), collapse = " ")
})
# R's value here is no probability or quantile of the limiting law.
odd <- paste0(
  "^pbeta.*, (1, 0|0, 0|Inf, 2).$|^qbeta.-2, 0, 0|^qchisq.0.3, 0, ncp|^pf.1, Inf, Inf|",
  "^dlnorm.0, 0, Inf"
)
keep <- values != "NaN" & !grepl(odd, calls)
calls <- calls[keep]
values <- values[keep]
cat("#", R.version.string, "\n")
write.table(data.frame(calls, values), sep = ",", row.names = FALSE, col.names = FALSE)
