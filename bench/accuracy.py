"""Summarise `ageing run bench/accuracy.age --format json`, read from standard input, as the tables in docs/auto.md."""

import json
import sys
from statistics import fmean, geometric_mean
from typing import Any

Rows = list[dict[str, Any]]


def cell(rows: Rows, has_rival: bool) -> str:
    """The gain, or with no rival the relative root mean squared error; then the mean and the least coverage."""
    figures = (row["efficiency"] if has_rival else row["mse"] ** 0.5 / row["truth"] for row in rows)
    coverages = [row["coverage"] for row in rows]
    figure = f"{geometric_mean(figures):.{1 if has_rival else 2}f}"
    return f"{figure} ({100 * fmean(coverages):.0f}, {100 * min(coverages):.0f})"


for table in json.load(sys.stdin)["tables"]:
    ours = [row for row in table["rows"] if row["estimator"] == "auto"]
    sizes = sorted({row["n"] for row in ours})
    print("\n| Model |", *(f"n = {size} |" for size in sizes), "\n|" + " --- |" * (len(sizes) + 1))
    for model in [*dict.fromkeys(row["model"] for row in ours), None]:
        groups = ([row for row in ours if row["n"] == size and model in (row["model"], None)] for size in sizes)
        cells = (cell(group, len(ours) < len(table["rows"])) for group in groups)
        print(f"| `{model}` |" if model else "| All |", *(f"{text} |" for text in cells))
