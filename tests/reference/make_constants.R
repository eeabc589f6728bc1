# Writes constants-r.csv: what R gives for the tests that compare with it.
# Run `Rscript tests/reference/make_constants.R` from the repository's root. It needs the packages survival and goftest.
library(survival)
library(goftest)

lines <- character()
put <- function(name, ...) lines <<- c(lines, paste(c(name, sprintf("%.15g", c(...))), collapse = ";"))
exact <- survreg.control(rel.tolerance = 1e-13, maxiter = 200)

pumps <- setNames(read.csv("examples/pumps.csv")[c("Hours", "Status")], c("time", "status"))
pump_lives <- Surv(pumps$time, pumps$status == "F")
bearings <- read.csv("examples/bearings.csv")[[1]]

weibull <- survreg(pump_lives ~ 1, control = exact)
put("pumps weibull", 1 / weibull$scale, exp(coef(weibull)), weibull$loglik[1])
put("pumps weibull shape se", sqrt(vcov(weibull)[2, 2]) / weibull$scale)
b10 <- predict(weibull, data.frame(1), type = "uquantile", p = 0.1, se.fit = TRUE)
put("pumps weibull b10", exp(b10$fit + c(0, -1, 1) * qnorm(0.975) * b10$se.fit))
normal <- survreg(pump_lives ~ 1, dist = "lognormal", control = exact)
put("pumps lognormal", coef(normal), normal$scale, sqrt(vcov(normal)[1, 1]))

inspected <- Surv(c(NA, 2, 3, 5, 4, 8, 6, 1, 9, 7), c(3, 5, 3, 9, NA, 12, NA, 4, 9, 10), type = "interval2")
intervals <- survreg(inspected ~ 1, control = exact)
put("intervals weibull", 1 / intervals$scale, exp(coef(intervals)))

entry <- c(0, 1, 2, 2, 3, 0, 4, 5)
exit <- c(3, 4, 5, 7, 6, 2.5, 9, 8)
failed <- c(1, 1, 0, 1, 1, 0, 1, 0)
loss <- function(p) {
  spent <- function(t) (t / exp(p[2]))^exp(p[1])
  sum(spent(exit) - spent(entry) - failed * (p[1] + log(spent(exit) / exit)))
}
best <- optim(c(1, 2), loss, method = "BFGS", control = list(reltol = 1e-16, ndeps = c(1e-6, 1e-6)))
put("entered weibull", exp(best$par), -best$value)
put("entered km", summary(survfit(Surv(entry, exit, failed) ~ 1), times = c(4.5, 7.5))$surv)

curve <- survfit(pump_lives ~ 1, conf.type = "log-log")
at <- summary(curve, times = c(2000, 4000))
put("pumps km", rbind(at$surv, at$lower, at$upper))
put("pumps na", at$cumhaz)
put("pumps quantiles", quantile(curve, c(0.1, 0.5))$quantile)
put("pumps quantile bounds", do.call(rbind, quantile(curve, c(0.1, 0.25, 0.5))))
later <- summary(survfit(pump_lives ~ 1, conf.type = "log-log", start.time = 2000), times = 4000)
put("pumps km after 2000", later$surv, later$lower, later$upper)
flat <- survfit(Surv(1:8, rep(1, 8)) ~ 1, conf.type = "log-log")
put("level quantiles", do.call(rbind, quantile(flat, c(0.25, 0.5))))
put("pumps restricted mean", summary(curve, rmean = max(pumps$time))$table["rmean"])

n <- length(bearings)
put("bandwidth silverman", 1.06 * sd(bearings) * n^-0.2)
put("bandwidth nrd0", bw.nrd0(bearings))
put("bandwidth sj", bw.SJ(bearings, nb = 1e7, tol = 1e-10))
put("bandwidth mad", mad(bearings) * (4 / (3 * n))^0.2)
left_out <- function(h) sum(log(colSums(dnorm(outer(bearings, bearings, "-"), sd = h)) - dnorm(0, sd = h)))
put("bandwidth lcv", optimize(left_out, c(5, 60), maximum = TRUE, tol = 1e-9)$maximum)

