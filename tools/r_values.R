# Writes tests/stored/r-values.csv: Rscript tools/r_values.R > tests/stored/r-values.csv

laws <- list(
  beta = c("2, 3", "0.5, 40", "2, 3, ncp=4"), binom = c("10, 0.3", "5000, 0.9"),
  chisq = c("3", "4, ncp=2"), exp = c("", "4"), f = c("3, 8", "3, 8, ncp=2", "3, Inf"),
  gamma = c("3", "3, 2", "0.5, scale=2"), geom = "0.25", lnorm = c("", "1, 2"),
  nbinom = c("4, 0.3", "2.5, mu=7"), norm = c("", "10, 2"), pois = c("3", "2000"),
  t = c("5", "Inf", "5, ncp=1"), unif = c("", "2, 6")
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
  "qexp(-1000, lower.tail=FALSE, log.p=TRUE)", "qpois(-1000, 3, lower.tail=FALSE, log.p=TRUE)"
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
values <- sapply(calls, function(call) {
  paste(sprintf("%.15g", suppressWarnings(eval(parse(text = call)))), collapse = " ")
})
cat("#", R.version.string, "\n")
write.table(data.frame(calls, values), sep = ",", row.names = FALSE, col.names = FALSE)
