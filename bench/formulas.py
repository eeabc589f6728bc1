"""What a typed family costs in a study: the time for each replicate on one thread, without the start of the command."""

import subprocess
import time
from pathlib import Path

COMMAND = Path(__file__).resolve().parent.parent / "artifacts/cli/ageing"

BY_CDF = "define M(k > 0, s > 0, a > 0) cdf = (1 - exp(-(x / s)^k))^a"
BY_DENSITY = "define M(k > 0, s > 0, a > 0) pdf = a*k/s * (x/s)^(k - 1) * S * (1 - S)^(a - 1) where S = exp(-(x/s)^k)"
GAMMA_CDF = "define M(a > 0, k > 0, s > 0) cdf = gamma_p(a, log(1 + (x / s)^k))"
GAMMA_DENSITY = "define M(a > 0, k > 0, s > 0) pdf = log(1+z)^(a-1) * k*z/x / (1+z)^2 / gamma(a) where z = (x/s)^k"
BURR = "define M(c > 0, k > 0, s > 0) survival = (1 + (x / s)^c)^-k"
ALPHA_POWER = "define M(a > 0, k > 0, s > 0) cdf = (a^(1 - exp(-(x / s)^k)) - 1) / (a - 1)"

# A definition, a family and its values.
Law = tuple[str, str, str]
TYPED, DENSE = (BY_CDF, "M", "2, 3, 0.7"), (BY_DENSITY, "M", "2, 3, 0.7")
BUILT_IN = ("", "ExponentiatedWeibull", "2, 3, 0.7")
PAIRS: list[tuple[str, float, Law, Law]] = [
    ("density / cdf, exponentiated Weibull", 5, DENSE, TYPED),
    ("density / cdf, gamma log-logistic", 5, (GAMMA_DENSITY, "M", "0.7, 3, 2"), (GAMMA_CDF, "M", "0.7, 3, 2")),
    ("typed / built in, exponentiated Weibull", 3, TYPED, BUILT_IN),
    ("typed / built in, Burr", 3, (BURR, "M", "3, 0.8, 2"), ("", "Burr", "3, 0.8, 2")),
]
BY_QUANTILES: dict[str, Law] = {
    "exponentiated Weibull by its cdf": TYPED,
    "alpha-power Weibull": (ALPHA_POWER, "M", "0.2, 2, 3"),
    "exponentiated Weibull by its density": DENSE,
    "built-in Weibull": ("", "Weibull", "2, 3"),
    "built-in Gamma": ("", "Gamma", "2, 3"),
}


def each_replicate(law: Law, method: str = "mle") -> float:
    """From the difference between two studies of samples of 100, the longer of which takes a few seconds."""
    definition, family, values = law

    def seconds(replicates: int) -> float:
        study = f"simulate {replicates} samples of 100 from {family}({values}) {{ fit {family} by {method} }}"
        script = f"{definition}\n{study}"
        start = time.perf_counter()
        subprocess.run([COMMAND, "run", "--threads", "1", "-e", script], check=True, capture_output=True)
        return time.perf_counter() - start

    replicates = 20
    while (shorter := seconds(replicates)) < 1:
        replicates *= 3
    return (seconds(3 * replicates) - shorter) / (2 * replicates)


def report(name: str, limit: float, one: float, other: float) -> None:
    print(f"{name}: {1e3 * one:.3f} ms / {1e3 * other:.3f} ms = {one / other:.1f} (at most {limit})", flush=True)


def main() -> None:
    for name, limit, first, second in PAIRS:
        report(name, limit, each_replicate(first), each_replicate(second))
    for name, law in BY_QUANTILES.items():
        report(f"pce / mle, {name}", 10, each_replicate(law, "pce"), each_replicate(law))


if __name__ == "__main__":
    main()