put("chi-square tails", pchisq(c(9.3209, 200, 0.1), c(7, 3, 12), lower.tail = FALSE))
put("digamma trigamma", digamma(0.3), trigamma(0.3))

for (size in c(5, 8, 23)) {
  ad <- ad.test(bearings[1:size], pweibull, 2, 60)
  cvm <- cvm.test(bearings[1:size], pweibull, 2, 60)
  put(paste("ad cvm", size), ad$statistic, cvm$statistic, ad$p.value, cvm$p.value)
}
put("ad p", sapply(c(4, 10), function(size) pAD(c(0.15, 0.4, 1, 2.5, 5), size, lower.tail = FALSE)))
put("cvm p", sapply(c(4, 10), function(size) pCvM(c(0.04, 0.1, 0.3, 0.6), size, lower.tail = FALSE)))

windings <- read.csv("examples/windings.csv")
windings$heat <- 11604.518 / (windings$Celsius + 273.15)
windings$excess <- (windings$Celsius - 150) / 20
windings$failed <- windings$Status == "F"
windings$borg <- as.numeric(windings$Supplier == "Borg")
main <- windings[windings$Test == "Main", ]
regress <- function(formula, data = main, ...) survreg(formula, data, control = exact, ...)
fit <- regress(Surv(Hours, failed) ~ heat + borg)
se <- sqrt(diag(vcov(fit)))
put("windings weibull", 1 / fit$scale, exp(coef(fit)[1]), coef(fit)[-1], fit$loglik[2])
put("windings weibull se", se[4] / fit$scale, se[1] * exp(coef(fit)[1]), se[2:3])
put("windings weibull p", summary(fit)$table["borg", "p"])
b10 <- predict(fit, data.frame(heat = 11604.518 / 383.15, borg = 1), type = "uquantile", p = 0.1, se.fit = TRUE)
put("windings weibull b10", exp(b10$fit + c(0, -1, 1) * qnorm(0.975) * b10$se.fit))
ratio <- function(b) 2 * (fit$loglik[2] - regress(Surv(Hours * exp(-b * borg), failed) ~ heat)$loglik[2] + b * sum(main$borg * main$failed))
end <- function(far) uniroot(function(b) ratio(b) - qchisq(0.95, 1), coef(fit)[3] + c(0, far), tol = 1e-12)$root
put("windings profile", end(-1), end(1), pchisq(ratio(0), 1, lower.tail = FALSE))
strata <- regress(Surv(Hours, failed) ~ heat + strata(borg))
shapes <- 1 / strata$scale
put("windings strata", shapes[1], exp(coef(strata)[1]), coef(strata)[2], log(shapes[2] / shapes[1]), strata$loglik[2])

upper <- ifelse(main$failed, 1000 * ceiling(main$Hours / 1000), NA)
lower <- ifelse(main$failed, ifelse(upper > 1000, upper - 1000, NA), main$Hours)
seen <- regress(Surv(lower, upper, type = "interval2") ~ heat + borg + I(borg * excess), dist = "lognormal")
put("windings inspected", coef(seen)[1], seen$scale, coef(seen)[-1], seen$loglik[2])

# Each kind's survival, and its density over the baseline's, from the baseline's cdf and the ratio.
kinds <- list(
  Hazards = function(f, r) list(s = (1 - f)^r, d = r * (1 - f)^(r - 1)),
  Odds = function(f, r) list(s = (1 - f) / (1 - f + r * f), d = r / (1 - f + r * f)^2),
  Reversed = function(f, r) list(s = 1 - f^r, d = r * f^(r - 1))
)
for (kind in names(kinds)) {
  loss <- function(p) {
    at <- function(t) kinds[[kind]](plnorm(t, p[1], exp(p[2])), exp(p[3] * main$excess))
    end <- at(main$Hours)
    -sum(log(ifelse(main$failed, end$d * dlnorm(main$Hours, p[1], exp(p[2])), end$s) / at(200)$s))
  }
  best <- optim(optim(c(8.5, 0, 0), loss)$par, loss, method = "BFGS", control = list(reltol = 1e-16, ndeps = rep(1e-6, 3)))
  put(paste("windings", kind), best$par[1], exp(best$par[2]), best$par[3], -best$value)
}

