# Pandey's study of six estimators. Prints the mean estimate of each, size by size.
set.seed(1)
theta <- 2.5
cdf <- function(x, t) x / (x + t) * exp(-t / x)
draw <- function(n) sort(pmax(theta * (1 / runif(n) - 1), theta / rexp(n)))
for (n in c(15, 30, 50, 100, 500)) {
  i <- seq_len(n)
  p <- i / (n + 1)
  w <- 1 / (i * (n - i + 1))
  q <- (2 * i - 1) / (2 * n)
  criteria <- list(
    mle = function(t, x) -sum(log(t * (2 * x + t) / (x * (x + t)^2)) - t / x),
    mps = function(t, x) -sum(log(pmax(diff(c(0, cdf(x, t), 1)), 1e-300))),
    lse = function(t, x) sum((cdf(x, t) - p)^2),
    wlse = function(t, x) sum(w * (cdf(x, t) - p)^2),
    cvm = function(t, x) sum((cdf(x, t) - q)^2),
    pce_pandey = function(t, x) sum((p * (x + t) - x * exp(-t / x))^2)
  )
  estimates <- replicate(10000, {
    x <- draw(n)
    vapply(criteria, function(f) optimize(f, c(1e-3, 5 * x[n %/% 2 + 1]), x = x)$minimum, 0)
  })
  cat(rowMeans(estimates), "\n")
}
