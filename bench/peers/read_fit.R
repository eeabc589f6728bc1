# Read a right-censored CSV and fit a Weibull law. Prints the shape and the scale.
library(survival)
data <- read.csv(commandArgs(TRUE)[1], colClasses = c("numeric", "integer"))
fit <- survreg(Surv(time, status) ~ 1, data, dist = "weibull")
cat(format(c(1 / fit$scale, exp(coef(fit))), digits = 12), "\n")
