"""Time whole processes, start-up included: `peers` beside R and NumPy, or `growth` in the number of rows."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "bench" / "peers"
CARD = "model Makeham(2,3,4); sample 100; estimate ai kernel gaussian silverman at P1..P9"


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(command: list[Any], repeats: int) -> Run:
    """The median time and the peak memory of a command."""
    seconds, output = [], ""
    for _ in range(repeats):
        start = time.perf_counter()
        output = subprocess.check_output(["/usr/bin/time", "-f", "%M", "-o", "peak", *command], text=True)
        seconds.append(time.perf_counter() - start)
    return Run(median(seconds), int(Path("peak").read_text()) / 1024, output)


def middle(runs: tuple[Run, ...]) -> Run:
    return sorted(runs)[len(runs) // 2]


def ageing(script: str, repeats: int = 5) -> Run:
    return run([ROOT / "artifacts/cli/ageing", "run", "-e", script, "--format", "json"], repeats)


def write_sample(path: str, rows: int, censored: bool) -> str:
    random = np.random.default_rng(1)
    life, stop = 1000 * random.weibull(1.8, rows), random.exponential(2500 if censored else 1e99, rows)
    with open(path, "w") as file:
        file.write("time,status\n")
        file.writelines(f"{t + 0.001:.3f},{int(s)}\n" for t, s in zip(np.minimum(life, stop), life <= stop))
    return path


def write_covariates(path: str, rows: int) -> str:
    """Writes a censored sample with ten covariates, and gives the script that fits them."""
    random = np.random.default_rng(1)
    terms, names = random.normal(size=(rows, 10)), [f"x{i}" for i in range(10)]
    life = 1000 * random.weibull(1.8, rows) * np.exp(terms @ np.linspace(-0.3, 0.3, 10))
    stop = random.exponential(2500, rows)
    table = np.c_[np.minimum(life, stop) + 0.001, life <= stop, terms]
    header = ",".join(["time", "status", *names])
    np.savetxt(path, table, ["%.3f", "%d"] + ["%.4f"] * 10, ",", header=header, comments="")
    return f'data "{path}"; fit Weibull on ' + ", ".join(f'"{name}"' for name in names)


def write_modes(path: str, rows: int) -> str:
    """Writes a censored sample with two modes of failure, and gives the script that fits each."""
    random = np.random.default_rng(1)
    ends = np.c_[1000 * random.weibull(3, rows), 3000 * random.weibull(0.9, rows), random.exponential(2500, rows)]
    words = ("1,wear", "1,crack", "0,")
    with open(path, "w") as file:
        file.write("time,status,mode\n")
        file.writelines(f"{t + 0.001:.3f},{words[k]}\n" for t, k in zip(ends.min(1), ends.argmin(1)))
    return f'data "{path}"; fit Weibull per mode'


def write_intervals(path: str, rows: int) -> str:
    """Writes lives that lie between two inspections of their own, and gives the script that fits them."""
    random = np.random.default_rng(1)
    life = 1000 * random.weibull(1.8, rows) + 1
    table = np.c_[life * random.uniform(0.7, 0.99, rows), life * random.uniform(1.01, 1.3, rows)]
    np.savetxt(path, table, "%.3f", ",", header="lower,upper", comments="")
    return f'data "{path}"; fit Weibull'


def compare(job: str, script: str, columns: list[str], peer: list[Any], tolerance: float) -> None:
    # They take turns, since a shared machine's speed drifts from one minute to the next.
    ours, theirs = map(middle, zip(*[(ageing(script), run(peer, 1)) for _ in range(5)]))
    rows = json.loads(ours.output)["tables"][-1]["rows"]
    found = np.array([row[column] for row in rows for column in columns])

    # Pandey's percentile estimate has no finite mean, and R's search interval cuts its tail off.
    comparable = [row.get("estimator") != "pce_pandey" for row in rows for _ in columns]
    gap = np.abs(found / np.array(theirs.output.split(), float) - 1)[comparable].max()
    if not gap <= tolerance:
        sys.exit(f"{job}: the answers differ by {gap:.1e}")
    ratio = theirs.seconds / ours.seconds
    print(f"| {job} | {theirs.seconds:.1f} s | {ours.seconds:.3f} s | {ratio:.0f}× | {gap:.0e} |", flush=True)


def peers() -> None:
    large, small = write_sample("large.csv", 10**6, True), write_sample("small.csv", 100, False)
    methods = (
        "simulate 10000 samples of 15, 30, 50, 100, 500 from LomaxInverseExponential(2.5) "
        "{ fit LomaxInverseExponential by mle, mps, lse, wlse, cvm, pce_pandey }"
    )
    kernel = "simulate 20000 samples of 30, 50, 100 from Weibull(4, 2) { estimate ai kernel }"
    read, boot = f'data "{large}"; fit Weibull', f'data "{small}"; fit Weibull interval bootstrap 10000'
    print("| Job | Peer | Ageing | Ratio | Answers differ by |\n| --- | --- | --- | --- | --- |")
    compare("Read and fit", read, ["estimate"], ["Rscript", PEERS / "read_fit.R", large], 1e-6)
    compare("Six methods", methods, ["mean"], ["Rscript", PEERS / "six_methods.R"], 0.025)
    compare("Kernel study", kernel, ["mean"], [sys.executable, PEERS / "kernel_study.py"], 0.025)
    compare("Bootstrap", boot, ["lower", "upper"], ["Rscript", PEERS / "bootstrap.R", small], 0.02)
    regression = write_covariates("wide.csv", 10**6)
    compare("Ten covariates", regression, ["estimate"], ["Rscript", PEERS / "regression.R", "wide.csv"], 1e-6)
    parts = "model mixture(0.3, Weibull(1.5, 1), 0.7, Weibull(4, 5)); sample 1000; fit mixture(Weibull, Weibull)"
    print(f"\nTwo parts fitted to 1,000 rows: {ageing(parts).seconds:.2f} s")
    print(f"\nA short script: {ageing(CARD, 21).seconds * 1000:.0f} ms")


def growth() -> None:
    files = [write_sample(f"{rows}.csv", rows, True) for rows in (10**5, 10**6, 10**7)]
    print("| Statement | 100,000 rows | 1 million | 10 million |\n| --- | --- | --- | --- |")
    for statement in ("estimate ai", "estimate ai kernel", "estimate mrl v3", "fit Weibull"):
        runs = [ageing(f'data "{file}"; {statement}', 3) for file in files]
        print(f"| `{statement}` |", *(f"{one.seconds:.2f} s, {one.megabytes:.0f} MB |" for one in runs), flush=True)
    for job, write in (("Ten covariates", write_covariates), ("Modes", write_modes), ("Intervals", write_intervals)):
        runs = [ageing(write("other.csv", rows), 3) for rows in (10**5, 10**6, 10**7)]
        print(f"| {job} |", *(f"{one.seconds:.2f} s, {one.megabytes:.0f} MB |" for one in runs), flush=True)
    runs = [run([ROOT / "artifacts/cli/ageing", "analyse", file, "-o", "report.html"], 3) for file in files]
    print("| `analyse` |", *(f"{one.seconds:.2f} s, {one.megabytes:.0f} MB |" for one in runs), flush=True)
    every = ageing(f'data "{files[0]}"; fit all', 1)
    print(f"| `fit all` | {every.seconds:.1f} s, {every.megabytes:.0f} MB | | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        {"peers": peers, "growth": growth}[sys.argv[1]]()
