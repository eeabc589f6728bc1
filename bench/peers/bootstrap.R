# Bootstrap a Weibull fit. Prints the 95% bounds of the shape and of the scale.
suppressMessages(library(fitdistrplus))
set.seed(1)
fit <- fitdist(read.csv(commandArgs(TRUE)[1])$time, "weibull")
cat(t(bootdist(fit, bootmethod = "nonparam", niter = 10000)$CI[, 2:3]), "\n")
