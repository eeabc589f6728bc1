"""Write constants-scipy.csv: what SciPy and mpmath give for the tests that compare with them.

Run `python3 tests/reference/make_constants.py`. Each value comes straight from its definition, by a general
optimiser, root finder or quadrature, so nothing here shares an algorithm with the product.
"""

from pathlib import Path
from typing import Any, Callable, Iterator, Sequence

import mpmath
import numpy as np
from numpy.typing import NDArray
from scipy import integrate, optimize, special, stats
from scipy.stats._hypotests import _cdf_cvm

Vector = NDArray[np.float64]
Constant = tuple[str, Sequence[float]]
Law = Any  # a frozen SciPy distribution

HERE = Path(__file__).parent
BEARINGS = np.loadtxt(HERE / "../../examples/bearings.csv", skiprows=1)
POINTS = [41.737, 53.737, 68.837, 105.637]


def least(loss: Callable[[Vector], float], start: Sequence[float]) -> Vector:
    """The positive values that minimise a loss, with the least loss after them."""
    point = np.log(start)
    for _ in range(3):
        options = {"xatol": 1e-11, "fatol": 1e-15, "maxiter": 4000}
        found = optimize.minimize(lambda logs: loss(np.exp(logs)), point, method="Nelder-Mead", options=options)
        point = found.x
    return np.array([*np.exp(point), found.fun])


def weibull(p: Sequence[float]) -> Law:
    return stats.weibull_min(p[0], scale=p[1])


def methods() -> Iterator[Constant]:
    x, n = BEARINGS, len(BEARINGS)
    i = np.arange(1, n + 1)
    mean, middle, benard = i / (n + 1), (i - 0.5) / n, (i - 0.3) / (n + 0.4)
    losses: dict[str, Callable[[Law], Vector]] = {
        "mle": lambda law: -law.logpdf(x),
        "mps": lambda law: -np.log(np.diff([0, *law.cdf(x), 1])),
        "lse": lambda law: (law.cdf(x) - mean) ** 2,
        "wlse": lambda law: (law.cdf(x) - mean) ** 2 / (i * (n - i + 1)),
        "cvm": lambda law: (law.cdf(x) - middle) ** 2,
        "ade": lambda law: -middle * (law.logcdf(x) + law.logsf(x[::-1])),
        "pce": lambda law: (x - law.ppf(mean)) ** 2,
        "rrx": lambda law: np.log(x / law.ppf(benard)) ** 2,
    }
    for name, loss in losses.items():
        yield f"bearings {name}", least(lambda p: loss(weibull(p)).sum(), [2, 80])[:2]

    def profile(shape: float) -> float:
        return weibull([shape, np.mean(x**shape) ** (1 / shape)]).logpdf(x).sum()

    cut = -least(lambda p: losses["mle"](weibull(p)).sum(), [2, 80])[2] - stats.chi2.ppf(0.95, 1) / 2
    yield "bearings profile", [optimize.brentq(lambda k: profile(k) - cut, *ends) for ends in ((1, 2.1), (2.1, 4))]


def hard_fits() -> Iterator[Constant]:
    def spacings(law: Law) -> float:
        gaps = np.diff([0, *law.cdf([10, 30, 40, 70]), 1])
        return -np.log(gaps).sum() - law.logpdf(30) - law.logsf([20, 55, 90]).sum()

    yield "censored mps", least(lambda p: spacings(weibull(p)), [2, 50])[:2]

    def far_interval(p: Vector) -> float:
        rows = [(9, 10, 1000), (10, 11, 1000), (11, 12, 1000), (300, 301, 1)]
        with mpmath.workdps(60):
            tail = [[mpmath.gammainc(p[0], p[1] * t, regularized=True) for t in row[:2]] for row in rows]
            return -float(sum(row[2] * mpmath.log(ends[0] - ends[1]) for row, ends in zip(rows, tail)))

    yield "far interval", least(far_interval, [44, 4.2])

    # In z = 10·(t − 1e6) the law is Gumbel's for the least value, but for terms in 1e-7.
    def narrow(p: Vector) -> float:
        law, z = stats.gumbel_l(p[1], p[0]), np.arange(1, 5)
        return -np.log(np.diff([0, *law.cdf(z), 1])).sum() - law.logpdf(z).sum()

    spread, location, _ = least(narrow, [1, 3])
    yield "narrow mps", [1e7 / spread, 1e6 + location / 10]

    times, limits = np.array([2, 3.5, 4, 5.5, 6, 8]), np.array([6, 9, 5, 12, 9, 12])

    def windows(law: Law) -> float:
        others = np.log(np.diff(law.cdf([3, 10])) / np.diff(law.cdf([1, 10])))[0]
        return -(law.logpdf(times) - law.logcdf(limits)).sum() - others

    yield "windows weibull", least(lambda p: windows(weibull(p)), [2, 6])

    x = np.array([1.1, 1.6, 1.9, 2.3, 2.4, 3.1, 14, 17, 19, 20, 22, 23, 25, 29])

    def mixed(p: Vector) -> float:
        share, first, second = p[0] / (1 + p[0]), weibull(p[1:3]), weibull(p[3:5])
        return -np.log(share * first.pdf(x) + (1 - share) * second.pdf(x)).sum()

    found = least(mixed, [1, 3, 2, 5, 22])
    yield "mixture weibull", [found[0] / (1 + found[0]), *found[1:]]

    def series(p: Vector) -> float:
        hazard = p[0] + p[1] / x * (x / p[2]) ** p[1]
        return (p[0] * x + (x / p[2]) ** p[1] - np.log(hazard)).sum()

    yield "series exponential weibull", least(series, [0.05, 5, 25])


