# Reads a file with covariates, and fits an accelerated Weibull model. Prints the shape, the scale and the coefficients.
library(survival)
units <- read.csv(commandArgs(TRUE)[1])
fit <- survreg(Surv(time, status) ~ ., units)
cat(sprintf("%.12g", c(1 / fit$scale, exp(coef(fit)[1]), coef(fit)[-1])), "\n")