common <- regress(Surv(Hours, failed) ~ factor(Celsius), windings)
apart <- regress(Surv(Hours, failed) ~ factor(Celsius) + strata(Celsius), windings)
put("windings groups", survdiff(Surv(Hours, failed) ~ Celsius, windings)$chisq, 2 * (apart$loglik[2] - common$loglik[2]))
put("windings entered logrank", coxph(Surv(floor(Hours / 3), Hours, failed) ~ factor(Celsius), main, ties = "exact", iter.max = 0)$score)

controllers <- read.csv("examples/controllers.csv")
modes <- lapply(c("Fan", "Surge"), function(mode) regress(Surv(Days, Cause == mode) ~ 1, controllers))
put("controllers modes", sapply(modes, function(fit) c(1 / fit$scale, exp(coef(fit)))))
parts <- sapply(modes, function(fit) {
  z <- (log(800) - coef(fit)) / fit$scale
  slope <- -exp(z) * c(1 / fit$scale, z)
  c(exp(z), slope %*% vcov(fit) %*% slope)
})
total <- sum(parts[1, ])
put("controllers survival", exp(-total * exp(c(0, 1, -1) * qnorm(0.975) * sqrt(sum(parts[2, ])) / total)))
states <- summary(survfit(Surv(Days, factor(Cause, c("Running", "Fan", "Surge"))) ~ 1, controllers), times = c(500, 1000))
share <- c(states$pstate[, 2:3])
spread <- qnorm(0.975) * c(states$std.err[, 2:3]) / ((1 - share) * -log1p(-share))
put("controllers incidence", rbind(share, 1 - (1 - share)^exp(-spread), 1 - (1 - share)^exp(spread)))

climb <- function(start, loss) {
  optim(optim(start, loss)$par, loss, method = "BFGS", control = list(reltol = 1e-16, ndeps = start * 0 + 1e-6))
}
best <- climb(log(c(4, 1100, 0.6, 9000)), function(p) {
  h <- cbind((controllers$Days / exp(p[2]))^exp(p[1]), (controllers$Days / exp(p[4]))^exp(p[3]))
  sum(h) - sum(log(h %*% exp(p[c(1, 3)]) / controllers$Days)[controllers$Cause != "Running"])
})
put("controllers series", exp(best$par), -best$value)
best <- climb(log(c(0.2, 1, 3)), function(p) {
  p <- exp(p)
  -sum(log(p[1] * dweibull(c(0.9, 1.2, 2, 2.2, 3.5, 4, 6.5), p[2], p[3]))) - 40 * log1p(-p[1] * pweibull(30, p[2], p[3]))
})
put("limited weibull", exp(best$par), -best$value)

# Crow's equations for the power-law process.
compressors <- read.csv("examples/compressors.csv")
repaired <- compressors$Event == "Repair"
ages <- compressors$Days[repaired]
ends <- compressors$Days[!repaired]
score <- function(b) 1 / b + mean(log(ages)) - sum(ends^b * log(ends)) / sum(ends^b)
power <- uniroot(score, c(0.2, 5), tol = 1e-13)$root
put("compressors process", power, (sum(ends^power) / length(ages))^(1 / power))
watched <- ave(compressors$Days, compressors$Compressor, FUN = max)[repaired]
put("compressors trend", sum(ages - watched / 2) / sqrt(sum(watched^2) / 12))
# R needs a stretch to have a length, so a second repair on one day is put just after the first.
compressors$Days <- compressors$Days + 1e-3 * duplicated(compressors[1:2])
before <- ave(compressors$Days, compressors$Compressor, FUN = function(days) c(0, head(days, -1)))
repairs <- summary(survfit(Surv(before, Days, repaired) ~ 1, compressors, id = Compressor, robust = TRUE), times = c(600, 1200))
spread <- qnorm(0.975) * repairs$std.chaz / repairs$cumhaz
put("compressors mean", rbind(repairs$cumhaz, repairs$cumhaz * exp(-spread), repairs$cumhaz * exp(spread)))

writeLines(lines, "tests/reference/constants-r.csv")
