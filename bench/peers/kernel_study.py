"""The kernel ageing intensity of Weibull(4, 2) samples at its deciles. Prints the mean estimates, size by size."""

import numpy as np
from scipy.special import ndtr

REPLICATES, BATCH = 20_000, 100
points = 2 * (-np.log1p(-np.arange(1, 10) / 10)) ** 0.25
random = np.random.default_rng(1)


def estimates(n: int) -> np.ndarray:
    x = np.sort(2 * random.weibull(4, (BATCH, n)), axis=1)
    b = (1.06 * x.std(axis=1, ddof=1) * n**-0.2)[:, None, None]
    knots = np.hstack([np.zeros((BATCH, 1)), x])
    cdf = ndtr((knots[:, :, None] - x[:, None, :]) / b).mean(axis=2)
    survival = 1 - np.arange(n + 1) / n
    hazard = np.hstack([np.zeros((BATCH, 1)), np.cumsum(np.diff(cdf, axis=1) / survival[:-1], axis=1)])

    u = (points[None, :, None] - x[:, None, :]) / b
    density = np.exp(-u * u / 2).mean(axis=2) / (b[:, 0] * np.sqrt(2 * np.pi))
    passed = (u >= 0).sum(axis=2)
    left = np.where(passed < n, survival[passed], np.nan)
    rest = (ndtr(u).mean(axis=2) - np.take_along_axis(cdf, passed, 1)) / left
    return points * density / left / (np.take_along_axis(hazard, passed, 1) + rest)


for size in (30, 50, 100):
    print(*np.nanmean(np.vstack([estimates(size) for _ in range(REPLICATES // BATCH)]), axis=0))