def profile_ends(loglik: Callable[[float, float], float], start: Sequence[float]) -> list[float]:
    """Where the signed root of the likelihood ratio is ±1.96, for the first of two positive parameters."""
    best = least(lambda p: -loglik(*p), start)

    def excess(log: float) -> float:
        near = np.log(best[1] * np.array([1, 1.1]))
        found = optimize.minimize_scalar(lambda other: -loglik(np.exp(log), np.exp(other)), near)
        return np.sqrt(2 * max(found.fun - best[2], 0)) - stats.norm.ppf(0.975)

    def end(direction: float) -> float:
        inside = np.log(best[0])
        while excess(inside + direction) < 0:
            inside += direction
        return np.exp(optimize.brentq(excess, inside, inside + direction, xtol=1e-12))

    return [end(-0.05), end(0.05)]


def few_failures() -> Iterator[Constant]:
    def loglik(law: Law, failures: Sequence[float], running: Sequence[float]) -> float:
        return law.logpdf(failures).sum() + law.logsf(running).sum()

    def b10(life: float, shape: float) -> Law:
        return weibull([shape, life / (-np.log(0.9)) ** (1 / shape)])

    yield "one failure b10", profile_ends(lambda *p: loglik(b10(*p), [400], [1000] * 9), [1000, 1])

    three, running = [120, 310, 480], [500] * 17
    laws: dict[str, tuple[Callable[[float, float], Law], list[float]]] = {
        "Weibull": (lambda mean, k: weibull([k, mean / special.gamma(1 + 1 / k)]), [1500, 1.5]),
        "LogNormal": (lambda mean, s: stats.lognorm(s, scale=mean * np.exp(-s * s / 2)), [4000, 1.3]),
        "Gamma": (lambda mean, k: stats.gamma(k, scale=mean / k), [1700, 1.5]),
    }
    for name, (law, start) in laws.items():
        yield f"three failures mean {name}", profile_ends(lambda *p: loglik(law(*p), three, running), start)

    # Lawless (2003), appendix E: given the standardised residuals, the pivots of a Weibull sample have exact laws.
    logs = np.log([17.88, 41.52, 54.12, 93.12, 127.92])
    shape, scale, _ = least(lambda p: -weibull(p).logpdf(np.exp(logs)).sum(), [2, 70])
    residuals, n = shape * (logs - np.log(scale)), len(logs)

    def weight(z: float) -> float:
        return z ** (n - 2) * np.exp(z * residuals.sum() - n * special.logsumexp(z * residuals))

    def area(function: Callable[[float], float], end: float = 12) -> float:
        return integrate.quad(function, 0, end, epsabs=0, epsrel=1e-11)[0]

    def below(pivot: float) -> float:
        def chance(z: float) -> float:
            return special.gammainc(n, -np.log(0.9) * np.exp(special.logsumexp(z * (pivot + residuals))))

        return area(lambda z: weight(z) * chance(z))

    def solve(function: Callable[[float], float], tail: float, *ends: float) -> float:
        return optimize.brentq(lambda value: function(value) / area(weight) - tail, *ends)

    yield "conditional shape", [shape * solve(lambda z: area(weight, z), tail, 0.01, 9) for tail in (0.025, 0.975)]
    yield "conditional b10", [scale * np.exp(-solve(below, tail, 0, 20) / shape) for tail in (0.975, 0.025)]


