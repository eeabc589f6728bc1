"""Write references.csv: each family's values at 36 to 90 digits, straight from its definition.

Run `python3 tests/reference/make_references.py` (it needs mpmath and takes a few minutes).
Nothing here shares code or algorithms with the product.
"""

from multiprocessing import Pool
from pathlib import Path
from typing import Callable, Iterator, Optional

from mpmath import exp, expm1, gammainc, inf, log, log1p, mp, mpf, ncdf, nstr, quad, sqrt

Tails = tuple[mpf, mpf]  # F and S, each to full relative accuracy
Law = Callable[[mpf], Tails]


def forward(hazard: mpf) -> Tails:
    return -expm1(-hazard), exp(-hazard) if hazard < 1e9 else mpf(0)


def backward(hazard: mpf) -> Tails:
    return forward(hazard)[::-1]


def raised(tails: Tails, power: mpf) -> Tails:
    cdf, survival = tails
    return backward(-power * (log(cdf) if cdf < 0.5 else log1p(-survival)))


def normal(z: mpf) -> Tails:
    return ncdf(z), ncdf(-z)


def gamma(shape: mpf, x: mpf) -> Tails:
    if x > 1e9:
        return mpf(1), mpf(0)
    if x < shape + 1:
        cdf = gammainc(shape, 0, x, regularized=True)
        return cdf, 1 - cdf
    survival = gammainc(shape, x, inf, regularized=True)
    return 1 - survival, survival


def prentice(t: mpf, mu: mpf, sigma: mpf, q: mpf) -> Tails:
    w = (log(t) - mu) / sigma
    return normal(w) if q == 0 else gamma(1 / q**2, exp(q * w) / q**2)[:: 1 if q > 0 else -1]


def wald(t: mpf, mean: mpf, shape: mpf) -> Tails:
    a, b = sqrt(shape / t) * (t / mean - 1), sqrt(shape / t) * (t / mean + 1)
    if abs(a) > 1e5:
        return (mpf(0), mpf(1)) if a < 0 else (mpf(1), mpf(0))
    reflected = exp(2 * shape / mean) * ncdf(-b)
    return ncdf(a) + reflected, ncdf(-a) - reflected


def grown(x: mpf) -> mpf:
    return exp(min(x, 1e5))


