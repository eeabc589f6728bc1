"""How often `analyse` finds structure that is there or is not, and how often a forecast's bounds hold the count."""

import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

COMMAND = Path(__file__).resolve().parent.parent / "artifacts/cli/ageing"
KINDS = ("none", "groups", "stress", "limited", "mixed")


def write(kind: str, seed: int, path: Path) -> None:
    random = np.random.default_rng([KINDS.index(kind), seed])
    size = int(random.choice([15, 40, 100, 300])) if kind == "none" else 400 if kind == "limited" else 80
    shape, is_weibull = random.uniform(0.7, 3), seed % 3 > 0
    life = random.weibull(shape, size) if is_weibull else random.lognormal(0, 1.2 / shape, size)
    columns = {f"x{i}": random.choice(["a", "b", "c"], size) for i in range(int(random.choice([0, 2, 10])))}
    columns |= {f"y{i}": random.normal(50, 9, size).round(1) for i in range(len(columns))}
    if kind == "groups":
        columns["site"] = random.choice(["north", "south"], size)
        life *= np.where(columns["site"] == "north", np.exp(1.5 / shape), 1)
    if kind == "stress":
        columns["load"] = random.choice([10, 20, 40], size)
        life *= (columns["load"] / 10) ** (-1.5 / shape)
    if kind == "mixed":
        life = np.where(random.random(size) < 0.3, 0.08 * random.weibull(1.5, size), random.weibull(4, size))
    stop = np.quantile(life, random.choice([0.3, 0.7, 1] if kind == "none" else [0.7, 1]))
    if kind == "limited":
        life, stop = np.where(random.random(size) < 0.08, life, np.inf), 3 * np.quantile(life, 0.99)
    rows = zip(1000 * np.minimum(life, stop), np.where(life <= stop, "F", "S"), *columns.values())
    path.write_text("\n".join(",".join(map(str, row)) for row in [("hours", "status", *columns), *rows]))


def found(kind: str, seed: int) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        write(kind, seed, path := Path(folder) / "lives.csv")
        output = subprocess.check_output([COMMAND, "analyse", path, "--format", "json", "--threads", "1"])
    codes = {row["code"] for row in json.loads(output)["tables"][-1]["rows"]}
    return bool(codes & set(KINDS)) if kind == "none" else kind in codes


def structure() -> None:
    for kind in KINDS:
        files = 100 if kind == "none" else 20
        with ThreadPoolExecutor(2) as pool:
            print(f"{kind}: structure in {sum(pool.map(found, [kind] * files, range(files)))} of {files}", flush=True)


def forecasts(replicates: int = 400) -> None:
    random = np.random.default_rng(1)
    for size, stop, horizon in ((50, 0.35, 0.35), (1000, 0.1, 0.1), (200, 0.6, 0.3)):
        lives = [life for life in random.weibull(2, (replicates, size)) if (life < stop).sum() > 1]
        counts = np.array([((stop < life) & (life <= stop + horizon)).sum() for life in lives])
        for interval in ("wald", "calibrated"):
            script = "\n".join(
                f"data [{', '.join(f'{t:.6f}' for t in life[life < stop])}, {stop}+ x {(life >= stop).sum()}]\n"
                f"fit Weibull interval {interval}; forecast at {horizon}"
                for life in lives
            )
            output = subprocess.check_output([COMMAND, "run", "-", "--format", "json"], input=script, text=True)
            rows = [table["rows"][0] for table in json.loads(output)["tables"] if table["name"] == "forecast"]
            lower, upper = np.array([[row["lower"], row["upper"]] for row in rows], dtype=float).T
            print(f"{size} units to {stop}, {interval}: {((lower <= counts) & (counts <= upper)).mean():.1%}")


if __name__ == "__main__":
    for part in sys.argv[1:] or ("forecasts", "structure"):
        {"forecasts": forecasts, "structure": structure}[part]()