def on_an_edge() -> Iterator[Constant]:
    """The bearings' modified Weibull is best with delta = 0, and its likelihood region reaches inside."""

    def loss(gamma: float, scale: float, delta: float) -> float:
        spent = (BEARINGS / scale) ** gamma * np.exp(delta * BEARINGS)
        return (spent - np.log(spent * (gamma / BEARINGS + delta))).sum()

    cut = least(lambda p: loss(*p, 0), [2, 80])[2] + stats.chi2.ppf(0.95, 1) / 2
    delta = optimize.brentq(lambda d: least(lambda p: loss(*p, d), [2, 90])[2] - cut, 1e-4, 0.015, xtol=1e-13)
    gamma = optimize.brentq(lambda g: least(lambda p: loss(g, *p), [90, 0.003])[2] - cut, 0.9, 1.3)
    yield "edge profile", [gamma, delta]

    def inspected(law: Law) -> float:
        return -np.dot([3, 4, 2, 9], np.log(np.diff([0, *law.cdf([10, 20, 30]), 1])))

    # Three parameters fit four cells exactly. At its upper bound, the B10 life has a threshold of 0.
    exact = -np.dot([3, 4, 2, 9], np.log(np.array([3, 4, 2, 9]) / 18)) + stats.chi2.ppf(0.95, 1) / 2

    def excess(b10: float) -> float:
        return least(lambda p: inspected(weibull([p[0], b10 / (-np.log(0.9)) ** (1 / p[0])])), [1.5])[1] - exact

    yield "threshold profile", [optimize.brentq(excess, 10.5, 20)]