# Each family's definition, the order from which its moments diverge, and the parameters at which it is tabulated.
FAMILIES: dict[str, tuple[Callable[..., Tails], Callable[..., float], list[tuple[float, ...]]]] = {
    "Exponential": (lambda t, r: forward(r * t), lambda *_: inf, [(2,), (1e6,), (1e-9,)]),
    "Weibull": (lambda t, k, s: forward((t / s) ** k), lambda *_: inf, [(4, 2), (0.1, 1e-6), (200, 1e9)]),
    "Weibull3": (
        lambda t, k, s, c: forward((max(t - c, 0) / s) ** k),
        lambda *_: inf,
        [(1.7, 3, 0.5), (0.8, 1e-6, 2e-7), (200, 1e9, 1e8)],
    ),
    "Rayleigh": (lambda t, s: forward(t**2 / (2 * s**2)), lambda *_: inf, [(1.5,), (1e-6,), (1e9,)]),
    "Gompertz": (
        lambda t, a, g: forward(g * expm1(min(a * t, 1e5))),
        lambda *_: inf,
        [(2, 2), (1e6, 200), (1e-9, 1e-6)],
    ),
    "Makeham": (
        lambda t, a, b, c: forward(c * t + b / a * expm1(min(a * t, 1e5))),
        lambda *_: inf,
        [(2, 3, 4), (0.1, 3e-5, 5e-4), (1e-9, 0, 1e6), (1e6, 1e3, 0)],
    ),
    "ModifiedWeibull": (
        lambda t, g, s, d: forward((t / s) ** g * grown(d * t)),
        lambda *_: inf,
        [(0.6, 5, 0.3), (0.1, 1e9, 1e-8), (200, 1e-6, 1e6)],
    ),
    "ExponentiatedExponential": (
        lambda t, k, r: raised(forward(r * t), k),
        lambda *_: inf,
        [(2.5, 0.7), (0.1, 1e6), (200, 1e-9)],
    ),
    "ExponentiatedWeibull": (
        lambda t, k, s, p: raised(forward((t / s) ** k), p),
        lambda *_: inf,
        [(1.5, 2, 3), (0.1, 1e-6, 200), (200, 1e9, 0.1)],
    ),
    "Gamma": (lambda t, k, r: gamma(k, r * t), lambda *_: inf, [(0.5, 2), (0.1, 1e6), (200, 1e-9), (7, 1), (95, 1)]),
    "LogNormal": (lambda t, m, s: normal((log(t) - m) / s), lambda *_: inf, [(1, 0.5), (-13, 4), (20, 0.05)]),
    "GeneralizedGamma": (
        prentice,
        lambda m, s, q: inf if q >= 0 else -1 / (s * q),
        [(1, 0.6, 0.8), (-13, 2, -1.5), (20, 0.1, 3), (0, 1, 0.05), (0, 1, -0.09), (0, 1, 0)],
    ),
    "InverseGaussian": (wald, lambda *_: inf, [(2, 5), (1e9, 1e6), (1e-6, 2e-4)]),
    "BirnbaumSaunders": (
        lambda t, k, s: normal(max(min((sqrt(t / s) - sqrt(s / t)) / k, 1e5), -1e5)),
        lambda *_: inf,
        [(0.5, 3), (0.1, 1e9), (200, 1e-6)],
    ),
    "Lindley": (lambda t, h: forward(h * t - log1p(h * t / (1 + h))), lambda *_: inf, [(0.8,), (1e6,), (1e-9,)]),
    "LogLogistic": (lambda t, k, s: forward(log1p((t / s) ** k)), lambda k, s: k, [(4, 0.5), (0.1, 1e-6), (200, 1e9)]),
    "Lomax": (lambda t, k, s: forward(k * log1p(t / s)), lambda k, s: k, [(3, 2), (0.1, 1e-6), (200, 1e9)]),
    "InverseLomax": (lambda t, a, b: backward(a * log1p(b / t)), lambda *_: 1, [(2, 3), (0.1, 1e9), (200, 1e-6)]),
    "Burr": (
        lambda t, c, k, s: forward(k * log1p((t / s) ** c)),
        lambda c, k, s: c * k,
        [(2, 1.5, 3), (0.1, 200, 1e9), (200, 0.1, 1e-6)],
    ),
    "Dagum": (
        lambda t, c, k, s: backward(k * log1p((s / t) ** c)),
        lambda c, k, s: c,
        [(3, 0.7, 2), (0.1, 200, 1e-6), (200, 0.1, 1e9)],
    ),
    "GeneralizedPareto": (
        lambda t, a, s: forward(t / s if a == 0 else -log1p(-a * t / s) / a if a * t < s else inf),
        lambda a, s: inf if a >= 0 else -1 / a,
        [(-0.25, 1), (0.01, 1e9), (-5, 1e-6), (0, 2), (0.6, 3)],
    ),
    "InverseExponential": (lambda t, h: backward(h / t), lambda *_: 1, [(2,), (1e-6,), (1e9,)]),
    "GeneralizedInverseExponential": (
        lambda t, k, s: raised(forward(s / t), k)[::-1],
        lambda k, s: k,
        [(2.5, 3), (0.1, 1e-6), (200, 1e9)],
    ),
    "InverseRayleigh": (lambda t, h: backward(h / t**2), lambda *_: 2, [(2,), (1e-12,), (1e18,)]),
    "EWIRD": (
        lambda t, a, h: backward(h * (1 + a**2) / (a * t) ** 2),
        lambda *_: 2,
        [(3, 2), (0.1, 1e18), (200, 1e-12)],
    ),
    "InverseWeibull": (lambda t, k, s: backward((s / t) ** k), lambda k, s: k, [(3, 2), (0.1, 1e-6), (200, 1e9)]),
    "InverseModifiedWeibull": (
        lambda t, g, s, d: backward((s / t) ** g / grown(d * t)),
        lambda *_: inf,
        [(1.5, 2, 0.4), (0.1, 1e9, 1e-8), (200, 1e-6, 1e6)],
    ),
    "LomaxInverseExponential": (lambda t, h: backward(h / t + log1p(h / t)), lambda *_: 1, [(1.5,), (1e-6,), (1e9,)]),
}

# Cumulative hazards: F = 1e-12, 1e-3, about a half, S = 1e-3, 1e-12, 1e-100, and far past underflow.
LEVELS = [1e-12, 1e-3, 0.7, 6.9, 27.6, 230, 2000]
FAR = 640


