"""Published lifetime families, each as a script types it and, independently, as a log density for NumPy.

A baseline gives (log f, log F, log S), and a generator turns those into the new family's log density.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy import exp, expm1, log, log1p
from numpy.typing import NDArray
from scipy.special import betaln, gammaln, log_ndtr

Array = NDArray[np.float64]
Logs = tuple[Array, Array, Array]


@dataclass(frozen=True)
class Published:
    name: str
    parameters: str
    formula: str
    log_density: Callable[..., Array]


def complement(log_p: Array) -> Array:
    """log(1 - p). It is NaN once p has rounded to 1, so that no optimum rests on lost digits."""
    return np.where(log_p < -0.7, log1p(-exp(log_p)), np.where(log_p < -1e-290, log(-expm1(log_p)), np.nan))


def from_hazard(log_cumulative: Array, log_hazard: Array) -> Logs:
    cumulative = exp(log_cumulative)
    return log_hazard - cumulative, np.where(log_cumulative < -40, log_cumulative, complement(-cumulative)), -cumulative


def weibull(x: Array, k: Array | float, rate: Array) -> Logs:
    z = k * log(rate * x)
    return from_hazard(z, z + log(k / x))


def frechet(x: Array, k: Array, s: Array) -> Logs:
    z = k * log(s / x)
    density, survival, cdf = from_hazard(z, z + log(k / x))
    return density, cdf, survival


def burr(x: Array, c: Array | float, k: Array | float, s: Array) -> Logs:
    z = c * log(x / s)
    plus = np.logaddexp(0, z)
    return from_hazard(log(k) + np.where(z < -40, z, log(plus)), log(k * c / x) - np.logaddexp(0, -z))


def lognormal(x: Array, m: Array, s: Array) -> Logs:
    z = (log(x) - m) / s
    return -z * z / 2 - log(s * x * np.sqrt(2 * np.pi)), log_ndtr(z), log_ndtr(-z)


def gompertz(x: Array, c: Array, rate: Array) -> Logs:
    return from_hazard(log(rate / c * expm1(c * x)), log(rate) + c * x)


def chen(x: Array, b: Array, rate: Array) -> Logs:
    return from_hazard(log(rate * expm1(x**b)), log(rate * b) + (b - 1) * log(x) + x**b)


def haghighi(x: Array, c: Array, rate: Array) -> Logs:
    return from_hazard(log(expm1(c * log1p(rate * x))), log(c * rate) + (c - 1) * log1p(rate * x))


def lindley(x: Array, k: Array | float, t: Array) -> Logs:
    y = x**k
    survival = log1p(t * y / (1 + t)) - t * y
    return log(k * t * t / (1 + t) / x) + k * log(x) + log1p(y) - t * y, complement(survival), survival


def exponentiated(g: Logs, a: Array) -> Array:
    return log(a) + g[0] + (a - 1) * g[1]


def kumaraswamy(g: Logs, a: Array, b: Array) -> Array:
    return log(a * b) + g[0] + (a - 1) * g[1] + (b - 1) * complement(a * g[1])


def beta(g: Logs, a: Array, b: Array) -> Array:
    return g[0] + (a - 1) * g[1] + (b - 1) * g[2] - betaln(a, b)


def gamma(g: Logs, a: Array) -> Array:
    return g[0] + (a - 1) * log(np.where(g[2] < -1e-290, -g[2], np.nan)) - gammaln(a)


def marshall_olkin(g: Logs, a: Array) -> Array:
    return log(a) + g[0] - 2 * np.logaddexp(g[1], log(a) + g[2])


def alpha_power(g: Logs, a: Array) -> Array:
    return g[0] + log(log(a) / (a - 1)) + exp(g[1]) * log(a)


def transmuted(g: Logs, m: Array) -> Array:
    return g[0] + log((1 + m) * exp(g[2]) + (1 - m) * exp(g[1]))


def odd_logistic(g: Logs, a: Array) -> Array:
    return log(a) + g[0] + (a - 1) * (g[1] + g[2]) - 2 * np.logaddexp(a * g[1], a * g[2])


def odd_weibull(g: Logs, a: Array, b: Array) -> Array:
    return log(a * b) + g[0] + (b - 1) * g[1] - (b + 1) * g[2] - a * exp(b * (g[1] - g[2]))


def generalized(g: Logs, a: Array, b: Array) -> Array:
    return log(a * b) + g[0] + (a - 1) * g[2] + (b - 1) * complement(a * g[2])


def poisson(g: Logs, a: Array) -> Array:
    return g[0] + log(a / -expm1(-a)) - a * exp(g[1])


W = "1 - exp(-(l*x)^k)"
FAMILIES = [
    Published("KwWeibull", "a>0, b>0, k>0, l>0", f"cdf = 1 - (1 - G^a)^b where G = {W}",
              lambda x, a, b, k, l: kumaraswamy(weibull(x, k, l), a, b)),
    Published("KwLogLogistic", "a>0, b>0, k>0, s>0", "cdf = 1 - (1 - G^a)^b where G = LogLogistic(k, s).cdf(x)",
              lambda x, a, b, k, s: kumaraswamy(burr(x, k, 1, s), a, b)),
    Published("KwFrechet", "a>0, b>0, k>0", "cdf = 1 - (1 - exp(-(a/x)^k))^b",
              lambda x, a, b, k: kumaraswamy(frechet(x, k, a), a**0, b)),
    Published("KwExponential", "a>0, b>0, l>0", "cdf = 1 - (1 - (1 - exp(-l*x))^a)^b",
              lambda x, a, b, l: kumaraswamy(weibull(x, 1, l), a, b)),
    Published("BetaWeibull", "a>0, b>0, k>0, l>0", f"cdf = beta_i(a, b, {W})",
              lambda x, a, b, k, l: beta(weibull(x, k, l), a, b)),
    Published("BetaExponential", "a>0, b>0, l>0", "pdf = l / beta(a, b) * exp(-b*l*x) * (1 - exp(-l*x))^(a - 1)",
              lambda x, a, b, l: beta(weibull(x, 1, l), a, b)),
    Published("BetaLomax", "a>0, b>0, k>0, s>0", "cdf = beta_i(a, b, 1 - (1 + x/s)^-k)",
              lambda x, a, b, k, s: beta(burr(x, 1, k, s), a, b)),
    Published("GammaLogLogistic", "a>0, k>0, s>0",
              "pdf = log(1 + (x/s)^k)^(a - 1) * (k/s) * (x/s)^(k - 1) / (1 + (x/s)^k)^2 / gamma(a)",
              lambda x, a, k, s: gamma(burr(x, k, 1, s), a)),
    Published("GammaLomax", "a>0, k>0, s>0", "cdf = gamma_p(a, k * log(1 + x/s))",
              lambda x, a, k, s: gamma(burr(x, 1, k, s), a)),
    Published("Stacy", "a>0, k>0, l>0", "pdf = k * l^(k*a) * x^(k*a - 1) * exp(-(l*x)^k) / gamma(a)",
              lambda x, a, k, l: gamma(weibull(x, k, l), a)),
    Published("MOWeibull", "a>0, k>0, l>0", "survival = a * S / (1 - (1 - a) * S) where S = exp(-(l*x)^k)",
              lambda x, a, k, l: marshall_olkin(weibull(x, k, l), a)),
    Published("MOLomax", "a>0, k>0, s>0", "survival = a / ((1 + x/s)^k - (1 - a))",
              lambda x, a, k, s: marshall_olkin(burr(x, 1, k, s), a)),
    Published("MOFrechet", "a>0, k>0, s>0", "cdf = G / (a + (1 - a) * G) where G = exp(-(s/x)^k)",
              lambda x, a, k, s: marshall_olkin(frechet(x, k, s), a)),
    Published("APWeibull", "a>0, k>0, l>0", "cdf = (a^(1 - exp(-l * x^k)) - 1) / (a - 1)",
              lambda x, a, k, l: alpha_power(weibull(x, k, l ** (1 / k)), a)),
    Published("APExponential", "a>0, l>0", "cdf = (a^(1 - exp(-l*x)) - 1) / (a - 1)",
              lambda x, a, l: alpha_power(weibull(x, 1, l), a)),
    Published("APFrechet", "a>0, k>0, s>0", "cdf = (a^exp(-(s/x)^k) - 1) / (a - 1)",
              lambda x, a, k, s: alpha_power(frechet(x, k, s), a)),
    Published("TransmutedWeibull", "m in -1..1, k>0, l>0", f"cdf = (1 + m) * G - m * G^2 where G = {W}",
              lambda x, m, k, l: transmuted(weibull(x, k, l), m)),
    Published("TransmutedLomax", "m in -1..1, k>0, s>0", "cdf = G * (1 + m - m * G) where G = 1 - (1 + x/s)^-k",
              lambda x, m, k, s: transmuted(burr(x, 1, k, s), m)),
    Published("OddWeibull", "a>0, k>0, l>0", "cdf = 1 - 1 / (1 + (exp((l*x)^k) - 1)^a)",
              lambda x, a, k, l: odd_logistic(weibull(x, k, l), a)),
    Published("OddLogNormal", "a>0, m, s>0", "cdf = G^a / (G^a + (1 - G)^a) where G = Phi((ln(x) - m) / s)",
              lambda x, a, m, s: odd_logistic(lognormal(x, m, s), a)),
    Published("WeibullLomax", "a>0, b>0, k>0, s>0", "cdf = 1 - exp(-a * ((1 + x/s)^k - 1)^b)",
              lambda x, a, b, k, s: odd_weibull(burr(x, 1, k, s), a, b)),
    Published("WeibullExponential", "a>0, b>0, l>0", "cdf = 1 - exp(-a * (exp(l*x) - 1)^b)",
              lambda x, a, b, l: odd_weibull(weibull(x, 1, l), a, b)),
    Published("ToppLeoneLomax", "a>0, k>0, s>0", "cdf = (G * (2 - G))^a where G = Lomax(k, s).cdf(x)",
              lambda x, a, k, s: exponentiated(burr(x, 1, 2 * k, s), a)),
    Published("GeneralizedFrechet", "a>0, b>0, k>0, s>0", "cdf = (1 - (1 - exp(-(s/x)^k))^a)^b",
              lambda x, a, b, k, s: generalized(frechet(x, k, s), a, b)),
    Published("PowerLogNormal", "a>0, m, s>0", "cdf = (0.5 + 0.5 * erf((log(x) - m) / (s * sqrt(2))))^a",
              lambda x, a, m, s: exponentiated(lognormal(x, m, s), a)),
    Published("GeneralizedGompertz", "a>0, c>0, l>0", "cdf = (1 - exp(-l / c * (exp(c*x) - 1)))^a",
              lambda x, a, c, l: exponentiated(gompertz(x, c, l), a)),
    Published("ExponentiatedChen", "a>0, b>0, l>0", "cdf = (1 - exp(l * (1 - exp(x^b))))^a",
              lambda x, a, b, l: exponentiated(chen(x, b, l), a)),
    Published("ExponentiatedHaghighi", "a>0, c>0, l>0", "cdf = (1 - exp(1 - (1 + l*x)^c))^a",
              lambda x, a, c, l: exponentiated(haghighi(x, c, l), a)),
    Published("ExponentiatedBurr", "a>0, c>0, k>0, s>0", "cdf = (1 - (1 + (x/s)^c)^-k)^a",
              lambda x, a, c, k, s: exponentiated(burr(x, c, k, s), a)),
    Published("PowerLindley", "k>0, t>0", "cdf = 1 - (1 + t * x^k / (t + 1)) * exp(-t * x^k)",
              lambda x, k, t: lindley(x, k, t)[0]),
    Published("WeibullPoisson", "a>0, k>0, l>0", f"cdf = (1 - exp(-a * G)) / (1 - exp(-a)) where G = {W}",
              lambda x, a, k, l: poisson(weibull(x, k, l), a)),
    Published("WeibullExtension", "l>0, a>0, b>0", "survival = exp(l * a * (1 - exp((x/a)^b)))",
              lambda x, l, a, b: chen(x / a, b, l * a)[0] - log(a)),
    Published("FlexibleWeibull", "a>0, b>0", "cdf = 1 - exp(-exp(a*x - b/x))",
              lambda x, a, b: from_hazard(a * x - b / x, log(a + b / x**2) + a * x - b / x)[0]),
    Published("PowerGeneralizedWeibull", "c>0, k>0, s>0", "survival = exp(1 - (1 + (x/s)^k)^c)",
              lambda x, c, k, s: haghighi((x / s) ** k, c, c**0)[0] + log(k / x) + k * log(x / s)),
    Published("Hjorth", "d>0, t>0, b>0", "hazard = d * x + t / (1 + b * x)",
              lambda x, d, t, b: log(d * x + t / (1 + b * x)) - d * x * x / 2 - t / b * log1p(b * x)),
    Published("SineWeibull", "k>0, l>0", f"cdf = sin(pi / 2 * ({W}))",
              lambda x, k, l: weibull(x, k, l)[0] + log(np.pi / 2 * np.sin(np.pi / 2 * exp(weibull(x, k, l)[2])))),
]
