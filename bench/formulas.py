"""What a typed family costs in a study: the time for each replicate on one thread, without the start of the command."""

import subprocess
import time
from pathlib import Path

COMMAND = Path(__file__).resolve().parent.parent / "artifacts/cli/ageing"

BY_CDF = "define M(k > 0, s > 0, a > 0) cdf = (1 - exp(-(x / s)^k))^a"
BY_DENSITY = "define M(k > 0, s > 0, a > 0) pdf = a * k / s * (x / s)^(k - 1) * S * (1 - S)^(a - 1) where S = exp(-(x / s)^k)"
GAMMA_CDF = "define M(a > 0, k > 0, s > 0) cdf = gamma_p(a, log(1 + (x / s)^k))"
GAMMA_DENSITY = "define M(a > 0, k > 0, s > 0) pdf = log(1 + z)^(a - 1) * k * z / x / (1 + z)^2 / gamma(a) where z = (x / s)^k"
BURR = "define M(c > 0, k > 0, s > 0) survival = (1 + (x / s)^c)^-k"
ALPHA_POWER = "define M(a > 0, k > 0, s > 0) cdf = (a^(1 - exp(-(x / s)^k)) - 1) / (a - 1)"

# A definition, a family, its values and a method.
Job = tuple[str, str, str, str]
PAIRS: list[tuple[str, float, Job, Job]] = [
    ("density / cdf, exponentiated Weibull", 5, (BY_DENSITY, "M", "2, 3, 0.7", "mle"), (BY_CDF, "M", "2, 3, 0.7", "mle")),
    ("density / cdf, gamma log-logistic", 5, (GAMMA_DENSITY, "M", "0.7, 3, 2", "mle"), (GAMMA_CDF, "M", "0.7, 3, 2", "mle")),
    ("typed / built in, exponentiated Weibull", 3, (BY_CDF, "M", "2, 3, 0.7", "mle"), ("", "ExponentiatedWeibull", "2, 3, 0.7", "mle")),
    ("typed / built in, Burr", 3, (BURR, "M", "3, 0.8, 2", "mle"), ("", "Burr", "3, 0.8, 2", "mle")),
    ("pce / mle, typed by cdf", 10, (BY_CDF, "M", "2, 3, 0.7", "pce"), (BY_CDF, "M", "2, 3, 0.7", "mle")),
    ("pce / mle, alpha-power Weibull", 10, (ALPHA_POWER, "M", "0.2, 2, 3", "pce"), (ALPHA_POWER, "M", "0.2, 2, 3", "mle")),
    ("pce / mle, typed by density", 10, (BY_DENSITY, "M", "2, 3, 0.7", "pce"), (BY_DENSITY, "M", "2, 3, 0.7", "mle")),
    ("pce / mle, built-in Gamma", 10, ("", "Gamma", "2, 3", "pce"), ("", "Gamma", "2, 3", "mle")),
    ("pce / mle, built-in Weibull", 10, ("", "Weibull", "2, 3", "pce"), ("", "Weibull", "2, 3", "mle")),
]


def each_replicate(job: Job) -> float:
    """From the difference between two studies of samples of 100, the longer of which takes a few seconds."""
    definition, family, values, method = job

    def seconds(replicates: int) -> float:
        script = f"{definition}\nsimulate {replicates} samples of 100 from {family}({values}) {{ fit {family} by {method} }}"
        start = time.perf_counter()
        subprocess.run([COMMAND, "run", "--threads", "1", "-e", script], check=True, capture_output=True)
        return time.perf_counter() - start

    replicates = 20
    while (shorter := seconds(replicates)) < 1:
        replicates *= 3
    return (seconds(3 * replicates) - shorter) / (2 * replicates)


if __name__ == "__main__":
    for name, limit, first, second in PAIRS:
        one, other = each_replicate(first), each_replicate(second)
        print(f"{name}: {1e3 * one:.3f} ms / {1e3 * other:.3f} ms = {one / other:.1f} (at most {limit})", flush=True)