def hazards(law: Law, t: mpf) -> Tails:
    """H and R."""
    cdf, survival = law(t)
    return (-log1p(-cdf), -log(cdf)) if cdf < 0.5 else (-log(survival), -log1p(-survival))


def time_at(law: Law, hazard: float, halvings: int = 90) -> Optional[mpf]:
    low, high = mpf(-FAR), mpf(FAR)
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (middle, high) if hazards(law, exp(middle))[0] < hazard else (low, middle)
    return exp(low) if abs(low) < FAR - 1 else None


def density(law: Law, t: mpf) -> mpf:
    step, side = t * mpf(10) ** (-mp.dps // 3 - 4), 0 if law(t)[0] < 0.5 else 1
    return abs(law(t + step)[side] - law(t - step)[side]) / (2 * step)


def functions(law: Law, level: float) -> Iterator[tuple[str, str, mpf]]:
    exact = time_at(law, level)
    if exact is None:
        return
    if level < 7:
        yield f"quantile({-float(expm1(-level))!r})", "", exact
    t = mpf(float(exact))
    (cdf, survival), (forth, back), f = law(t), hazards(law, t), density(law, t)

    # Within 1e-4 of the edge of a support, the nearest double to t no longer fixes ten digits of the answer.
    if 0 in (law(t * (1 + mpf(1e-4)))[1], law(t * (1 - mpf(1e-4)))[0]):
        return
    values = {"hazard": f / survival, "cumhazard": forth, "ai": t * f / survival / forth}
    if level < 300:
        values |= {"density": f, "cdf": cdf, "survival": survival, "rhazard": f / cdf, "rai": t * f / cdf / back}
        values |= {"ai(0.5)": t * f / survival / 2 / expm1(forth / 2), "rai(-2)": -2 * t * f / cdf / expm1(-2 * back)}
    yield from ((name, repr(float(t)), value) for name, value in values.items())


def integrals(law: Law, order: float) -> Iterator[tuple[str, str, mpf]]:
    found = [time_at(law, level, 75) for level in (1e-30, 1e-12, 1e-4, 0.05, 0.7, 3, 10, 30, 100, 300)]
    cuts = [log(t) for t in found if t is not None]
    if len(cuts) < len(found) and order > 2:
        cuts = [mpf(-FAR), *cuts] if found[0] is None else [*cuts, mpf(FAR)]

    def above(start: mpf, function: Callable[[mpf], mpf]) -> mpf:
        """The integral over t > start, taken against log t and relative to the median so that it is of order 1."""
        pieces = [log(start), *(cut for cut in cuts if cut > log(start))]
        return quad(lambda u: function(exp(u)) * exp(u), pieces, maxdegree=7)

    first, median = exp(cuts[0]), mpf(float(found[4]))
    mean = first + median * above(first, lambda t: law(t)[1] / median) if order > 1 else inf
    yield "mean", "", mean
    remaining = median * above(median, lambda t: law(t)[1] / median) if order > 1 else inf
    yield "mrl", repr(float(median)), remaining / law(median)[1]
    second = first**2 + median**2 * above(first, lambda t: 2 * t * law(t)[1] / median**2) if order > 2 else inf
    yield "variance", "", second - mean**2 if order > 2 else inf
    if None not in found[:8]:
        yield "shannon", "", above(first, lambda t: -f * log(f) if (f := density(law, t)) > 0 else 0)


def rows(job: tuple[str, tuple[float, ...]]) -> str:
    name, parameters = job
    definition, order, _ = FAMILIES[name]

    def law(t: mpf) -> Tails:
        return definition(t, *map(mpf, parameters))

    mp.dps = 90
    found = [row for level in LEVELS for row in functions(law, level)]
    mp.dps = 36
    found += integrals(law, order(*parameters))
    model = f"{name}({', '.join(map(repr, parameters))})"
    return "".join(f"{model};{what};{t};{'Infinity' if x == inf else nstr(x, 17)}\n" for what, t, x in found)


if __name__ == "__main__":
    with Pool() as pool:
        table = pool.map(rows, [(name, values) for name, family in FAMILIES.items() for values in family[2]], 1)
    Path(__file__).with_name("references.csv").write_text("model;function;t;value\n" + "".join(table))
