"""What a study cannot draw: right-truncated samples, and how often one population is taken for two."""

import json
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

COMMAND = Path(__file__).resolve().parent.parent / "artifacts/cli/ageing"


def tables(script: str, name: str) -> list[Any]:
    output = subprocess.check_output([COMMAND, "run", "-", "--format", "json"], input=script, text=True)
    return [table for table in json.loads(output)["tables"] if table["name"] == name]


def truncated(folder: str, replicates: int = 1000, size: int = 50) -> None:
    random, truth = np.random.default_rng(1), np.array([2, 10])
    for i in range(replicates):
        life, limit = 10 * random.weibull(2, 20 * size), random.uniform(4, 20, 20 * size)
        rows = np.c_[life, limit][life <= limit][:size]
        np.savetxt(f"{folder}/{i}.csv", rows, "%.6f", ",", header="time,limit", comments="")
    for interval in ("wald", "calibrated"):
        lines = (f'data "{folder}/{i}.csv" until "limit"; fit Weibull interval {interval}' for i in range(replicates))
        fits = [table["rows"] for table in tables("\n".join(lines), "parameters")]
        found = np.array([[[row["estimate"], row["lower"], row["upper"]] for row in fit] for fit in fits], dtype=float)
        covered = ((found[..., 1] <= truth) & (truth <= found[..., 2])).mean(axis=0)
        print(f"truncated, {interval}: bias {np.nanmean(found[..., 0], axis=0) / truth - 1}, coverage {covered}")


def false_alarms(replicates: int = 150) -> None:
    for family in ("limited(Weibull)", "mixture(Weibull, Weibull)", "series(Weibull, Weibull)"):
        for sample in ("30 censor at 2", "150 censor at 0.7"):
            fits = tables(f"model Weibull(1.5, 1); sample {sample}; fit {family}\n" * replicates, "fits")
            notes = [" ".join(table["notes"]) for table in fits]
            claims = sum(bool(re.search("Every part is needed|not enough|show a limit", note)) for note in notes)
            ratios = [float(ratio) for note in notes for ratio in re.findall(r"against Weibull is ([\d.]+),", note)]
            print(f"{family}, {sample}: {claims / replicates:.1%} claimed, largest ratio {max(ratios, default=0)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        truncated(scratch)
    false_alarms()