def estimators() -> Iterator[Constant]:
    x, n = BEARINGS, len(BEARINGS)
    width = 1.06 * x.std(ddof=1) * n**-0.2

    def area(function: Callable[[float], float], start: float, end: float, breaks: Vector) -> float:
        inside = breaks[(breaks > start) & (breaks < end)]
        return integrate.quad(function, start, end, points=inside, limit=500, epsabs=1e-13, epsrel=1e-13)[0]

    def hazard(t: float) -> float:
        return stats.norm.pdf(t, x, width).mean() / np.mean(x > t)

    def classical(t: float) -> float:
        step = x.max() / np.ceil(1 + np.log2(n))
        before, after = (np.sum(x > (t // step + k) * step) for k in (0, 1))
        return -t * (before - after) / (before * step * np.log(before / n))

    def log_odds(t: float) -> float:
        cdf = stats.norm.cdf(t, x, 12).mean()
        return t * stats.norm.pdf(t, x, 12).mean() / (cdf * (1 - cdf))

    def density(t: float) -> float:
        return np.mean(np.maximum(1 - ((t - x) / 15) ** 2, 0)) * 0.75 / 15

    def residual(t: float, smooth_mean: bool, smooth_share: bool) -> float:
        kinks = np.concatenate([x - 15, x + 15])
        mean = area(lambda s: s * density(s), t, 200, kinks) if smooth_mean else np.mean(x * (x > t))
        return mean / (area(density, t, 200, kinks) if smooth_share else np.mean(x > t)) - t

    yield "ai kernel", [t * hazard(t) / area(hazard, 0, t, x) for t in POINTS]
    yield "ai classical", [classical(t) for t in POINTS]
    yield "rai(-1) plugin bandwidth 12", [log_odds(t) for t in POINTS]
    yield "mrl empirical", [residual(t, False, False) for t in POINTS]
    for name, smoothed in {"v1": (True, False), "v2": (False, True), "v3": (True, True)}.items():
        yield f"mrl {name} epanechnikov bandwidth 15", [residual(t, *smoothed) for t in POINTS]


def properties() -> Iterator[Constant]:
    a, b = weibull([3, 5]), stats.gamma(4, scale=1 / 1.2)
    functions: dict[str, Callable[[Law, float], float]] = {
        "rh": lambda law, t: law.pdf(t) / law.cdf(t),
        "mrl": lambda law, t: integrate.quad(law.sf, t, 100, epsabs=1e-13, epsrel=1e-13)[0] / law.sf(t),
        "lor": lambda law, t: law.pdf(t) / (law.cdf(t) * law.sf(t)),
    }
    grid = np.geomspace(0.01, 9, 60)
    for name, function in functions.items():
        gaps = np.sign([function(a, t) - function(b, t) for t in grid])
        first = np.flatnonzero(gaps != gaps[0])[0]
        crossing = optimize.brentq(lambda t: function(a, t) - function(b, t), grid[first - 1], grid[first], xtol=1e-13)
        yield f"crossing {name}", [crossing]

    for name, law in {"Gamma(2.5, 1)": stats.gamma(2.5), "LogNormal(0, 1)": stats.lognorm(1)}.items():
        q = law.ppf(np.arange(8) / 8)
        yield f"moors {name}", [(q[7] - q[5] + q[3] - q[1]) / (q[6] - q[2])]
    yield "bonferroni Gamma(2.5, 1)", [special.gammainc(3.5, stats.gamma(2.5).ppf(0.3)) / 0.3]
    yield "bonferroni LogNormal(0, 1)", [stats.norm.cdf(stats.norm.ppf(0.3) - 1) / 0.3]

    for d, n in [(0.3, 5), (0.6, 10), (0.05, 140), (0.04, 1000), (0.09, 1000), (0.01, 10000)]:
        yield f"ks p {d} {n}", [stats.kstwo.sf(d, n)]
    for w, n in [(0.05, 10), (0.461, 50), (1.2, 200)]:
        yield f"cvm p {w} {n}", [1 - _cdf_cvm(w, n)]


def comparisons() -> Iterator[Constant]:
    """What a paper's table of fits and its tests say of the bearings."""
    n = len(BEARINGS)
    shape, scale, _ = least(lambda p: -stats.weibull_min(p[0], scale=p[1]).logpdf(BEARINGS).sum(), [2, 80])
    weibull, logs = stats.weibull_min(shape, scale=scale), np.log(BEARINGS)
    lognormal, exponential = stats.lognorm(logs.std(), scale=np.exp(logs.mean())), stats.expon(scale=BEARINGS.mean())
    scores = stats.norm.ppf(weibull.cdf(BEARINGS))
    w_star = stats.cramervonmises(stats.zscore(scores, ddof=1), "norm").statistic * (1 + 0.5 / n)
    a_star = stats.anderson(scores).statistic * (1 + 0.75 / n + 2.25 / n**2)
    yield "starred", [4 * np.log(np.log(n)) - 2 * weibull.logpdf(BEARINGS).sum(), w_star, a_star]
    ratio = 2 * (weibull.logpdf(BEARINGS) - exponential.logpdf(BEARINGS)).sum()
    yield "lr", [ratio, stats.chi2.sf(ratio, 1)]
    gains = weibull.logpdf(BEARINGS) - lognormal.logpdf(BEARINGS)
    score = np.sqrt(n) * gains.mean() / gains.std()
    yield "vuong", [score, 2 * stats.norm.sf(abs(score))]
    moments = [n, BEARINGS.mean(), BEARINGS.std(ddof=1), stats.skew(BEARINGS), stats.kurtosis(BEARINGS, fisher=False)]
    yield "summary", [*moments, *np.quantile(BEARINGS, [0, 0.25, 0.5, 0.75, 1])]
    for a, b, x in [(2.5, 0.7, 0.3), (0.05, 3, 1e-9), (300, 200, 0.55), (0.5, 1e9, 1e-8)]:
        yield f"beta_i({a}, {b}, {x})", [mpmath.betainc(a, b, 0, x, regularized=True)]

    def beta_exponential(p: Vector) -> float:
        law, share = stats.beta(p[0], p[1]), -np.expm1(-p[2] * BEARINGS)
        seen = BEARINGS < 120
        densities = law.logpdf(share[seen]) + np.log(p[2]) - p[2] * BEARINGS[seen]
        return -densities.sum() - (~seen).sum() * law.logsf(-np.expm1(-p[2] * 120))

    yield "beta-exponential, censored", least(beta_exponential, [5, 1, 0.03])


def main() -> None:
    groups = (methods, hard_fits, few_failures, on_an_edge, estimators, properties, comparisons)
    constants = [constant for group in groups for constant in group()]
    lines = [";".join([name, *(repr(float(value)) for value in values)]) + "\n" for name, values in constants]
    (HERE / "constants-scipy.csv").write_text("".join(lines))


if __name__ == "__main__":
    main()
