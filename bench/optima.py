"""How often a fit of a typed family finds the best optimum, against a heavy multi-start in NumPy.

Usage: optima.py COMMAND [FILE...], where each file has a heading and one column of failure times. The built-in samples
are always used. The multi-start's answers are kept in artifacts/optima, since they take some minutes.
"""

import json
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from published import FAMILIES, Array, Published

Loss = Callable[[Array], Array]
KEPT = Path(__file__).parent.parent / "artifacts" / "optima"

# Log-likelihoods closer than this are the same. The multi-start keeps each coordinate within the second.
SAME, BOX = 2e-3, 30


def run(command: str, script: str) -> list[dict[str, Any]]:
    done = subprocess.run([command, "run", "-e", script, "--format", "json"], capture_output=True, check=True)
    return json.loads(done.stdout)["tables"]


def loss_of(family: Published, times: Array) -> Loss:
    """The negative log-likelihood of each row of coordinates."""
    ranges = family.parameters.split(", ")

    def loss(points: Array) -> Array:
        values = [np.tanh(z) if " in " in one else np.exp(z) if ">" in one else z for one, z in zip(ranges, points.T)]
        total = -family.log_density(times, *(value[:, None] for value in values)).sum(axis=1)
        return np.where(np.isfinite(total) & (np.abs(points).max(axis=1) < BOX), total, np.inf)

    return loss


def gradients(loss: Loss, points: Array, step: float = 1e-6) -> Array:
    count, order = points.shape
    shifts = np.concatenate([np.eye(order), -np.eye(order)]) * step
    values = loss((points[:, None, :] + shifts).reshape(-1, order)).reshape(count, 2, order)
    return np.nan_to_num((values[:, 0] - values[:, 1]) / (2 * step), posinf=0, neginf=0)


def descend(loss: Loss, points: Array, steps: int) -> Array:
    """BFGS from every row at once. Gives the ends, best first."""
    count, order = points.shape
    inverse = np.tile(np.eye(order) * 1e-2, (count, 1, 1))
    values, slopes, lengths = loss(points), gradients(loss, points), np.array([3, 1, 0.3, 0.05, 0.003])
    live = np.arange(count)
    for _ in range(steps):
        way = -np.einsum("nij,nj->ni", inverse[live], slopes[live])
        way /= np.maximum(np.abs(way).max(axis=1, keepdims=True), 1)
        trials = points[live, None, :] + lengths[:, None] * way[:, None, :]
        found = loss(trials.reshape(-1, order)).reshape(len(live), -1)
        gains = found.min(axis=1) < values[live] - 1e-11
        moved, live = trials[np.arange(len(live)), found.argmin(axis=1)][gains], live[gains]
        if len(live) == 0:
            break
        fresh = gradients(loss, moved)
        s, y = moved - points[live], fresh - slopes[live]
        rho = np.where((s * y).sum(axis=1) > 1e-14, 1 / (s * y).sum(axis=1), 0)[:, None, None]
        left = np.eye(order) - rho * s[:, :, None] * y[:, None, :]
        inverse[live] = left @ inverse[live] @ left.transpose(0, 2, 1) + rho * s[:, :, None] * s[:, None, :]
        points[live], values[live], slopes[live] = moved, found.min(axis=1)[gains], fresh
    return points[np.argsort(values)]


def multistart(family: Published, times: Array) -> tuple[float, bool]:
    """The best log-likelihood from 200 starts, and whether it is at a strict optimum inside the range."""
    loss, order = loss_of(family, times), family.parameters.count(",") + 1
    random = np.random.default_rng(1)
    centres = random.choice([0, 0, 1, -1], (6000, order)) * np.log(np.median(times))
    points = centres + random.normal(size=(6000, order)) * random.choice([1, 2.5, 5], (6000, 1))
    points = points[np.argsort(loss(points))]
    points = descend(loss, np.concatenate([points[:80], points[80:1280:10]]), 70)
    for kept in (40, 8, 3):
        points = descend(loss, points[:kept], 250)
    best = points[:1]
    shifts = np.eye(order) * 1e-3
    hessian = (gradients(loss, best + shifts, 1e-4) - gradients(loss, best - shifts, 1e-4)) / 2e-3
    firm = np.linalg.eigvalsh(hessian + hessian.T).min() > 2e-3 and np.abs(gradients(loss, best)).max() < 1e-2
    return -float(loss(best)[0]), bool(firm and np.abs(best).max() < BOX - 1)


def main(command: str, files: list[str]) -> None:
    np.seterr(all="ignore")
    KEPT.mkdir(parents=True, exist_ok=True)
    tally: Counter[str] = Counter()
    seconds: list[float] = []
    for source in ["bearings", "head_neck", "aircon", *(f'"{file}"' for file in files)]:
        rows = run(command, f"data {source}; show sample")[1]["rows"]
        times = np.repeat([row["time"] for row in rows], [row["count"] for row in rows]).astype(float)
        for family in FAMILIES:
            kept = KEPT / f"{Path(source.strip(chr(34))).stem}-{family.name}.json"
            if not kept.exists():
                kept.write_text(json.dumps(multistart(family, times)))
            best, is_interior = json.loads(kept.read_text())
            start = time.perf_counter()
            fit = run(command, f"define M({family.parameters}) {family.formula}; data {source}; fit M")[1]["rows"][0]
            seconds.append(time.perf_counter() - start)
            found = float(fit["loglik"] or "-inf")
            if is_interior:
                kind, right = "interior", found > best - SAME and fit["status"] != "failed"
                right = right and (fit["status"] != "no_maximum" or found > best + SAME)
            else:
                kind, right = "edge", fit["status"] == "local" or found > best - 10 * SAME
            tally[kind] += 1
            tally[f"{kind} right"] += right
            tally[fit["status"]] += 1
            tally["beaten, yet ok"] += not right and fit["status"] == "ok"
            tally["above the multi-start"] += found > best + 10 * SAME
            if not right or seconds[-1] > 3:
                print(f"{kept.stem}: {kind} {best:.4f}, but {fit['status']} {found:.4f} in {seconds[-1]:.1f} s")
    print(dict(tally), f"median {np.median(seconds):.2f} s, slowest {max(seconds):.1f} s")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
